"""Leaves out the rules that cannot fire in a table. In one sentence, that is nearly all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, reduce
from itertools import count, repeat
from operator import or_
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.rules import LIKELIHOODS, Rule
from tbl_lsp.tagging.table import LABEL_FEATURES, Table

Masks = NDArray[np.uint64]
"""Sets of rules. The last axis has a bit for each rule."""

_MOST_CELLS = 400
"""In a larger table, it is too slow to look at each word."""
_AS_SOURCE, _AS_TARGET, _AS_NEIGHBOUR = 0, 1, 1 + len(LIKELIHOODS)
"""A label's masks: the rules from it, those to it at each level, and then one for each offset."""


class _Passing(NamedTuple):
    """For one feature at one offset, the rules that each value does not rule out."""

    rows: dict[str, int]
    masks: Masks
    """Row 0 is for a value that no rule asks for."""

    def rows_for(self, values: Iterable[str]) -> Ints:
        return np.fromiter(map(self.rows.get, values, repeat(0)), np.intp)


class RuleFilter:
    """Keeps a rule if some word could meet its conditions, whatever labels the words come to have.

    The rules must all be of one round, and the table must have started that round.
    """

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = rules
        self._sources: dict[str, int] = defaultdict(int)
        self._targets: dict[tuple[str, int], int] = defaultdict(int)
        asking: dict[tuple[str, int], dict[str, int]] = defaultdict(lambda: defaultdict(int))
        for number, rule in enumerate(rules):
            self._sources[rule.source] |= (bit := 1 << number)
            self._targets[rule.target, rule.level] |= bit
            for feature, first, last, value in rule.conditions:
                if first == last:
                    asking[feature, first][value] |= bit
        self._all = self._as_masks([(1 << len(rules)) - 1])[0]
        self._passing = {place: self._not_ruled_out(bits) for place, bits in asking.items()}
        self._label_offsets = sorted({at for feature, at in asking if feature in LABEL_FEATURES})
        self._label_masks = cache(self._find_label_masks)

    def _as_masks(self, bit_sets: Iterable[int]) -> Masks:
        width = len(self._rules) // 64 + 1
        packed = b"".join(bits.to_bytes(8 * width, "little") for bits in bit_sets)
        return np.frombuffer(packed, np.uint64).reshape(-1, width)

    def _not_ruled_out(self, asking: dict[str, int]) -> _Passing:
        masks = self._as_masks([0, *asking.values()])
        indifferent = self._all ^ np.bitwise_or.reduce(masks)
        return _Passing(dict(zip(asking, count(1))), masks | indifferent)

    def _find_label_masks(self, label: str) -> Masks:
        to_it = [self._targets.get((label, level), 0) for level in range(len(LIKELIHOODS))]
        by_level = (reduce(or_, to_it[: level + 1]) for level in range(len(to_it)))
        beside = np.tile(self._all, (len(self._label_offsets), 1))
        for mask, offset in zip(beside, self._label_offsets, strict=True):
            for feature, view in LABEL_FEATURES.items():
                if passing := self._passing.get((feature, offset)):
                    mask &= passing.masks[passing.rows.get(label and view(label), 0)]
        return np.concatenate([self._as_masks([self._sources.get(label, 0), *by_level]), beside])

    def rules_for(self, table: Table) -> Sequence[Rule]:
        kept = self._by_word(table) if table.size <= _MOST_CELLS else self._by_value(table)
        bits = np.unpackbits(kept.view(np.uint8), bitorder="little").view(bool)
        return list(map(self._rules.__getitem__, bits.nonzero()[0].tolist()))

    def _by_value(self, table: Table) -> Masks:
        """Return the rules whose values all occur somewhere in the table."""
        kept: Masks = self._all.copy()
        for (feature, _), passing in self._passing.items():
            occurring = passing.rows.keys() & table.columns[feature].codes.keys()
            kept &= np.bitwise_or.reduce(passing.masks[[0, *passing.rows_for(occurring)]])
        return kept

    def _by_word(self, table: Table) -> Masks:
        """Return the rules whose conditions could all hold around one word."""
        moves, beside = self._by_choice_set(table)
        cells = moves.any(axis=1).take(table.choice_sets).nonzero()[0]
        masks = moves.take(table.choice_sets.take(cells), axis=0)
        for number, offset in enumerate(self._label_offsets):
            masks &= beside[table.choice_sets.take(cells + offset), number]
        for (feature, offset), passing in self._passing.items():
            if feature not in LABEL_FEATURES:
                codes, column = table.columns[feature]
                rows = passing.rows_for(codes).take(column.take(cells + offset))
                masks &= passing.masks.take(rows, axis=0)
        kept: Masks = np.bitwise_or.reduce(masks)
        return kept

    def _by_choice_set(self, table: Table) -> tuple[Masks, Masks]:
        """Return the rules that change one choice to another, and those allowed at each offset."""
        by_label = np.array(list(map(self._label_masks, table.label_names)))
        levels = table.levels.T.copy()
        levels[0, 0] = 0  # an empty cell's one label is `EDGE`
        sets, labels = (levels >= 0).nonzero()
        starts = sets.searchsorted(np.arange(len(levels)))
        sources, targets, beside = (
            np.bitwise_or.reduceat(by_label[labels, part], starts)
            for part in (_AS_SOURCE, _AS_TARGET + levels[sets, labels], slice(_AS_NEIGHBOUR, None))
        )
        return np.bitwise_and(sources, targets), beside
