"""Sentences as columns of numbers, and the one rule matcher that tagging and training share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain, count
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.rules import EDGE, REACH, Rule

Ints = NDArray[np.intp]
Choices = tuple[tuple[str, int], ...]
"""The labels that a word may take, likeliest first, each with its likelihood level."""

LABEL_FEATURES: dict[str, Callable[[str], str]] = {"label": str, "tag": main_tag, "fine": fine_tag}
"""Features of the current label, which change as rules apply. All other features are fixed."""

Cells = int
"""A set of a table's cells, as a bit for each. One bitwise operation tests every word."""
_FEW_CELLS = 400


class Column(NamedTuple):
    codes: dict[str, int]
    """Each value's number, in order of first appearance. `EDGE` is 0."""
    cells: Ints


def encode(values: Iterable[str]) -> Column:
    """Number the values. Cell 0 is `EDGE`, so the n-th value is in cell n + 1."""
    codes: dict[str, int] = defaultdict(count().__next__)
    cells = np.fromiter(map(codes.__getitem__, chain([EDGE], values)), np.intp)
    return Column(dict(codes), cells)


def _as_cells(holds: NDArray[np.bool_]) -> Cells:
    return int.from_bytes(np.packbits(holds, bitorder="little").tobytes(), "little")


class _Lazily(dict[str, Cells]):
    def __init__(self, column: Column) -> None:
        self._codes = column.codes
        self._cells = column.cells.astype(np.min_scalar_type(len(column.codes)))

    def __missing__(self, value: str) -> Cells:
        code = self._codes.get(value)
        found = self[value] = 0 if code is None else _as_cells(self._cells == code)
        return found


def _by_value(column: Column) -> dict[str, Cells]:
    """Return the cells that hold each value. In a long column, they are found on demand."""
    if len(column.cells) > _FEW_CELLS:
        return _Lazily(column)
    found = [0] * len(column.codes)
    for cell, code in enumerate(column.cells.tolist()):
        found[code] |= 1 << cell
    return defaultdict(int, zip(column.codes, found, strict=True))


class Table:
    """Sentences end to end, with `REACH` empty cells around each so that no rule sees across.

    A *cell* holds one word or is empty, and `positions` gives each word's cell. A *kind* is a
    word type: `features` and `choices` have an item for each kind, and `kinds` gives each word's
    index in them.
    """

    def __init__(
        self,
        lengths: Sequence[int] | Ints,
        kinds: Ints,
        features: Mapping[str, Iterable[str]],
        choices: Sequence[Choices],
    ) -> None:
        padding = REACH * np.arange(1, len(lengths) + 1)
        self.lengths = np.array(lengths, np.intp)
        self.positions: Ints = np.arange(len(kinds)) + np.repeat(padding, self.lengths)
        self.size = len(kinds) + REACH * (len(lengths) + 1)
        self.kinds = self.spread(kinds + 1)
        self.columns: dict[str, Column] = {}
        for name, values in features.items():
            codes, cells = encode(values)
            self.columns[name] = Column(codes, cells.take(self.kinds))
        self._add_labels(choices)

    def spread(self, values: Ints) -> Ints:
        """Lay out one number for each word as a column's cells."""
        cells = np.zeros(self.size, np.intp)
        cells[self.positions] = values
        return cells

    def _add_labels(self, choices: Sequence[Choices]) -> None:
        # Equal choices are mostly one object, and taking its id is far quicker than hashing it.
        distinct = dict(zip(map(id, choices), choices, strict=True))
        numbers = dict(zip(distinct, count(1)))
        by_kind = np.fromiter(chain([0], map(numbers.__getitem__, map(id, choices))), np.intp)
        self.choice_sets = by_kind.take(self.kinds)
        pairs = list(chain.from_iterable(distinct.values()))
        label_codes, cells = encode(map(itemgetter(0), pairs))
        sizes = np.fromiter(map(len, distinct.values()), np.intp)
        self.label_names = list(label_codes)
        self.levels = np.full((len(label_codes), len(distinct) + 1), -1, np.int8)
        """By label and choice set: the likelihood level, or -1 if the label is not a choice."""
        owners = np.repeat(np.arange(1, len(distinct) + 1), sizes)
        self.levels[cells[1:], owners] = np.fromiter(map(itemgetter(1), pairs), np.int8)
        likeliest = np.concatenate([[0], cells[sizes.cumsum() - sizes + 1]]).take(self.choice_sets)
        self._label_views: dict[str, Ints] = {}
        for name, view in LABEL_FEATURES.items():
            codes, self._label_views[name] = encode(map(view, self.label_names[1:]))
            self.columns[name] = Column(codes, self._label_views[name].take(likeliest))
        self._able: dict[tuple[str, int], Cells] = {}
        self._cell_levels: dict[int, NDArray[np.int8]] = {}

    @cached_property
    def _where(self) -> dict[str, dict[str, Cells]]:
        """The cells that hold each value of each feature. `apply` keeps them up to date.

        Invariant: a value whose cells are not computed yet has not moved since this was built.
        """
        return {name: _by_value(column) for name, column in self.columns.items()}

    def labels(self) -> list[str]:
        """Return each word's current label."""
        codes = self.columns["label"].cells[self.positions]
        return list(np.array(self.label_names, object).take(codes).tolist())

    def _able_to_take(self, label: str, level: int) -> Cells:
        found = self._able.get((label, level))
        if found is None:
            code = self.columns["label"].codes[label]
            if code not in self._cell_levels:
                self._cell_levels[code] = self.levels[code].take(self.choice_sets)
            found = self._able[label, level] = _as_cells(self._cell_levels[code] >= level)
        return found

    def matches(self, rule: Rule) -> Cells:
        """Return the cells where the rule applies. All are found before any is changed."""
        source, target, conditions, level, _ = rule
        where = self._where
        found = where["label"][source]
        if not found or target not in self.columns["label"].codes:
            return 0
        for feature, first, last, value in conditions:
            holds = where[feature][value]
            for _ in range(first, last):
                holds |= holds >> 1
            found &= holds >> first if first >= 0 else holds << -first
            if not found:
                return 0
        return found & self._able_to_take(target, level)

    def apply(self, rules: Iterable[Rule]) -> list[tuple[Rule, Cells]]:
        """Apply the rules in order. Return each rule that fired, with the cells that it changed."""
        fired, moved, where = [], 0, self._where
        labels = where["label"]
        for rule in rules:
            if labels[rule.source] and (found := self.matches(rule)):
                for name, view in LABEL_FEATURES.items():
                    where[name][view(rule.source)] ^= found
                    where[name][view(rule.target)] |= found
                fired.append((rule, found))
                moved |= found
        for label in {rule.target for rule, _ in fired}:
            code, positions = (
                self.columns["label"].codes[label],
                self.positions_of(labels[label] & moved),
            )
            for name, codes in self._label_views.items():
                self.columns[name].cells[positions] = codes[code]
        return fired

    def positions_of(self, cells: Cells) -> Ints:
        packed = np.frombuffer(cells.to_bytes(self.size // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, bitorder="little").view(np.bool_).nonzero()[0]

    def words_of(self, cells: Cells) -> Ints:
        """Return the indexes of the words in these cells."""
        return self.positions.searchsorted(self.positions_of(cells))
