"""Puts mistakes into edited sentences, far more often than people make them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from random import Random

import numpy as np

from tbl_lsp.english.inflection import verb_tags
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoder.encoder_inputs import Word
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.encoder.samples import UNLISTED, Sample
from tbl_lsp.training.grammar.confusion_set_builder import Pair

_PER_THOUSAND_WORDS = {
    "missing-article": 6.5, "missing-word": 8, "missing-comma": 4, "missing-hyphen": 1.3,
    "number": 5, "ending": 4.5, "agreement": 3, "verb": 6.5, "complement": 1.2, "adverb": 1,
    "preposition": 4.5, "article": 0.8, "article-sound": 0.4, "pronoun": 0.6, "confusion": 2.2,
    "homophone": 1.6, "typo": 3, "typo-fitting": 2, "apostrophe": 1.3, "contraction": 0.7,
    "comma-splice": 1.5,
}  # fmt: skip
_EXTRA_WORD, _REPEAT, _MISSPELLING = 0.01, 0.0005, 0.003
_FLATTENING = 0.7
"""Within a kind, rates are raised to this power, so that the encoder meets the rare mistakes."""
_MOST_OFTEN = 0.25
_ARTICLE_WEIGHT = 2
_DENSITIES = (0.5, 1, 2, 2, 3, 3)
"""Dense mistakes teach more for the same work, and sparse ones are more like real text."""
_SUBJECT_STARTS = "it this that these they we you he she i there the".split()


def corruption_rates(table: ConfusionSet, sentences: Sequence[list[Word]]) -> Floats:
    """Return, for each row of the table, the chance that its mistake is made where it can be."""
    lowers = [word.text.lower() for words in sentences for word in words]
    counts = Counter([*lowers, *(f"to {b}" for a, b in pairwise(lowers) if a == "to")])
    shares = np.array([counts[word] for word in table.words])[table.meant] / len(lowers)
    rates = np.exp(_FLATTENING * table.rates).astype(np.float32)
    actions = np.array([name.split()[0] for name in table.kind_names])[table.kinds]
    for action, wanted in _PER_THOUSAND_WORDS.items():
        rows = actions == action
        rates[rows] *= wanted / 1000 / max(rates[rows] @ shares[rows], 1e-9)
    is_extra = table.meant == 0
    rates[is_extra] *= _EXTRA_WORD / rates[is_extra].sum()
    capped: Floats = np.minimum(rates, np.float32(_MOST_OFTEN))
    return capped


def variants(sentences: list[list[Word]], random: Random) -> Iterator[list[Word]]:
    """Yield a passage's sentences, some in shapes that are sound but rare in edited paragraphs."""
    for words, following in pairwise([*sentences, []]):
        lowers, chance = [word.text.lower() for word in words], random.random()
        verb = next((n for n, word in enumerate(lowers) if word in ("is", "are", "was")), 0)
        is_joinable = following and following[0].text.lower() in _SUBJECT_STARTS
        if len(words) < 4:
            continue
        if chance < 0.15 and is_joinable and lowers[-1] == "." and len(words + following) < 40:
            first = following[0].text if following[0].text == "I" else following[0].text.lower()
            yield [*words[:-1], Word(";", False), Word(first), *following[1:]]
        elif chance < 0.3 and lowers[0] in ("it", "this") and "VBZ" in verb_tags(lowers[1]):
            yield words if verb == 1 else [Word(words[1].text.capitalize()), *words[2:]]
        elif chance > 0.93 and verb > 3 and lowers[0] in ("a", "the") and "," not in lowers[:verb]:
            yield words[:verb] + words[-1:] * (chance > 0.965)  # a caption
        else:
            yield words[:-1] if chance > 0.92 and lowers[-1] == "." else words


class _Choices:
    def __init__(self, weights: dict[str, float]) -> None:
        self._options, self._totals = list(weights), list(accumulate(weights.values()))
        self.total = self._totals[-1]

    def draw(self, random: Random) -> str:
        return random.choices(self._options, cum_weights=self._totals)[0]


class DenseCorrupter:
    def __init__(self, table: ConfusionSet, rates: Floats, sentences: Sequence[list[Word]]) -> None:
        instead: dict[str, dict[str, float]] = defaultdict(dict)
        for written, meant, rate in zip(table.written, table.meant, rates.tolist(), strict=True):
            instead[table.words[meant]][table.words[written]] = rate
        self._instead = {meant: _Choices(options) for meant, options in instead.items()}
        # A word left over from editing mostly suits the word on one side of it.
        beside: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for words in sentences:
            for first, second in pairwise(word.text.lower() for word in words):
                for extra, place in ((first, f"_ {second}"), (second, f"{first} _")):
                    if extra in instead[""]:
                        beside[place][extra] += (
                            _ARTICLE_WEIGHT if extra in ("a", "an", "the") else 1
                        )
        self._beside = {place: _Choices(options) for place, options in beside.items()}

    def corrupt(self, words: list[Word], random: Random, density: float | None = None) -> Sample:
        density = density or random.choice(_DENSITIES)
        sample, n = Sample([], {}, {}, density=density), 0
        while n < len(words):
            # The word after a mistake stays, so that each mistake has one plain correction.
            changed = self._change(words, n, sample, density, random)
            sample.words.extend(words[n + changed : n + changed + 1])
            n += changed + 1
        if (first := sample.words[0].text).islower() and words[0].text[0].isupper():
            sample.words[0] = Word(first[0].upper() + first[1:])
        return sample

    def _change(
        self, words: list[Word], n: int, sample: Sample, density: float, random: Random
    ) -> int:
        """Perhaps add a mistaken form of some words from the n-th on. Return how many it took."""
        word, following = words[n], words[n + 1] if n + 1 < len(words) else Word("")
        lower, before = word.text.lower(), words[n - 1].text.lower() if n else ""
        if lower == "-":
            is_joining = not (word.follows_space or following.follows_space)
            if not (is_joining and before.isalpha() and following.text.isalpha()):
                return 0
        elif "-" in (before, following.text) or (n and word.text != lower and lower != "i"):
            return 0
        for meant in (f"to {following.text}", lower) if lower == "to" else (lower,):
            choices = self._instead.get(meant)
            if choices and random.random() < density * choices.total:
                return _miswrite((choices.draw(random), meant), word, following, sample)
        chance, at = random.random() / density, len(sample.words)
        if not word.follows_space or not lower.isalpha():
            return 0
        if chance < _MISSPELLING and len(lower) > 5:
            cut = random.randrange(1, len(lower) - 2)
            typo = random.choice([lower[cut + 1], lower[cut + 1] + lower[cut]])
            sample.words.append(Word(lower[:cut] + typo + lower[cut + 2 :]))
            sample.wrong[at] = UNLISTED
            return 1
        if _MISSPELLING < chance < _MISSPELLING + _REPEAT:
            sample.words.extend([word, Word(lower)])
            sample.wrong[at + 1] = UNLISTED
            return 1
        if 1 / density - chance < _EXTRA_WORD:
            place = random.choices([f"_ {lower}", f"{before} _", ""], [5, 3, 2])[0]
            extra = self._beside.get(place, self._instead[""]).draw(random)
            if extra not in (before, lower) and (extra != "," or before.isalpha()):
                sample.words.extend(
                    [Word(extra, extra != ","), word if lower == "i" else Word(lower)]
                )
                sample.wrong[at] = (extra, "")
                return 1
        return 0


def _miswrite(pair: Pair, word: Word, following: Word, sample: Sample) -> int:
    written, meant = pair
    if written:
        first, *rest = ("I" if part == "i" else part for part in written.split())
        sample.words.extend([Word(first, word.follows_space), *map(Word, rest)])
        sample.wrong[len(sample.words) - 1] = pair
        return len(meant.split())
    if not following.text or (not following.follows_space and meant != "-"):
        return 0
    sample.missing[len(sample.words)] = pair
    sample.words.append(Word(following.text, word.follows_space or meant in (",", "-")))
    return 2
