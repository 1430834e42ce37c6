"""What is known of a word before its neighbours are looked at.

The weights here give saved models their meaning: changing one needs a new format version.
"""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from tbl_lsp.tagging.dictionary import Dictionary
from tbl_lsp.tagging.guesser import Guesser, clues, shape_of
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.rules import LIKELIHOODS
from tbl_lsp.tagging.table import Choices

FIRST = " "
"""Starts the key of a capitalised word that opens a sentence, where the capital says little."""

NONE = "-"

# Evidence other than the word's own counts, measured in sightings of the word.
_GUESS_WEIGHT = 3.0
_TAUGHT_WEIGHT = 6.0
_CLOSE_CASE_WEIGHT = 0.5
_FAR_CASE_WEIGHT = 0.3
_MOST_OTHER_CASE_SIGHTINGS = 15

Counts = dict[str, dict[str, int]]
"""By key, how often the corpus has each label."""


class Entry(NamedTuple):
    """The fields in `WORD_FEATURES` are those that rules can test."""

    word: str
    shape: str
    classes: str
    family: str
    casing: str
    options: str
    choices: Choices
    key: str


WORD_FEATURES = Entry._fields[:-2]


class Guess(NamedTuple):
    features: tuple[str, str, str, str, str]
    weights: dict[str, float]


def keys_of(forms: Sequence[str]) -> list[str]:
    """The lexicon keys of a sentence's words."""
    keys = list(forms)
    for index, form in enumerate(keys):
        if form[0].isalnum():
            if form[0].isupper():
                keys[index] = FIRST + form
            break
    return keys


def clues_of(key: str, dictionary: Dictionary) -> list[str]:
    form = key.removeprefix(FIRST)
    return clues(form, shape_of(form), dictionary.look_up(form.lower()), form != key)


def _other_cases(key: str, lower: str) -> list[tuple[str, float]]:
    """The word in other capitals, each with the weight of one sighting."""
    title = lower.capitalize()
    if key == lower:
        return [(FIRST + title, _CLOSE_CASE_WEIGHT), (title, _FAR_CASE_WEIGHT)]
    if key == title:
        return [(FIRST + title, _CLOSE_CASE_WEIGHT), (lower, _FAR_CASE_WEIGHT)]
    others = dict.fromkeys([lower, title, key.removeprefix(FIRST), FIRST + title])
    return [(other, _CLOSE_CASE_WEIGHT) for other in others if other != key]


@lru_cache(maxsize=20_000)
def _options(choices: Choices) -> tuple[str, Choices]:
    """The likely main tags; and the choices again, so that equal ones share their memory."""
    tags = {main_tag(label) for label, level in choices if level > 0}
    return ",".join(sorted(tags)) or NONE, choices


@dataclass
class Lexicon:
    counts: Counts
    guesser: Guesser
    dictionary: Dictionary
    taught: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """By lower-case word, the labels that users' corrections gave it."""

    def guess(self, keys: Sequence[str]) -> list[Guess]:
        guesses, all_clues = [], []
        for key in keys:
            form = key.removeprefix(FIRST)
            lower, shape = form.lower(), shape_of(form)
            facts = self.dictionary.look_up(lower)
            all_clues.append(clues(form, shape, facts, form != key))
            usual, capital = facts.lower_cluster[1], facts.capital_cluster[1]
            family = capital or usual if key == form != lower else usual or capital
            features = (lower, shape, facts.classes or NONE, family or NONE, facts.casing or NONE)
            guesses.append(Guess(features, {}))
        shares = self.guesser.probabilities(all_clues)
        likely = shares >= LIKELIHOODS[0]
        rows, columns = likely.nonzero()
        weights = _GUESS_WEIGHT * shares[likely]
        labels = self.guesser.labels
        for row, column, weight in zip(
            rows.tolist(), columns.tolist(), weights.tolist(), strict=True
        ):
            guesses[row].weights[labels[column]] = weight
        return guesses

    def sightings(self, key: str) -> dict[str, int]:
        """How often the corpus has each label for the word, in any capitals."""
        total = dict(self.counts.get(key, {}))
        for other in dict(_other_cases(key, key.removeprefix(FIRST).lower())):
            for label, count in self.counts.get(other, {}).items():
                total[label] = total.get(label, 0) + count
        return total

    def entry(self, key: str, guess: Guess) -> Entry:
        """Blend the word's counts with those of its other capitals and with the guess."""
        lower = guess.features[0]
        weights = guess.weights.copy()
        for other, weight in _other_cases(key, lower):
            if seen := self.counts.get(other):
                scale = weight * min(1.0, _MOST_OTHER_CASE_SIGHTINGS / sum(seen.values()))
                for label, count in seen.items():
                    weights[label] = weights.get(label, 0.0) + scale * count
        if seen := self.counts.get(key):
            for label, count in seen.items():
                weights[label] = weights.get(label, 0.0) + count
        taught = self.taught.get(lower, ())
        for label in taught:
            weights[label] = weights.get(label, 0.0) + _TAUGHT_WEIGHT
        options, choices = _options(rank_choices(weights, taught))
        return Entry(*guess.features, options, choices, key)

    def entries(self, keys: Sequence[str]) -> list[Entry]:
        return list(map(self.entry, keys, self.guess(keys)))


def rank_choices(weights: Mapping[str, float], always: Sequence[str] = ()) -> Choices:
    """The labels that are likely enough, or in `always`, likeliest first."""
    total = sum(weights.values())
    choices: list[tuple[str, int]] = []
    for label, weight in sorted(weights.items(), key=itemgetter(1), reverse=True):
        level = bisect_right(LIKELIHOODS, weight / total) - 1
        if level >= 0:
            choices.append((label, level))
        elif label in always or not choices:
            choices.append((label, 0))
    return tuple(choices)
