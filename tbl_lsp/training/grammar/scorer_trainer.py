"""Fits the judge to repairs that are known to be right or wrong.

The repairs of one sentence compete, with each other and with leaving it alone.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np

from tbl_lsp.hints.models.scoring_model import MEASURES, Judge
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.table import Ints
from tbl_lsp.training.grammar.labelled_candidates import Case
from tbl_lsp.training.grammar.optimisers import Adam
from tbl_lsp.training.grammar.rule_priors import fit_trust

_MEMBERS, _HIDDEN = 8, 16
"""The judge is the mean of several small ones, which is steadier than any of them."""
_FEWEST_SIGHTINGS = 12
_PASSES, _CASES_PER_STEP, _RATE = 12, 256, 0.01
_CLUE_DECAY, _HIDDEN_CLUE_DECAY, _MEASURE_DECAY = 2.0, 12.0, 1.0
"""The pull of each weight towards its start, against the total of the cases' losses."""
_OVERLOOKED, _OVERLOOKED_WITH_RULE = 0.15, 0.3
"""Edited text still holds mistakes, so a good repair there is not always wrong. Where a rule and
the network agree, it seldom is."""
_FITTING, _FITTING_WEIGHT = "action=typo-fitting", 0.15
"""Only the subject of a text can rule out such a typo, and users have more subjects than any
corpus. So finding one counts for less."""
_START_BIAS, _START_WEIGHTS = -4.0, (0.3, 0.3)
"""With little to learn from, the judge doubts the network. The weights are for gain and rate."""


def _weight(case: Case) -> float:
    is_fitting = any(_FITTING in clues for clues in compress(case.clues, case.is_right))
    return case.weight * (_FITTING_WEIGHT if is_fitting else 1)


class _Cases:
    def __init__(self, cases: Sequence[Case], blank: Judge) -> None:
        self.sizes = np.array([len(case.clues) for case in cases])
        self.starts = self.sizes.cumsum() - self.sizes
        self.weights = np.array([_weight(case) for case in cases], np.float32)
        self.is_right = np.array([right for case in cases for right in case.is_right])
        by_a_rule = [bool(rules) for case in cases for rules in case.rules]
        self.overlooked = np.where(by_a_rule, _OVERLOOKED_WITH_RULE, _OVERLOOKED).astype(np.float32)
        measures = np.concatenate([case.measures for case in cases])
        self.means, self.spreads = measures.mean(axis=0), measures.std(axis=0) + 0.1
        self.measures = (measures - self.means) / self.spreads
        rows = [blank.rows(clues) for case in cases for clues in case.clues]
        self.clue_count = len(blank.clues) + 1
        self.rows = np.full((len(rows), max(map(len, rows))), self.clue_count)
        for padded, own in zip(self.rows, rows, strict=True):
            padded[: len(own)] = own


def _loss_gradient(odds: Floats, is_right: Floats, overlooked: Floats, sizes: Ints) -> Floats:
    starts = sizes.cumsum() - sizes
    odds = np.exp(np.clip(odds, -30, 30))
    total, right, unmarked = (
        np.add.reduceat(odds * share, starts).repeat(sizes) for share in (1, is_right, overlooked)
    )
    if_clean = overlooked * odds / (1 + unmarked)
    explained = np.where(right > 0, odds * is_right / (right + 1e-20), if_clean)
    found: Floats = odds / (1 + total) - explained
    return found


def _fit_member(cases: _Cases, start: Floats, random: np.random.Generator) -> tuple[Floats, Floats]:
    """The weights, with the clues' rows before the measures', and the outputs."""
    weights = np.zeros((len(start), _HIDDEN + 1), np.float32)
    weights[:, 0] = start
    weights[cases.clue_count :, 1:] = random.normal(0, 0.15, (cases.measures.shape[1], _HIDDEN))
    outputs = random.normal(0, 0.1, _HIDDEN).astype(np.float32)
    decay = np.full(weights.shape, _MEASURE_DECAY, np.float32)
    decay[1 : cases.clue_count] = _CLUE_DECAY, *[_HIDDEN_CLUE_DECAY] * _HIDDEN
    weights_step, outputs_step = Adam(weights).step, Adam(outputs).step
    count = len(cases.sizes)
    steps = max(_PASSES * count // _CASES_PER_STEP, 200)
    for step in range(steps):
        chosen = random.integers(count, size=_CASES_PER_STEP)
        sizes = cases.sizes[chosen]
        repairs = np.arange(sizes.sum()) + (cases.starts[chosen] - sizes.cumsum() + sizes).repeat(
            sizes
        )
        inputs = np.zeros((len(repairs), len(weights)), np.float32)
        inputs[np.arange(len(repairs))[:, None], cases.rows[repairs]] = 1
        inputs[:, cases.clue_count :] = cases.measures[repairs]
        sums = inputs @ weights
        hidden = np.maximum(sums[:, 1:], 0)
        d_odds = _loss_gradient(
            sums[:, 0] + hidden @ outputs, cases.is_right[repairs], cases.overlooked[repairs], sizes
        )
        d_odds *= cases.weights[chosen].repeat(sizes) * count / _CASES_PER_STEP
        d_sums = d_odds[:, None] * np.column_stack([np.ones_like(d_odds), (hidden > 0) * outputs])
        pull = weights.copy()
        pull[:, 0] -= start
        rate = _RATE * (1 - step / steps)
        weights_step(inputs.T @ d_sums + decay * pull, rate)
        outputs_step(d_odds @ hidden + _MEASURE_DECAY * outputs, rate)
    return weights, outputs


def fit_judge(
    cases: Sequence[Case], random: np.random.Generator, advance: Callable[[float], None]
) -> Judge:
    # With nothing at all to learn from, one blank case leaves the judge as it starts.
    cases = cases or [Case(np.zeros((1, MEASURES), np.float32), [[]], [()], [False])]
    seen = Counter(clue for case in cases for clues in case.clues for clue in clues)
    clues = sorted(clue for clue, times in seen.items() if times >= _FEWEST_SIGHTINGS)
    nothing = np.zeros(0, np.float32)
    table = _Cases(cases, Judge(clues, nothing, nothing, nothing, {}))
    start, split = np.zeros(table.clue_count + len(table.means), np.float32), table.clue_count
    start[split : split + 2] = _START_WEIGHTS * table.spreads[:2]
    start[0] = _START_BIAS + start[split:] @ (table.means / table.spreads)
    members = []
    for number in range(_MEMBERS):
        members.append(_fit_member(table, start, random))
        advance((number + 1) / _MEMBERS)
    direct = np.mean([weights[:, :1] for weights, _ in members], axis=0)
    weights = np.hstack([direct, *(weights[:, 1:] for weights, _ in members)])
    measure_weights = weights[split:] / table.spreads[:, None]
    weights[0] -= table.means @ measure_weights
    outputs = np.concatenate([outputs for _, outputs in members]) / _MEMBERS
    return Judge(clues, weights[:split], measure_weights, outputs, fit_trust(cases))
