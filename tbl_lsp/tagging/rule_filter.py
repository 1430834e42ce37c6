"""Leaves out the rules that cannot fire in a table. In one sentence, that is nearly all of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce
from itertools import compress, repeat
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.rules import EDGE, Rule
from tbl_lsp.tagging.table import LABEL_FEATURES, Choices, Table

Mask = int
"""A set of rules, with a bit for each."""

_MOST_CELLS = 400
"""In a larger table, it is too slow to look at each word."""


class _Passing(NamedTuple):
    """For one feature at one offset, the rules that each value does not rule out."""

    by_value: dict[str, Mask]
    otherwise: Mask


def _passing(asking: dict[str, Mask], everything: Mask) -> _Passing:
    indifferent = everything ^ reduce(or_, asking.values())
    return _Passing({value: mask | indifferent for value, mask in asking.items()}, indifferent)


class RuleFilter:
    """Keeps a rule if some word could meet its conditions, whatever labels the words come to have.

    The rules must all be of one round, and the table must have started that round.
    """

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = rules
        self._sources: dict[str, Mask] = defaultdict(int)
        self._targets: dict[str, dict[int, Mask]] = defaultdict(lambda: defaultdict(int))
        asking: dict[tuple[str, int], dict[str, Mask]] = defaultdict(lambda: defaultdict(int))
        for number, rule in enumerate(rules):
            self._sources[rule.source] |= (bit := 1 << number)
            self._targets[rule.target][rule.level] |= bit
            for feature, first, last, value in rule.conditions:
                if first == last:
                    asking[feature, first][value] |= bit
        self._all = (1 << len(rules)) - 1
        self._passing = {place: _passing(masks, self._all) for place, masks in asking.items()}
        self._label_offsets = {offset for feature, offset in asking if feature in LABEL_FEATURES}
        self._moves = lru_cache(maxsize=2000)(self._find_moves)
        self._beside = lru_cache(maxsize=3000)(self._find_beside)

    def _find_moves(self, choices: Choices) -> Mask:
        """Return the rules that change one of these choices to another."""
        sources = targets = 0
        for label, level in choices:
            sources |= self._sources.get(label, 0)
            for least, mask in self._targets.get(label, {}).items():
                targets |= mask if least <= level else 0
        return sources & targets

    def _find_beside(self, choices: Choices, offset: int) -> Mask:
        """Return the rules that a word with these choices, at this offset, does not rule out."""
        possible = 0
        for label, _ in choices or ((EDGE, 0),):
            mask = self._all
            for feature, view in LABEL_FEATURES.items():
                if passing := self._passing.get((feature, offset)):
                    mask &= passing.by_value.get(label and view(label), passing.otherwise)
            possible |= mask
        return possible

    def rules_for(self, table: Table) -> Sequence[Rule]:
        kept = self._by_word(table) if table.size <= _MOST_CELLS else self._by_value(table)
        packed = kept.to_bytes(len(self._rules) // 8 + 1, "little")
        bits = np.unpackbits(np.frombuffer(packed, np.uint8), bitorder="little")
        return list(compress(self._rules, bits.tolist()))

    def _by_value(self, table: Table) -> Mask:
        """Return the rules whose values all occur somewhere in the table."""
        kept = self._all
        for (feature, _), (by_value, otherwise) in self._passing.items():
            occurring = by_value.keys() & table.columns[feature].codes.keys()
            kept &= reduce(or_, map(by_value.__getitem__, occurring), otherwise)
        return kept

    def _by_word(self, table: Table) -> Mask:
        """Return the rules whose conditions could all hold around one word."""
        choices = table.choices_by_cell()
        moves = list(map(self._moves, choices))
        cells = np.array([cell for cell, mask in enumerate(moves) if mask], np.intp)
        masks: Iterable[Mask] = filter(None, moves)
        for offset in self._label_offsets:
            beside = map(choices.__getitem__, (cells + offset).tolist())
            masks = map(and_, masks, map(self._beside, beside, repeat(offset)))
        for (feature, offset), (by_value, otherwise) in self._passing.items():
            if feature not in LABEL_FEATURES:
                codes, column = table.columns[feature]
                values = map(list(codes).__getitem__, column.take(cells + offset).tolist())
                masks = map(and_, masks, map(by_value.get, values, repeat(otherwise)))
        return reduce(or_, masks, 0)
