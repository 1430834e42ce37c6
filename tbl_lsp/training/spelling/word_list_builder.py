"""Builds the speller's word list and letter model, from SCOWL and from edited prose."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from tbl_lsp.hints.spelling.letters import ORDER, STEPS_PER_NAT, SYMBOLS, letter_runs
from tbl_lsp.hints.spelling.special_forms import without_accents
from tbl_lsp.hints.spelling.word_index import WordIndex
from tbl_lsp.hints.spelling.word_list import UNLISTED, Frequency, WordList
from tbl_lsp.training.spelling.scowl import LARGEST_ACCEPTED, OBSCURE, Scowl
from tbl_lsp.training.spelling.word_counts import Source

_SOURCES_TO_ACCEPT, _USES_TO_SUGGEST = 3, 5
_LARGEST_SUGGESTED_UNSEEN = 50
_TYPOS_PER_USE = 1 / 25
"""An unlisted word may be a common typo if it is this much rarer than a word one edit away."""
_NEVER_SUGGESTED = re.compile(
    r"""fuck|shit|cunt|^nigg(?!l)|^fag|bitch|whor(?!l)|slut|^twat|^wank|^(?:ass|arse)(?:hole)?s?$
      | ^(?:kike|spic|chink|coon|wop|dago|gook|dyke|dick|cock|tit|piss|retard|jap)(?:s|es|ed)?$""",
    re.VERBOSE,
)
_ACCENTED = re.compile(r"\b[a-z]*+[à-öø-ÿ][a-zà-öø-ÿ]*\b")
_SMOOTHING, _VERY_COMMON = 4, 3000


class WordLists:
    """Makes the word list of the whole prose, or of all but one of its sources."""

    def __init__(self, scowl: Scowl, sources: Sequence[Source]) -> None:
        self._scowl, self._sources = scowl, sources
        self._uses = sum((source.words for source in sources), Counter())
        self._spread = Counter(chain.from_iterable(source.words for source in sources))
        forms = sum((source.forms for source in sources), Counter())
        self._usual = {form.lower(): form for form, _ in reversed(forms.most_common())}
        self._listed = {w: size for w, size in scowl.sizes.items() if size <= LARGEST_ACCEPTED}
        self._near_common = self._find_near_common()
        obscure = defaultdict(list)
        for word in sorted(
            {w.lower() for w in scowl.sizes.keys() - self._listed.keys()} | self._near_common
        ):
            obscure[word[:2]].append(word)
        self._obscure = {start: f" {' '.join(words)} " for start, words in obscure.items()}
        self._accented = self._find_accented()
        self._common_typos = self._find_common_typos()

    def _find_accented(self) -> list[str]:
        """Add to SCOWL's the forms with accents that the prose gives to listed words: "résumé"."""
        texts = (
            p.text for source in self._sources for p in source.passages if not p.text.isascii()
        )
        found = {word for text in texts for word in _ACCENTED.findall(text)}
        listed = (word for word in found if without_accents(word) in self._listed)
        return sorted({*self._scowl.accented, *listed})

    def _find_near_common(self) -> set[str]:
        """Return the rare listed words that are one edit from a very common word."""
        common = [word for word, _ in self._uses.most_common(_VERY_COMMON) if word in self._listed]
        index = WordIndex(sorted(common, key=len))
        unusual = (w for w, size in self._listed.items() if size == LARGEST_ACCEPTED and len(w) < 8)
        rare = filter(str.islower, {*unusual, *self._scowl.variants & self._listed.keys()})
        return {word for word in rare if index.near(word, 1)}

    def _find_common_typos(self) -> set[str]:
        uses = self._uses
        listed = [word for word in uses if word in self._listed and uses[word] * _TYPOS_PER_USE > 1]
        return {
            word
            for word, times in uses.items()
            if times >= _SOURCES_TO_ACCEPT and self._usual.get(word, word) == word
            if word not in self._listed
            for near, _, _ in extract(word, listed, scorer=OSA.distance, score_cutoff=1, limit=None)
            if times < min(_TYPOS_PER_USE * uses[near], 25)
        }

    def without(self, source: Source | None) -> WordList:
        own = source.words if source else Counter()
        uses = self._uses - own

        def frequency(word: str, size: int) -> Frequency:
            lower = word.lower()
            sources = self._spread[lower] - (lower in own)
            return Frequency(size, uses[lower].bit_length(), sources.bit_length())

        accepted = {word: frequency(word, size) for word, size in self._listed.items()}
        # A rare word that the prose never uses is likelier a typo, if it is close to a common one.
        unused = {word for word in self._near_common if word not in uses}
        accepted = {word: found for word, found in accepted.items() if word not in unused}
        suggestions = {
            word.lower(): word
            for word, (size, times, _) in sorted(accepted.items())
            if (times > 2 if not word.islower() else times or size <= _LARGEST_SUGGESTED_UNSEEN)
        }
        doubtful = {}
        for lower, times in uses.items():
            word = self._usual.get(lower, lower)
            if lower in accepted or word in accepted:
                continue
            found = frequency(lower, self._scowl.sizes.get(lower, UNLISTED))
            is_sound = lower not in self._common_typos and lower.isalpha()
            is_sound &= len(word) > 2 or not word.islower()  # as "te", which is a typo more often
            if is_sound and self._spread[lower] - (lower in own) >= _SOURCES_TO_ACCEPT:
                accepted[word] = found
            elif times > 1:
                doubtful[lower] = found
            if is_sound and (times >= _USES_TO_SUGGEST or (found.size == OBSCURE and times > 1)):
                suggestions[lower] = word
        offered = [
            word
            for lower, word in suggestions.items()
            if not _NEVER_SUGGESTED.search(lower) and not word.isupper() and len(word) > 1
        ]
        offered.sort(key=lambda word: (len(word), word))
        pairs = self._scowl.respellings.items()
        respellings = {dialect: " ".join(map(" ".join, own.items())) for dialect, own in pairs}
        accented = self._accented
        return WordList(accepted, doubtful, self._obscure, offered, respellings, accented)


def letter_table(scowl: Scowl) -> bytes:
    """Return the letter n-gram model's costs. Each order is smoothed towards the order below."""
    words = {word.lower() for word, size in scowl.sizes.items() if size <= LARGEST_ACCEPTED}
    runs = np.fromiter(chain.from_iterable(map(letter_runs, words)), np.intp)
    shares = np.full((1, SYMBOLS), 1 / SYMBOLS)
    for order in range(1, ORDER + 1):
        counts = np.bincount(runs % SYMBOLS**order, minlength=SYMBOLS**order).reshape(-1, SYMBOLS)
        shorter = np.tile(shares, (len(counts) // len(shares), 1))
        shares = (counts + _SMOOTHING * shorter) / (counts.sum(axis=1, keepdims=True) + _SMOOTHING)
    costs = np.minimum(np.rint(-np.log(shares) * STEPS_PER_NAT), 24)
    return bytes(costs.astype(np.uint8).tobytes())
