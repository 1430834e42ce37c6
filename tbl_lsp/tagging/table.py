"""Sentences as columns of numbers, and the one rule matcher that tagging and training share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, count
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.rules import EDGE, REACH, Condition, Rule

Ints = NDArray[np.intp]
Choices = tuple[tuple[str, int], ...]
"""The labels that a word may take, likeliest first, each with its likelihood level."""

LABEL_FEATURES: dict[str, Callable[[str], str]] = {"label": str, "tag": main_tag, "fine": fine_tag}
"""Features of the current label, which change as rules apply. All other features are fixed."""

_NOWHERE: Ints = np.zeros(0, np.intp)


class Column(NamedTuple):
    codes: dict[str, int]
    """Each value's number, in order of first appearance. `EDGE` is 0."""
    cells: Ints


def encode(values: Iterable[str]) -> Column:
    """Number the values. Cell 0 is `EDGE`, so the n-th value is in cell n + 1."""
    cells = [EDGE, *values]
    codes = dict(zip(dict.fromkeys(cells), count()))
    return Column(codes, np.fromiter(map(codes.__getitem__, cells), np.intp, len(cells)))


class Table:
    """Sentences end to end, with `REACH` empty cells around each so that no rule sees across.

    Words that are alike share a kind: `features` and `choices` describe the kinds, and `kinds`
    gives each word's.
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
        # Equal choices are mostly one object, which is far quicker to recognise than to hash.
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
        self._able: dict[int, Ints] = {}
        self._candidates: dict[int, dict[tuple[int, int], Ints]] = {}

    def labels(self) -> list[str]:
        """Each word's current label."""
        codes = self.columns["label"].cells[self.positions]
        return list(np.array(self.label_names, object).take(codes).tolist())

    def _changeable(self, source: int, target: int, level: int) -> Ints:
        """Where the label is `source`, and `target` is likely enough."""
        known = self._candidates.setdefault(source, {})
        found = known.get((target, level))
        if found is None:
            if level:
                found = self._changeable(source, target, 0)
                if len(found):
                    found = found.compress(
                        self.levels[target].take(self.choice_sets.take(found)) >= level
                    )
            else:
                if target not in self._able:
                    self._able[target] = (
                        (self.levels[target] >= 0).take(self.choice_sets).nonzero()[0]
                    )
                found = self._able[target]
                found = found.compress(self.columns["label"].cells.take(found) == source)
            known[target, level] = found
        return found

    def _where(self, positions: Ints, condition: Condition) -> Ints:
        feature, first, last, value = condition
        codes, cells = self.columns[feature]
        holds = cells.take(positions + first if first else positions) == codes[value]
        for offset in range(first + 1, last + 1):
            holds |= cells.take(positions + offset) == codes[value]
        return positions.compress(holds)

    def matches(self, rule: Rule) -> Ints:
        """Where the rule applies. All places are found before any is changed."""
        columns = self.columns
        labels = columns["label"].codes
        if rule.source not in labels or rule.target not in labels:
            return _NOWHERE
        for condition in rule.conditions:
            if condition.value not in columns[condition.feature].codes:
                return _NOWHERE
        positions = self._changeable(labels[rule.source], labels[rule.target], rule.level)
        for condition in rule.conditions:
            if not len(positions):
                break
            positions = self._where(positions, condition)
        return positions

    def relabel(self, positions: Ints, rule: Rule) -> None:
        labels = self.columns["label"].codes
        for name, view in self._label_views.items():
            self.columns[name].cells[positions] = view[labels[rule.target]]
        self._candidates.pop(labels[rule.source], None)
        self._candidates.pop(labels[rule.target], None)

    def apply(self, rules: Iterable[Rule]) -> list[tuple[Rule, Ints]]:
        """Apply the rules in order. Return each that fired, with the numbers of its words."""
        fired = []
        for rule in rules:
            positions = self.matches(rule)
            if len(positions):
                self.relabel(positions, rule)
                fired.append((rule, self.positions.searchsorted(positions)))
        return fired
