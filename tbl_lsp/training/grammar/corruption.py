"""Corrupts each edited sentence with one mistake, at about the rates at which people make them."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random

from tbl_lsp.english.word_classes import MASS_NOUNS
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Example, words_of

_WORD = re.compile(r"(?<![^\s(\"“])[A-Za-z][a-z]*(?:['’][a-z]+)?(?![^\s,.;:!?)\"”])|\S+")
_FLATTENING = 0.75
"""Rates are raised to this power, which oversamples rare mistakes so that the scorer sees them."""
_EMPHASIS = {"confusion": 3, "agreement": 3}
"""Factors on some kinds' rates, as most writers make more textbook mistakes than programmers do."""

# The rates of the mistakes that only hand-written rules propose edits for.
_REPEAT, _REPEAT_SHORT, _A_AN, _REGULAR_ENDING = 6e-5, 8e-4, 8e-3, 2e-3

Option = tuple[str, float]
"""A corruption of a word: the text to write in its place, and the rate of that mistake."""


class Corrupter:
    def __init__(self, confusions: ConfusionSet, sentences: Sequence[Passage]) -> None:
        self._instead: dict[str, list[Option]] = defaultdict(list)
        for written, meant, kind, rate in map(confusions.row, range(len(confusions.rates))):
            self._instead[meant].append(
                (written, math.exp(rate) * _EMPHASIS.get(kind.split()[0], 1))
            )
        self._instead["a"].append(("an", _A_AN / 2))
        self._instead["an"].append(("a", _A_AN * 2))
        for noun in sorted(MASS_NOUNS):
            self._instead[noun].append((f"{noun}s", _REGULAR_ENDING))
        self._add_extra_words(dict(self._instead.pop("")), sentences)

    def _add_extra_words(self, rates: dict[str, float], sentences: Sequence[Passage]) -> None:
        """Add the corruptions that insert an extra word, beside words that it occurs next to.

        A word left over from editing usually fits the word on one side of it.
        """
        pairs = [pair for sentence in sentences for pair in pairwise(words_of(sentence.text))]
        counts: dict[str, int] = defaultdict(int)
        for word, _ in pairs:
            counts[word] += 1
        found: dict[tuple[str, str], float] = defaultdict(float)
        for first, second in pairs:
            for word, extra in ((first, second), (second, first)):
                if extra in rates and word.isalpha():
                    share = len(pairs) / 2 / (counts[extra] + 1) / (counts[word] + 1)
                    found[word, f"{first} {second}"] += rates[extra] * share
        for (word, both), rate in found.items():
            self._instead[word].append((both, rate))

    def _options(self, word: str) -> list[Option]:
        options = [*self._instead.get(word, ())]
        if word.isalpha():
            options.append((f"{word} {word}", _REPEAT_SHORT if len(word) < 5 else _REPEAT))
        return options

    def corrupt(self, sentences: Sequence[Passage], random: Random) -> Iterator[Example]:
        known: dict[str, tuple[list[str], list[float], float]] = {}
        for sentence in sentences:
            places, weights = [], []
            for place in _WORD.finditer(sentence.text):
                word = place[0].replace("’", "'")
                word = word.lower() if not place.start() or word == "I" else word
                if word not in known:
                    options = self._options(word) if word.islower() else []
                    rates = [_flattened(new, word, rate) for new, rate in options]
                    known[word] = [new for new, _ in options], rates, sum(rates)
                if known[word][2]:
                    places.append((place, word))
                    weights.append(known[word][2])
            if len(places) > 2:
                [(place, word)] = random.choices(places, weights)
                [new] = random.choices(*known[word][:2])
                yield Example(_with(sentence, place, new), frozenset({words_of(sentence.text)}))


def _flattened(new: str, word: str, rate: float) -> float:
    """Return a corruption's sampling weight. Extra words are so many that none is flattened."""
    is_extra = " " in new and new != f"{word} {word}"
    return rate * 5 if is_extra else float(rate**_FLATTENING)


def _with(sentence: Passage, place: re.Match[str], new: str) -> Passage:
    start, end = place.span()
    if not new:
        is_last = not sentence.text.startswith(" ", end)
        start, end = max(start - is_last, 0), min(end + 2 * (not is_last), len(sentence.text))
        new = sentence.text[place.end() + 1 : end]
    if not start and place[0][0].isupper():
        new = new[:1].upper() + new[1:]
    return sentence.replaced(start, end, re.sub(r"\bi\b", "I", new))
