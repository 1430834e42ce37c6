"""The sentences that the encoder's scorer learns from, and how much each counts."""

from collections.abc import Iterator, Sequence
from itertools import compress, islice
from random import Random

import numpy as np

from tbl_lsp.hints.models.encoder.adapter import Adapter
from tbl_lsp.hints.models.encoder.encoder_inputs import Word
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import Example, Fixes, sentences_of, words_of
from tbl_lsp.training.encoder.corrupting import DenseCorrupter
from tbl_lsp.training.encoder.samples import UNLISTED, sentences_in
from tbl_lsp.training.grammar.hint_trainer import TrainingSet, training_set_for
from tbl_lsp.training.grammar.labelled_candidates import CandidateGroup

_EDITED, _CORRUPTED, _EVERY_NTH_CORRECTED = 9000, 2500, 3
"""The encoder must read each sentence, so the scorer gets only a sample of each kind."""
_SENTENCES_PER_MISTAKE, _REAL_SHARE = 11, 0.6
_SELDOM_FIXED = {"missing-article", "missing-comma", "missing-hyphen", "comma-splice", "apostrophe",
    "complement", "preposition", "extra-comma", "article"}  # fmt: skip
"""Mistakes that writers make far more often than anyone troubles to correct them."""
_EMPHASIS = {"comma-splice": 30, "missing-hyphen": 60, "missing-comma": 2.5, "extra-comma": 3}
"""Edited text often breaks these rules too, so without more weight they would never get a hint."""
_SENTENCES_PER_PENALTY = 15_000
"""The examples are weighted as if there were this many correct ones, to set the L2 penalty."""


def scorer_examples(
    adapter: Adapter, held_out: Sequence[Passage], fixes: Fixes | None, seed: int
) -> tuple[TrainingSet, int]:
    """Return the examples, and how many of the first correct ones are from `held_out`."""
    sentences = [sentence for passage in held_out for sentence in sentences_of(passage)]
    sample = Random(seed).sample(sentences, min(_EDITED, len(sentences)))
    whole = training_set_for(sample, fixes.examples if fixes else (), adapter.table, seed)
    edited = whole.edited[: len(sample)] + whole.edited[len(sample) :: _EVERY_NTH_CORRECTED]
    seldom_fixed = islice(with_seldom_fixed(adapter, sample[::-1], Random(seed)), _CORRUPTED)
    corrupted = [*whole.corrupted[:_CORRUPTED], *seldom_fixed]
    return TrainingSet(edited, corrupted, whole.real), len(sample)


def example_weights(examples: TrainingSet) -> list[float]:
    scale = min(_SENTENCES_PER_PENALTY / len(examples.edited), 3)
    return [scale * weight for weight in examples.weights(_SENTENCES_PER_MISTAKE, _REAL_SHARE)]


def emphasised(group: CandidateGroup) -> CandidateGroup:
    names = {name for own in compress(group.categorical, group.is_right) for name in own}
    factors = (factor for action, factor in _EMPHASIS.items() if f"action={action}" in names)
    return group._replace(weight=group.weight * max(factors, default=1))


def with_seldom_fixed(
    adapter: Adapter, sentences: Sequence[Passage], random: Random
) -> Iterator[Example]:
    """Yield some of the sentences, each with one mistake of a `_SELDOM_FIXED` kind."""
    table, all_words = adapter.table, [sentences_in(sentence)[0] for sentence in sentences]
    corrupter = DenseCorrupter(table, np.exp(adapter.weights["log_rates"]), all_words)
    for sentence, words in zip(sentences, all_words, strict=True):
        old = _text(words)
        for _ in range(5 * (len(old) == len(sentence.text))):
            sample = corrupter.corrupt(words, random, density=1)
            pairs = [*sample.wrong.values(), *sample.missing.values()]
            found = len(pairs) == 1 and pairs != [UNLISTED] and table.find(*pairs[0])
            if found and found.kind.split()[0] in _SELDOM_FIXED:
                new = _text(sample.words)
                head = shared_start(old, new)
                tail = shared_end(old[head:], new[head:])
                spoilt = sentence.replaced(head, len(old) - tail, new[head : len(new) - tail])
                yield Example(spoilt, frozenset({words_of(sentence.text)}))
                break


def _text(words: Sequence[Word]) -> str:
    return "".join(" " * word.follows_space + word.text for word in words).lstrip()
