"""Sentences as columns of numbers, and the one rule matcher that tagging and training share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from itertools import chain, count, groupby
from operator import attrgetter, itemgetter

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.cell_sets import (
    Cells,
    CellsByValue,
    CellsByWord,
    as_cells,
    no_cells,
    positions_of,
)
from tbl_lsp.tagging.clauses import read_clauses
from tbl_lsp.tagging.columns import Column, Ints, encode
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.rules import REACH, Rule

Choices = tuple[tuple[str, int], ...]
"""The labels that a word may take, likeliest first, each with its likelihood level."""

LABEL_FEATURES: dict[str, Callable[[str], str]] = {"label": str, "tag": main_tag, "fine": fine_tag}
"""Features of the current label, which change as rules apply. All other features are fixed."""

OnChange = Callable[[Rule, Cells], None]
"""Is told of each rule that fires, with the cells that it changed."""


@lru_cache(maxsize=10_000)
def _changed_values(source: str, target: str) -> list[tuple[str, str, str]]:
    """Return each feature that a change of label alters, with its old and new values."""
    values = ((name, view(source), view(target)) for name, view in LABEL_FEATURES.items())
    return [(name, old, new) for name, old, new in values if old != new]


def _by_value(column: Column) -> CellsByValue:
    return (CellsByWord if len(column.codes) > 255 else CellsByValue)(column)


class _Able(dict[tuple[str, int], Cells]):
    """The cells whose word may take a label at a level, found on demand."""

    def __init__(self, codes: dict[str, int], levels: NDArray[np.int8], choice_sets: Ints) -> None:
        self._levels = cache(lambda label: levels[codes.get(label, 0)].take(choice_sets))

    def __missing__(self, key: tuple[str, int]) -> Cells:
        found = self[key] = as_cells(self._levels(key[0]) >= key[1])
        return found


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
        self.round = 0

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
        self._able = _Able(label_codes, self.levels, self.choice_sets)

    @cached_property
    def _where(self) -> dict[str, CellsByValue]:
        """The cells that hold each value of each feature. `apply` keeps them up to date.

        Invariant: a value whose cells are not computed yet has not moved since this was built.
        """
        return {name: _by_value(column) for name, column in self.columns.items()}

    def labels(self) -> list[str]:
        """Return each word's current label."""
        codes = self.columns["label"].cells[self.positions]
        return list(np.array(self.label_names, object).take(codes).tolist())

    def matches(self, rule: Rule) -> Cells | None:
        """Return the cells where the rule applies, if any. All are found before any is changed."""
        source, target, conditions, level, _, _ = rule
        where = self._where
        found = where["label"][source] & self._able[target, level]
        for feature, first, last, value in conditions:
            holds = where[feature][value]
            if first != last:
                for _ in range(first, last):
                    holds = holds | holds << 1
            found &= holds if not first else holds << first if first > 0 else holds >> -first
        return found if found.any() else None

    def apply(self, rules: Iterable[Rule], on_change: OnChange | None = None) -> None:
        """Apply the rules in order."""
        for number, own in groupby(rules, attrgetter("round")):
            self.start_round(number)
            self._apply(own, on_change)

    def start_round(self, number: int) -> None:
        """Read the clause features from the labels as they now stand, if the round is a new one."""
        if number <= self.round:
            return
        clauses = read_clauses(self.columns)
        self._where.update((name, _by_value(column)) for name, column in clauses.items())
        self.columns.update(clauses)
        self.round = number

    def _apply(self, rules: Iterable[Rule], on_change: OnChange | None) -> None:
        where, targets = self._where, set()
        moved = no_cells(self.size)
        for rule in rules:
            if (found := self.matches(rule)) is not None:
                for name, old, new in _changed_values(rule.source, rule.target):
                    where[name][old] ^= found
                    where[name][new] |= found
                targets.add(rule.target)
                moved |= found
                if on_change:
                    on_change(rule, found)
        for label in targets:
            code = self.columns["label"].codes[label]
            positions = positions_of(where["label"][label] & moved)
            for name, codes in self._label_views.items():
                self.columns[name].cells[positions] = codes[code]

    def words_of(self, cells: Cells) -> Ints:
        """Return the indexes of the words in these cells."""
        return self.positions.searchsorted(positions_of(cells))
