"""Builds the speller's word list and letter model, from SCOWL and from edited prose."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain

import numpy as np
from rapidfuzz.distance import OSA
from rapidfuzz.process import extract

from tbl_lsp.hints.spelling.letters import ORDER, STEPS_PER_NAT, SYMBOLS, letter_runs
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
_SMOOTHING = 4


class WordLists:
    """Makes the word list of the whole prose, or of all but one of its sources."""

    def __init__(self, scowl: Scowl, sources: Sequence[Source]) -> None:
        self._scowl, self._sources = scowl, sources
        self._uses = sum((source.words for source in sources), Counter())
        self._spread = Counter(chain.from_iterable(source.words for source in sources))
        forms = sum((source.forms for source in sources), Counter())
        self._usual = {form.lower(): form for form, _ in reversed(forms.most_common())}
        self._listed = {w: size for w, size in scowl.sizes.items() if size <= LARGEST_ACCEPTED}
        obscure = defaultdict(list)
        for word in sorted({word.lower() for word in scowl.sizes.keys() - self._listed.keys()}):
            obscure[word[:2]].append(word)
        self._obscure = {start: f" {' '.join(words)} " for start, words in obscure.items()}
        self._common_typos = self._find_common_typos()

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
        return WordList(accepted, doubtful, self._obscure, offered, self._scowl.respellings)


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
