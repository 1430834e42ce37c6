"""Learns rules greedily, keeping every candidate rule's gain up to date as labels change.

A *move* is a change of one word's label to another of its possible labels. Each move casts a *vote*
for every candidate rule that would make it, worth the points that the move would win or lose.
After a rule fires, only the moves within reach of a changed word vote again.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from math import ceil
from typing import NamedTuple

import numpy as np

from tbl_lsp.tagging.cell_sets import positions_of
from tbl_lsp.tagging.columns import Ints, encode
from tbl_lsp.tagging.labels import main_tag
from tbl_lsp.tagging.rules import LIKELIHOODS, REACH, Rule
from tbl_lsp.tagging.table import Table
from tbl_lsp.training.tagger.candidate_rules import CandidateRules, Reading
from tbl_lsp.training.tagger.gain_table import Gains, Keys, ScoreTable
from tbl_lsp.training.tagger.templates import Template

FULL_POINTS = 2
_LEVELS = len(LIKELIHOODS)
# A vote is one sortable integer: the key, two bits of level and four of points.
_LEVEL_SHIFT, _KEY_SHIFT = 4, 6
_MOST_POINTS = 7

Worth = Callable[[str, str], int]
"""Gives a label's points, from 0 to 7. Its second argument is the gold label."""


def points(label: str, gold: str) -> int:
    """Return one point for the right main tag, and one more for the right whole label."""
    return (main_tag(label) == main_tag(gold)) + (label == gold)


def learn_rules(
    table: Table,
    gold: Sequence[str],
    templates: Sequence[Template],
    min_gain: float,
    worth: Worth = points,
) -> Iterator[Rule]:
    """Yield the best rule and apply it to the table, until none gains `min_gain` words."""
    return _Learner(table, gold, templates, min_gain, worth).rules()


class _Moves(NamedTuple):
    pairs: Keys
    reading: Reading
    levels: Ints
    points: Ints


class _Learner:
    def __init__(
        self,
        table: Table,
        gold: Sequence[str],
        templates: Sequence[Template],
        min_gain: float,
        worth: Worth,
    ) -> None:
        self._table = table
        self._candidates = CandidateRules(table, templates)
        self._threshold = max(ceil(min_gain * FULL_POINTS), 1)
        gold_codes, gold_cells = encode(gold)
        self._gold = table.spread(gold_cells[1:])
        self._points = np.array([[worth(a, b) for b in gold_codes] for a in table.label_names])
        self._levels_by_set = np.ascontiguousarray(table.levels.T)

        moves = self._moves(table.positions)
        tallies = [_tally(self._votes(moves, v)) for v in self._candidates.variants_by_template]
        # Invariant: holds, for each key and level, the points that the rule would gain now.
        self._scores = ScoreTable(sum(len(keys) for keys, _ in tallies), _LEVELS)
        # Invariant: holds (-best gain, key) for every key that reaches the threshold. It also holds
        # stale pairs, which `rules` skips.
        self._heap: list[tuple[int, int]] = []
        while tallies:
            self._record(*tallies.pop())

    def _moves(self, positions: Ints) -> _Moves:
        """Return the moves at these positions that would win or lose points."""
        levels = self._levels_by_set[self._table.choice_sets[positions]]
        rows, targets = (levels >= 0).nonzero()
        places = positions[rows]
        gold, sources = self._gold[places], self._table.columns["label"].cells[places]
        won = self._points[targets, gold] - self._points[sources, gold]
        kept = won.nonzero()[0]
        return _Moves(
            self._candidates.pairs(sources[kept], targets[kept]),
            self._candidates.read(places[kept]),
            levels[rows[kept], targets[kept]].astype(np.intp),
            won[kept],
        )

    def _votes(self, moves: _Moves, variants: slice = slice(None), sign: int = 1) -> Keys:
        keys, counted = self._candidates.keys(moves.pairs, moves.reading, variants)
        keys <<= _KEY_SHIFT
        keys |= moves.levels << _LEVEL_SHIFT | (sign * moves.points + _MOST_POINTS)
        return keys[counted]

    def _record(self, keys: Keys, changes: Gains) -> None:
        best: Gains = reduce(np.maximum, self._scores.add(keys, changes).T)
        good = np.flatnonzero(best >= self._threshold)
        for pair in zip((-best[good]).tolist(), keys[good].tolist(), strict=True):
            heapq.heappush(self._heap, pair)

    def rules(self) -> Iterator[Rule]:
        while self._heap:
            negated, key = heapq.heappop(self._heap)
            gains = self._scores.get(key)
            if max(gains) != -negated:
                continue
            rule = self._candidates.rule(key, gains.index(-negated), -negated / FULL_POINTS)
            matched = self._table.matches(rule)
            assert matched is not None, "a rule that gains must match"
            changed = positions_of(matched)
            near = np.unique(changed[:, None] + np.arange(-REACH, REACH + 1))
            withdrawn = self._votes(self._moves(near), sign=-1)
            self._table.apply([rule])
            self._record(*_tally(np.concatenate([withdrawn, self._votes(self._moves(near))])))
            yield rule


def _tally(votes: Keys) -> tuple[Keys, Gains]:
    """Sum the votes by key. A move at one level also votes for every lower level."""
    votes.sort()
    keys = votes >> _KEY_SHIFT
    first = np.ones(len(keys), np.bool_)
    first[1:] = keys[1:] != keys[:-1]
    keys = keys[first]
    cells = (votes >> _LEVEL_SHIFT & 0b11) * len(keys) + first.cumsum() - 1
    sums = np.bincount(cells, (votes & 0b1111) - _MOST_POINTS, len(keys) * _LEVELS)
    gains = sums.astype(np.int32).reshape(_LEVELS, len(keys))
    for level in reversed(range(_LEVELS - 1)):
        gains[level] += gains[level + 1]
    changed = np.flatnonzero(gains.any(axis=0))
    return keys[changed], gains.T[changed]
