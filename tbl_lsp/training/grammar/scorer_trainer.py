"""Fits the scorer to edits that are labelled right or wrong.

The edits of one sentence compete in a softmax, with each other and with making no edit.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np

from tbl_lsp.hints.models.scoring_model import GRAMMAR_COLUMNS, ScoringModel
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.grammar.labelled_candidates import CandidateGroup
from tbl_lsp.training.grammar.optimisers import Adam
from tbl_lsp.training.grammar.rule_priors import fit_rule_priors

_MEMBERS, _HIDDEN = 8, 16
"""The scorer averages an ensemble of small networks, which is steadier than any one member."""
_FEWEST_SIGHTINGS = 12
_EPOCHS, _GROUPS_PER_STEP, _LEARNING_RATE = 12, 256, 0.01
_CATEGORICAL_DECAY, _HIDDEN_CATEGORICAL_DECAY, _NUMERIC_DECAY = 2.0, 12.0, 1.0
"""L2 penalties, against the summed loss of all groups. Linear weights decay towards their start."""
_FITTING, _FITTING_WEIGHT = "action=typo-fitting", 0.15
"""A typo that still fits the grammar counts for less when it is found.

Only a text's topic can rule out such a typo, and users write on more topics than any corpus has.
"""
_START_BIAS, _START_WEIGHTS = -4.0, (0.3, 0.3)
"""The scorer's starting point, which doubts the LSTM when there is little to learn from.

The two weights are for the log-likelihood ratio and for the mistake's rate.
"""


def _weight(group: CandidateGroup) -> float:
    is_fitting = any(
        _FITTING in categorical for categorical in compress(group.categorical, group.is_right)
    )
    return group.weight * (_FITTING_WEIGHT if is_fitting else 1)


class _Groups:
    def __init__(self, groups: Sequence[CandidateGroup], blank: ScoringModel) -> None:
        self.sizes = np.array([len(group.categorical) for group in groups])
        self.starts = self.sizes.cumsum() - self.sizes
        self.weights = np.array([_weight(group) for group in groups], np.float32)
        self.is_right = np.array([right for group in groups for right in group.is_right])
        self.overlooked = np.array([n for group in groups for n in group.overlooked], np.float32)
        numeric = np.concatenate([group.numeric for group in groups])
        self.means, self.spreads = numeric.mean(axis=0), numeric.std(axis=0) + 0.1
        self.numeric = (numeric - self.means) / self.spreads
        rows = [blank.rows(categorical) for group in groups for categorical in group.categorical]
        self.categorical_count = len(blank.categorical) + 1
        self.rows = np.full((len(rows), max(map(len, rows))), self.categorical_count)
        for padded, own in zip(self.rows, rows, strict=True):
            padded[: len(own)] = own


def _loss_gradient(log_odds: Floats, is_right: Floats, overlooked: Floats, sizes: Ints) -> Floats:
    starts = sizes.cumsum() - sizes
    odds = np.exp(np.clip(log_odds, -30, 30))
    total, right, unmarked = (
        np.add.reduceat(odds * share, starts).repeat(sizes) for share in (1, is_right, overlooked)
    )
    if_clean = overlooked * odds / (1 + unmarked)
    explained = np.where(right > 0, odds * is_right / (right + 1e-20), if_clean)
    found: Floats = odds / (1 + total) - explained
    return found


def _fit_member(
    groups: _Groups, start: Floats, random: np.random.Generator
) -> tuple[Floats, Floats]:
    """Return one member's input weights, with the categorical rows first, and output weights."""
    weights = np.zeros((len(start), _HIDDEN + 1), np.float32)
    weights[:, 0] = start
    weights[groups.categorical_count :, 1:] = random.normal(
        0, 0.15, (groups.numeric.shape[1], _HIDDEN)
    )
    outputs = random.normal(0, 0.1, _HIDDEN).astype(np.float32)
    decay = np.full(weights.shape, _NUMERIC_DECAY, np.float32)
    decay[1 : groups.categorical_count] = _CATEGORICAL_DECAY, *[_HIDDEN_CATEGORICAL_DECAY] * _HIDDEN
    weights_step, outputs_step = Adam(weights).step, Adam(outputs).step
    count = len(groups.sizes)
    steps = max(_EPOCHS * count // _GROUPS_PER_STEP, 200)
    for step in range(steps):
        chosen = random.integers(count, size=_GROUPS_PER_STEP)
        sizes = groups.sizes[chosen]
        edits = np.arange(sizes.sum()) + (groups.starts[chosen] - sizes.cumsum() + sizes).repeat(
            sizes
        )
        inputs = np.zeros((len(edits), len(weights)), np.float32)
        inputs[np.arange(len(edits))[:, None], groups.rows[edits]] = 1
        inputs[:, groups.categorical_count :] = groups.numeric[edits]
        sums = inputs @ weights
        hidden = np.maximum(sums[:, 1:], 0)
        d_log_odds = _loss_gradient(
            sums[:, 0] + hidden @ outputs, groups.is_right[edits], groups.overlooked[edits], sizes
        )
        d_log_odds *= groups.weights[chosen].repeat(sizes) * count / _GROUPS_PER_STEP
        d_sums = d_log_odds[:, None] * np.column_stack(
            [np.ones_like(d_log_odds), (hidden > 0) * outputs]
        )
        pull = weights.copy()
        pull[:, 0] -= start
        rate = _LEARNING_RATE * (1 - step / steps)
        weights_step(inputs.T @ d_sums + decay * pull, rate)
        outputs_step(d_log_odds @ hidden + _NUMERIC_DECAY * outputs, rate)
    return weights, outputs


def fit_scorer(
    groups: Sequence[CandidateGroup], random: np.random.Generator, advance: Callable[[float], None]
) -> ScoringModel:
    # With nothing at all to learn from, one blank group leaves the scorer as it starts.
    groups = groups or [
        CandidateGroup(np.zeros((1, GRAMMAR_COLUMNS), np.float32), [[]], [()], [False], [0])
    ]
    seen = Counter(
        feature for group in groups for categorical in group.categorical for feature in categorical
    )
    categorical = sorted(feature for feature, times in seen.items() if times >= _FEWEST_SIGHTINGS)
    nothing = np.zeros(0, np.float32)
    table = _Groups(groups, ScoringModel(categorical, nothing, nothing, nothing, {}))
    start, split = (
        np.zeros(table.categorical_count + len(table.means), np.float32),
        table.categorical_count,
    )
    start[split : split + 2] = _START_WEIGHTS * table.spreads[:2]
    start[0] = _START_BIAS + start[split:] @ (table.means / table.spreads)
    members = []
    for number in range(_MEMBERS):
        members.append(_fit_member(table, start, random))
        advance((number + 1) / _MEMBERS)
    direct = np.mean([weights[:, :1] for weights, _ in members], axis=0)
    weights = np.hstack([direct, *(weights[:, 1:] for weights, _ in members)])
    numeric_weights = weights[split:] / table.spreads[:, None]
    weights[0] -= table.means @ numeric_weights
    outputs = np.concatenate([outputs for _, outputs in members]) / _MEMBERS
    return ScoringModel(
        categorical, weights[:split], numeric_weights, outputs, fit_rule_priors(groups)
    )
