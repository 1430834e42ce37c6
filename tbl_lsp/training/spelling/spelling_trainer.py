"""Trains the spelling model on SCOWL's word lists, edited prose and people's corrections."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

import numpy as np

from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.word_list import WordList
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.grammar.labelled_candidates import CandidateGroup
from tbl_lsp.training.grammar.scorer_trainer import fit_scorer
from tbl_lsp.training.spelling.fixed_forms import closed_words, names_in
from tbl_lsp.training.spelling.labelled_suggestions import labelled_groups
from tbl_lsp.training.spelling.scowl import Scowl
from tbl_lsp.training.spelling.training_set import (
    WordExample,
    corrected_words,
    mistyped_words,
    right_words,
)
from tbl_lsp.training.spelling.typo_rates import count_rates
from tbl_lsp.training.spelling.word_counts import Source
from tbl_lsp.training.spelling.word_list_builder import WordLists, letter_table

Corrections = Sequence[tuple[list[Passage], list[Passage]]]
"""Each paragraph's sentences, before and after correction."""

_WORDS_PER_SYNTHETIC_TYPO = 1400
_REAL_WEIGHT, _SYNTHETIC_WEIGHT = 2.2, 1.0
"""The weights of people's corrections and of synthetic typos, where a word of the prose has 1.

Together they amount to about 20 typos in 10,000 words.
"""


def _examples(corrections: Corrections) -> list[WordExample]:
    return [
        example
        for before, after in corrections
        if len(before) == len(after)
        for old, new in zip(before, after, strict=True)
        for example in corrected_words(old, new)
    ]


class SpellingTrainer:
    """It does the slow work once, so that `train` can be run for each fold."""

    def __init__(self, scowl: Scowl, sources: Sequence[Source], corrections: Corrections) -> None:
        """`corrections` give the rates of typos, and help to train the scorer."""
        lists, random = WordLists(scowl, sources), Random(0)
        self._words, self._letter_table = lists.without(None), letter_table(scowl)
        misspellings = self._misspellings(corrections)
        self._rates, self._misspelt = count_rates(misspellings), _surely_misspelt(misspellings)
        lengths = Counter(len(meant) for _, meant in misspellings)
        self._names = names_in(sources, scowl, self._words, bundled_model().lexicon.dictionary)
        self._closed = closed_words(sources, self._words)
        self._known_groups = self._real_groups(corrections)
        for source in sources:
            # Use the other sources' word list, so that this source's jargon is unknown, as a
            # user's will be.
            others, count = lists.without(source), source.words.total() // _WORDS_PER_SYNTHETIC_TYPO
            corrupted = mistyped_words(source.passages, lengths, self._rates, count, random)
            right = right_words(source.passages, others, self._misspelt, random)
            self._known_groups += self._groups(corrupted, others, _SYNTHETIC_WEIGHT)
            self._known_groups += self._groups(right, others, 1)

    def _misspellings(self, corrections: Corrections) -> list[tuple[str, str]]:
        pairs = (example.written_and_meant for example in _examples(corrections))
        return [
            (written.lower(), meant.lower())
            for written, meant in pairs
            if not all(map(self._words.is_accepted, written.replace("-", " ").split()))
        ]

    def _groups(
        self, examples: Iterable[WordExample], words: WordList, weight: float
    ) -> list[CandidateGroup]:
        lstm = bundled_hint_model().lstm
        found = labelled_groups(list(examples), words, self._rates, self._letter_table, lstm)
        return [group._replace(weight=weight) for _, group in found]

    def _real_groups(self, corrections: Corrections) -> list[CandidateGroup]:
        corrected = list(dict.fromkeys(sentence for _, after in corrections for sentence in after))
        misspelt = self._misspelt | _surely_misspelt(self._misspellings(corrections))
        right = right_words(corrected, self._words, misspelt, Random(0))
        wrong = self._groups(_examples(corrections), self._words, _REAL_WEIGHT)
        return wrong + self._groups(right, self._words, 1)

    def train(self, more: Corrections) -> SpellingModel:
        """`more` corrections train only the scorer."""
        words, groups = self._words, self._known_groups + self._real_groups(more)
        # The scorer had to see the prose's own typos in the word list. Now the known ones can go.
        misspelt = self._misspelt | _surely_misspelt(self._misspellings(more))
        doubtful = {word: seen for word, seen in words.doubtful.items() if word not in misspelt}
        sound = [w for w in words.suggestions if w not in misspelt or w in words.accepted]
        return SpellingModel(
            replace(words, doubtful=doubtful, suggestions=sound),
            self._names,
            self._closed,
            self._rates,
            self._letter_table,
            fit_scorer(groups, np.random.default_rng(0), lambda share: None),
        )


def _surely_misspelt(misspellings: Iterable[tuple[str, str]]) -> set[str]:
    return {written for written, meant in misspellings if len(written) > 5 and meant.isalpha()}
