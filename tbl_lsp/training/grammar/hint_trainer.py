"""Trains a hint model on edited text and, optionally, on people's corrections."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Lstm
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import as_saved, bundled_hint_model
from tbl_lsp.hints.models.vocabulary import NOTHING
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Example, Fixes, sentences_of
from tbl_lsp.training.grammar.confusion_set_builder import (
    borrowed_rates,
    confusion_set,
    counted_rates,
    possible_confusions,
)
from tbl_lsp.training.grammar.corruption import Corrupter
from tbl_lsp.training.grammar.labelled_candidates import (
    CandidateGroup,
    EditFinder,
    Teacher,
    labelled_groups,
    plain_edits,
    usually_overlooked,
)
from tbl_lsp.training.grammar.lstm_trainer import number_words, train_lstm
from tbl_lsp.training.grammar.scorer_trainer import fit_scorer
from tbl_lsp.training.progress import Advance, Stages

_COMMONEST = 1500
_EXAMPLES_AT_ONCE = 1000
_SENTENCES_PER_MISTAKE = 50
"""Examples are weighted as if one sentence in this many had a mistake, to calibrate the scorer."""
_REAL_SHARE = 0.75
"""The share of all mistakes' weight that goes to people's own. Corruptions get the rest."""
_ENOUGH_REAL = 3000
"""Fewer corrected sentences get a smaller share."""


class TrainingSet(NamedTuple):
    """The scorer's sentences: correct, corrupted, and with mistakes that people made."""

    edited: list[Example]
    corrupted: list[Example]
    real: list[Example]

    def weights(
        self, sentences_per_mistake: float = _SENTENCES_PER_MISTAKE, real_share: float = _REAL_SHARE
    ) -> list[float]:
        """Return the weight of one example from each of the three fields."""
        mistakes = len(self.edited) / sentences_per_mistake
        real = real_share * min(len(self.real) / _ENOUGH_REAL, 1)
        return [
            1,
            mistakes * (1 - real) / max(len(self.corrupted), 1),
            # Under half of people's corrections are of grammar.
            mistakes * real / max(0.4 * len(self.real), 1),
        ]


def learn_lstm(sentences: Sequence[list[str]], epochs: int, seed: int, progress: Stages) -> Lstm:
    advance = progress("Training the LSTM")
    vocabulary, text = number_words(sentences, bundled_model().lexicon.dictionary)
    weights = train_lstm(vocabulary, text, epochs, np.random.default_rng(seed), advance)
    return as_saved(Lstm(vocabulary, weights, text.features[1 : _COMMONEST + 1]))


def learn_confusions(lstm: Lstm, fixes: Fixes | None) -> ConfusionSet:
    dictionary = bundled_model().lexicon.dictionary
    kinds = possible_confusions(list(lstm.vocabulary.words), dictionary)
    if fixes:
        rates = counted_rates(kinds, fixes.made, fixes.meant)
    else:
        rates = borrowed_rates(kinds, bundled_hint_model().confusions)

    def features_of(words: list[str]) -> Ints:
        keys = [NOTHING, *("I" if word == "i" else word for word in words[1:])]
        return lstm.vocabulary.features(keys, dictionary)

    return confusion_set(kinds, rates, features_of)


def training_set_for(
    held_out: Sequence[Passage], real: Sequence[Example], confusions: ConfusionSet, seed: int
) -> TrainingSet:
    sentences = [sentence for passage in held_out for sentence in sentences_of(passage)]
    short = [sentence for sentence in sentences if sentence.text.count(" ") < LONGEST_SENTENCE / 2]
    corrections = list(dict.fromkeys(real))
    return TrainingSet(
        [*map(Example, sentences), *(example for example in corrections if not example.corrected)],
        list(Corrupter(confusions, short).corrupt(short, Random(seed))),
        [example for example in corrections if example.corrected],
    )


class Labeller:
    """Finds and labels each example's candidates, and remembers them for the next training."""

    def __init__(self, find: EditFinder, teacher: Teacher = usually_overlooked) -> None:
        self._find, self._teacher = find, teacher
        self._known: dict[Example, CandidateGroup | None] = {}

    def weighted_groups(
        self, training_set: TrainingSet, weights: Sequence[float], advance: Advance
    ) -> list[CandidateGroup]:
        groups: list[CandidateGroup] = []
        done, total = 0, sum(map(len, training_set))
        for examples, weight in zip(training_set, weights, strict=True):
            is_synthetic = examples is training_set.corrupted
            for start in range(0, len(examples), _EXAMPLES_AT_ONCE):
                some = examples[start : start + _EXAMPLES_AT_ONCE]
                self._label(some, usually_overlooked if is_synthetic else self._teacher)
                for group in filter(None, map(self._known.get, some)):
                    # A corruption teaches nothing unless some candidate corrects it.
                    if not is_synthetic or any(group.is_right):
                        groups.append(group._replace(weight=weight))
                done += len(some)
                advance(done / total)
        return groups

    def _label(self, examples: Sequence[Example], teacher: Teacher) -> None:
        if new := [example for example in examples if example not in self._known]:
            groups = labelled_groups(new, bundled_model(), self._find, teacher)
            self._known.update(zip(new, groups, strict=True))


class HintTrainer:
    """Adds a confusion set and a scorer to an LSTM, which must not have seen `held_out`."""

    def __init__(
        self,
        lstm: Lstm,
        held_out: Sequence[Passage],
        fixes: Fixes | None,
        seed: int,
        teacher: Teacher = usually_overlooked,
    ) -> None:
        self._lstm, self._held_out, self._fixes, self._seed = lstm, held_out, fixes, seed
        self._confusions = learn_confusions(lstm, fixes)
        self._labeller = Labeller(plain_edits(lstm, self._confusions), teacher)

    def train(self, scorer_fixes: Fixes | None, progress: Stages) -> HintModel:
        """`scorer_fixes` are more corrections for the scorer, which do not change the rates."""
        advance = progress("Making and finding mistakes")
        real = [e for fixes in (self._fixes, scorer_fixes) if fixes for e in fixes.examples]
        examples = training_set_for(self._held_out, real, self._confusions, self._seed)
        groups = self._labeller.weighted_groups(examples, examples.weights(), advance)
        random = np.random.default_rng(self._seed)
        scorer = fit_scorer(groups, random, progress("Training the scorer"))
        return HintModel(self._lstm, self._confusions, scorer)
