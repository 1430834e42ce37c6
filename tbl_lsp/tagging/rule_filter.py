"""Leaves out the rules that cannot fire in a table. In one sentence, that is nearly all of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, reduce
from itertools import compress, repeat
from operator import and_, itemgetter, or_
from typing import NamedTuple, TypeVar

import numpy as np

from tbl_lsp.tagging.rules import EDGE, REACH, Rule
from tbl_lsp.tagging.table import LABEL_FEATURES, Choices, Table

Mask = int
"""A set of rules, with a bit for each."""
Item = TypeVar("Item")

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
        self._label_offsets = sorted({at for feature, at in asking if feature in LABEL_FEATURES})
        self._moves = lru_cache(maxsize=1000)(self._find_moves)
        self._beside = lru_cache(maxsize=200)(self._find_beside)
        self._beside_label = cache(self._find_beside_label)

    def _find_moves(self, choices: Choices) -> Mask:
        """Return the rules that change one of these choices to another."""
        sources = targets = 0
        for label, level in choices:
            sources |= self._sources.get(label, 0)
            for least, mask in self._targets.get(label, {}).items():
                targets |= mask if least <= level else 0
        return sources & targets

    def _find_beside(self, choices: Choices) -> tuple[Mask, ...]:
        """Return the rules that a word with these choices does not rule out, at each offset."""
        by_label = [self._beside_label(label) for label, _ in choices or ((EDGE, 0),)]
        return tuple(reduce(or_, masks) for masks in zip(*by_label, strict=True))

    def _find_beside_label(self, label: str) -> list[Mask]:
        masks = [self._all] * len(self._label_offsets)
        for number, offset in enumerate(self._label_offsets):
            for feature, view in LABEL_FEATURES.items():
                if passing := self._passing.get((feature, offset)):
                    masks[number] &= passing.by_value.get(label and view(label), passing.otherwise)
        return masks

    def rules_for(self, table: Table) -> Sequence[Rule]:
        kept = self._by_word(table) if table.size <= _MOST_CELLS else self._by_value(table)
        packed = kept.to_bytes(len(self._rules) // 8 + 1, "little")
        bits = np.unpackbits(np.frombuffer(packed, np.uint8), bitorder="little")
        return list(map(self._rules.__getitem__, bits.nonzero()[0].tolist()))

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
        masks: Iterable[Mask] = filter(None, moves)

        def at_offset(by_cell: list[Item], offset: int) -> Iterator[Item]:
            """Yield what is at this offset from each word that some rule could change."""
            return compress(by_cell[REACH + offset :], moves[REACH:])

        beside = list(map(self._beside, choices))
        for number, offset in enumerate(self._label_offsets):
            masks = map(and_, masks, map(itemgetter(number), at_offset(beside, offset)))
        values: dict[str, list[str]] = {}
        for (feature, offset), (by_value, otherwise) in self._passing.items():
            if feature not in LABEL_FEATURES:
                if feature not in values:
                    codes, column = table.columns[feature]
                    values[feature] = list(map(list(codes).__getitem__, column.tolist()))
                passing = map(by_value.get, at_offset(values[feature], offset), repeat(otherwise))
                masks = map(and_, masks, passing)
        return reduce(or_, masks, 0)
