"""Edited text, and optionally people's corrections, become a hint model."""

from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.confusion_set import Slips
from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE, Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import as_saved, bundled_hint_model
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Example, Fixes, sentences_of
from tbl_lsp.training.grammar.confusion_set_builder import (
    borrowed_rates,
    counted_rates,
    possible_slips,
    slip_table,
)
from tbl_lsp.training.grammar.corruption import Mistakes
from tbl_lsp.training.grammar.labelled_candidates import Case, cases_for
from tbl_lsp.training.grammar.lstm_trainer import number_words, train_network
from tbl_lsp.training.grammar.scorer_trainer import fit_judge

Advance = Callable[[float], None]
"""Is told what share of a stage is done."""
Progress = Callable[[str], Advance]
"""Is told of each stage as it starts."""

_COMMONEST = 1500
_EXAMPLES_AT_ONCE = 1000
_SENTENCES_PER_MISTAKE = 30
"""What the judge is to expect, which gives its confidence a meaning."""
_REAL_SHARE = 0.4
"""Of the mistakes' weight, what people's own have against the made-up ones."""


class Lessons(NamedTuple):
    """Sentences for the judge."""

    edited: list[Example]
    made_up: list[Example]
    real: list[Example]

    def weights(self) -> list[float]:
        mistakes = len(self.edited) / _SENTENCES_PER_MISTAKE
        real = _REAL_SHARE if self.real else 0
        return [
            1,
            mistakes * (1 - real) / max(len(self.made_up), 1),
            # Under half of people's corrections are of grammar.
            mistakes * real / max(0.4 * len(self.real), 1),
        ]


def learn_reader(
    sentences: Sequence[list[str]], passes: int, seed: int, progress: Progress
) -> Reader:
    advance = progress("Learning which words fit where")
    vocabulary, text = number_words(sentences, bundled_model().lexicon.dictionary)
    network = train_network(vocabulary, text, passes, np.random.default_rng(seed), advance)
    return Reader(vocabulary, as_saved(network), text.features[1 : _COMMONEST + 1])


def learn_slips(reader: Reader, fixes: Fixes | None) -> Slips:
    dictionary = bundled_model().lexicon.dictionary
    kinds = possible_slips(reader.vocabulary, dictionary)
    if fixes:
        rates = counted_rates(kinds, fixes.made, fixes.meant)
    else:
        rates = borrowed_rates(kinds, bundled_hint_model().slips)
    return slip_table(kinds, rates, reader.vocabulary, dictionary)


def lessons_for(
    held_out: Sequence[Passage], fixes: Fixes | None, slips: Slips, seed: int
) -> Lessons:
    sentences = [sentence for passage in held_out for sentence in sentences_of(passage)]
    short = [sentence for sentence in sentences if sentence.text.count(" ") < LONGEST_SENTENCE / 2]
    corrections = list(dict.fromkeys(fixes.examples if fixes else ()))
    return Lessons(
        [*map(Example, sentences), *(example for example in corrections if not example.repaired)],
        list(Mistakes(slips, short).made_in(short, Random(seed))),
        [example for example in corrections if example.repaired],
    )


def learn_hints(
    reader: Reader, held_out: Sequence[Passage], fixes: Fixes | None, seed: int, progress: Progress
) -> HintModel:
    """`held_out` is edited text that the reader did not learn from."""
    advance = progress("Making and finding mistakes")
    slips = learn_slips(reader, fixes)
    lessons = lessons_for(held_out, fixes, slips, seed)
    cases: list[Case] = []
    done, total = 0, sum(map(len, lessons))
    for examples, weight in zip(lessons, lessons.weights(), strict=True):
        for start in range(0, len(examples), _EXAMPLES_AT_ONCE):
            some = examples[start : start + _EXAMPLES_AT_ONCE]
            for case in filter(None, cases_for(some, bundled_model(), reader, slips)):
                # A made-up mistake that no one proposes to repair has nothing to teach.
                if examples is not lessons.made_up or any(case.is_right):
                    cases.append(case._replace(weight=weight))
            done += len(some)
            advance(done / total)
    judge = fit_judge(cases, np.random.default_rng(seed), progress("Teaching the judge"))
    return HintModel(reader, slips, judge)
