"""Chooses the sentences that the teacher labels. It is slow, so it gets those that teach most.

A random sample comes first. It shows where a tagger trained on the corpus alone disagrees with the
teacher. A logistic regression learns to predict that, and ranks the other sentences.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate, takewhile
from typing import NamedTuple
from zlib import crc32

import numpy as np

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats, softmax
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.model import Model
from tbl_lsp.training.corpora.tagged import GoldSentence, all_labels
from tbl_lsp.training.tagger.guesser_trainer import fit_logistic
from tbl_lsp.training.tagger.templates import parse_templates
from tbl_lsp.training.teacher.label_store import Forms

_FEATURES = parse_templates("""
    word0 label0; label0 options0; label0 shape0 casing0; label0 classes0 label-1
    label0 options0 tag-1; label0 options0 tag1; label0 tag-1 tag1; label0 classes0 label1
    label0 tag-2 tag-1; label0 tag1 tag2; label0 word-1
""")
_BUCKETS = 1 << 19
_SENTENCES_AT_ONCE = 20_000
_VERBS = ("VERB", "AUX")
_COSTS = np.array([0, 1, 5], np.float32)
"""For agreement, a wrong tag, and a mistake about whether a word is a verb, which misleads most."""
_MISTAKES_PER_WORD = 30
"""Beyond about this many expected mistakes on one word, more of them teach less and less."""
_SENTENCE_OVERHEAD = 4
"""In words. Without it, the ranking would favour fragments of one or two words."""


class _Tagged(NamedTuple):
    features: Ints
    """For each word, a row of hashed features. The first is the word with its label."""
    labels: list[str]


def first_words(sentences: Sequence[Forms], words: int) -> Sequence[Forms]:
    """Return as many of the first sentences as fit in so many words."""
    totals = takewhile(lambda total: total <= words, accumulate(map(len, sentences)))
    return sentences[: sum(1 for _ in totals)]


def hardest_first(
    sentences: Sequence[Forms], student: Model, sample: Sequence[GoldSentence]
) -> list[Forms]:
    """Sort by the student's expected mistakes per word. The teacher has labelled `sample`."""
    weights = _fit(student, sample)
    words, costs = [], []
    for tagged in _tag(student, sentences):
        words.append(tagged.features[:, 0].astype(np.int32))
        costs.append(softmax(reduce(np.add, map(weights.__getitem__, tagged.features.T))) @ _COSTS)
    word, cost = np.concatenate(words), np.concatenate(costs)
    cost /= np.sqrt(1 + np.bincount(word, cost)[word] / _MISTAKES_PER_WORD)
    lengths = np.fromiter(map(len, sentences), np.intp, len(sentences))
    worth = np.add.reduceat(cost, lengths.cumsum() - lengths) / (lengths + _SENTENCE_OVERHEAD)
    return [sentences[index] for index in np.argsort(-worth, kind="stable").tolist()]


def _fit(student: Model, sample: Sequence[GoldSentence]) -> Floats:
    parts = list(_tag(student, [sentence.forms for sentence in sample]))
    ours = (main_tag(label) for part in parts for label in part.labels)
    outcomes = [
        (our != their) + ((our in _VERBS) != (their in _VERBS))
        for our, their in zip(ours, map(main_tag, all_labels(sample)), strict=True)
    ]
    features = np.concatenate([part.features for part in parts])
    return fit_logistic(features, np.eye(len(_COSTS), dtype=np.float32)[outcomes], _BUCKETS + 1, 2)


def _tag(student: Model, sentences: Sequence[Sequence[str]]) -> Iterator[_Tagged]:
    for start in range(0, len(sentences), _SENTENCES_AT_ONCE):
        _, table = student.look_up(sentences[start : start + _SENTENCES_AT_ONCE])
        table.apply(student.rules)
        # A table numbers its values as it meets them, so hash the values themselves.
        hashes = {
            name: np.array([crc32(v.encode(errors="replace")) for v in column.codes])[column.cells]
            for name, column in table.columns.items()
        }
        features = np.zeros((len(table.positions), len(_FEATURES)), np.intp)
        for number, template in enumerate(_FEATURES):
            mixed = np.full(len(features), number)
            for name, offset, _ in template:
                mixed = (mixed * 1_000_003 + hashes[name][table.positions + offset]) % (2**31 - 1)
            features[:, number] = 1 + mixed % _BUCKETS
        yield _Tagged(features, table.labels())
