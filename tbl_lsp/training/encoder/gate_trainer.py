"""Fits the gate to predict which sentences the encoder would give a hint."""

import numpy as np

from tbl_lsp.hints.scoring.gate import log_hints_per_token
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.grammar.optimisers import Adam

_SHARE_PASSED = 0.12
"""The share of edited text's tokens that the gate lets through."""
_START, _STEPS, _LEARNING_RATE = (-5.0, 0.5), 400, 0.05
_PULLS = (0.2, 20)
"""L2 penalties towards `_START`, which keep the weights of a rare action sensible."""


def fit_gate(scores: Floats, lengths: Ints, log_odds: Floats, edited: int) -> Floats:
    """Each array has a row for each sentence. About the first `edited` are of edited text."""
    weights = np.tile(np.array(_START, np.float32), (scores.shape[1], 1))
    wanted, step = _chance(log_odds), Adam(weights).step
    for number in range(_STEPS):
        terms = weights[:, 0] + weights[:, 1] * scores
        totals = np.logaddexp.reduce(terms, axis=1)
        errors = (_chance(totals) - wanted)[:, None] * np.exp(terms - totals[:, None])
        gradient = np.column_stack([errors.sum(axis=0), (errors * scores).sum(axis=0)])
        step(gradient + _PULLS * (weights - _START), _LEARNING_RATE * (1 - number / _STEPS))
    worth = log_hints_per_token(weights, scores[:edited], lengths[:edited])
    weights[:, 0] -= np.quantile(worth.repeat(lengths[:edited]), 1 - _SHARE_PASSED)
    return weights


def _chance(log_odds: Floats) -> Floats:
    found: Floats = 1 / (1 + np.exp(-np.clip(log_odds, -30, 30)))
    return found
