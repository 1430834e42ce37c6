"""Trains the spelling model on SCOWL's word lists, edited prose and people's corrections."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from random import Random

import numpy as np

from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.typos import Rates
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

_WORDS_PER_SYNTHETIC_TYPO = 700
_REAL_WEIGHT, _SYNTHETIC_WEIGHT = 1.5, 0.25
"""The weights of people's corrections and of synthetic typos, where a word of the prose has 1.

Together they amount to about six typos in 10,000 words.
"""


class SpellingTrainer:
    def __init__(self, scowl: Scowl, sources: Sequence[Source]) -> None:
        self._scowl, self._sources = scowl, sources
        self._lists = WordLists(scowl, sources)
        self._words, self._letter_table = self._lists.without(None), letter_table(scowl)

    def _groups(
        self, examples: Iterable[WordExample], words: WordList, rates: Rates, weight: float
    ) -> list[CandidateGroup]:
        lstm = bundled_hint_model().lstm
        found = labelled_groups(list(examples), words, rates, self._letter_table, lstm)
        return [group._replace(weight=weight) for _, group in found]

    def train(self, corrections: Corrections) -> SpellingModel:
        words, random = self._words, Random(0)
        real = [
            example
            for before, after in corrections
            if len(before) == len(after)
            for old, new in zip(before, after, strict=True)
            for example in corrected_words(old, new)
        ]
        misspellings = [
            (written.lower(), meant.lower())
            for written, meant in (example.written_and_meant for example in real)
            if not all(map(words.is_accepted, written.replace("-", " ").split()))
        ]
        rates, lengths = count_rates(misspellings), Counter(len(meant) for _, meant in misspellings)
        misspelt = {
            written for written, meant in misspellings if len(written) > 5 and meant.isalpha()
        }
        corrected = list(dict.fromkeys(sentence for _, after in corrections for sentence in after))
        groups = self._groups(
            real + right_words(corrected, words, misspelt, random), words, rates, _REAL_WEIGHT
        )
        for source in self._sources:
            # Use the other sources' word list, so that this source's jargon is unknown, as a
            # user's will be.
            others, count = (
                self._lists.without(source),
                source.words.total() // _WORDS_PER_SYNTHETIC_TYPO,
            )
            corrupted = mistyped_words(source.passages, lengths, rates, count, random)
            groups += self._groups(corrupted, others, rates, _SYNTHETIC_WEIGHT)
            groups += self._groups(
                right_words(source.passages, others, misspelt, random), others, rates, 1
            )
        # The scorer had to see the prose's own typos in the word list. Now the known ones can go.
        doubtful = {word: seen for word, seen in words.doubtful.items() if word not in misspelt}
        sound = [w for w in words.suggestions if w not in misspelt or w in words.accepted]
        return SpellingModel(
            replace(words, doubtful=doubtful, suggestions=sound),
            names_in(self._sources, self._scowl, words, bundled_model().lexicon.dictionary),
            closed_words(self._sources, words),
            rates,
            self._letter_table,
            fit_scorer(groups, np.random.default_rng(0), lambda share: None),
        )
