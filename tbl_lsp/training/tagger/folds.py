"""Tags each tenth of the training text with the rest's counts, so that rules meet unknown words."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from tbl_lsp.tagging.lexicon import Entry, Lexicon, keys_of
from tbl_lsp.tagging.model import word_table
from tbl_lsp.tagging.packed_counts import Counts
from tbl_lsp.tagging.table import Table
from tbl_lsp.training.corpora.tagged import GoldSentence, all_labels

_FOLDS = 10


class Fold(NamedTuple):
    corpus: Sequence[GoldSentence]
    tagged: Sequence[GoldSentence]
    """The sentences that the rules learn from."""
    text: Sequence[GoldSentence] = ()
    """The lexicon's counts from `corpus` and `text` are left out when `tagged` is looked up."""


def tenths(sentences: Sequence[GoldSentence]) -> list[list[GoldSentence]]:
    size = len(sentences)
    return [list(sentences[size * n // _FOLDS : size * (n + 1) // _FOLDS]) for n in range(_FOLDS)]


def count_labels(keys: Iterable[str], labels: Iterable[str]) -> Counts:
    counts: dict[str, dict[str, int]] = {}
    for key, label in zip(keys, labels, strict=True):
        seen = counts.setdefault(key, {})
        seen[label] = seen.get(label, 0) + 1
    return counts


def _keys(sentences: Sequence[GoldSentence]) -> list[str]:
    return list(chain.from_iterable(keys_of(sentence.forms) for sentence in sentences))


def count_sentences(sentences: Sequence[GoldSentence]) -> Counts:
    return count_labels(_keys(sentences), all_labels(sentences))


def _without(counts: Mapping[str, dict[str, int]], sentences: Sequence[GoldSentence]) -> Counts:
    rest = dict(counts)
    for key, seen in count_sentences(sentences).items():
        left = ((label, n - seen.get(label, 0)) for label, n in rest.get(key, {}).items())
        rest[key] = {label: count for label, count in left if count}
    return rest


def held_out_table(lexicon: Lexicon, folds: Sequence[Fold]) -> Table:
    entries: list[Entry] = []
    kinds: list[int] = []
    for fold in folds:
        rest = replace(
            lexicon,
            counts=_without(lexicon.counts, fold.corpus),
            text_counts=_without(lexicon.text_counts, fold.text),
        )
        keys = _keys(fold.tagged)
        numbers = {key: number for number, key in enumerate(dict.fromkeys(keys), len(entries))}
        entries += rest.entries(list(numbers))
        kinds += map(numbers.__getitem__, keys)
    lengths = [len(sentence.forms) for fold in folds for sentence in fold.tagged]
    return word_table(lengths, kinds, entries)
