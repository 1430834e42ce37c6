"""Fits each hand-written rule's prior, from how often its edits were right.

A rule prior gives an edit's log odds as a bias plus a weight times the LSTM's log-likelihood ratio.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from tbl_lsp.hints.models.scoring_model import ANY_RULE
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.grammar.labelled_candidates import CandidateGroup

_USUAL = (2.5, 0.6)
"""The bias and the weight of a rule with no training examples."""
_SPREADS = (0.7, 0.12)
"""The standard deviations of a Gaussian prior around `_USUAL`."""
_TEXTBOOK_WEIGHT = 40
"""The weight of a right edit in the loss.

Rules target the mistakes of writers at large, which are rarer in programmers' manuals.
"""
_OVERLOOKED = 0.2
"""The share of a rule's mistakes that editors miss. An edit labelled wrong may thus be right."""
_BIASES, _WEIGHTS = (grid.ravel() for grid in np.mgrid[-3:7:0.2, 0.1:1:0.1])
"""The grid of biases and weights to search."""


def fit_rule_priors(groups: Sequence[CandidateGroup]) -> dict[str, tuple[float, float]]:
    prior = (
        ((_BIASES - _USUAL[0]) / _SPREADS[0]) ** 2 + ((_WEIGHTS - _USUAL[1]) / _SPREADS[1]) ** 2
    ) / 2
    losses = defaultdict[str, Floats](prior.copy)
    for group in groups:
        for log_ratio, rules, is_right in zip(
            group.numeric[:, 0], group.rules, group.is_right, strict=True
        ):
            if rules and (is_right or not any(group.is_right)):
                odds = np.exp(_BIASES + _WEIGHTS * log_ratio)
                if is_right:
                    loss = _TEXTBOOK_WEIGHT * np.log1p(1 / odds)
                else:
                    loss = np.log1p(odds) - np.log1p(_OVERLOOKED * odds)
                for rule in rules:
                    losses[rule] += group.weight * loss
    rule_priors = {ANY_RULE: _USUAL}
    for rule in sorted(losses):
        best = losses[rule].argmin()
        rule_priors[rule] = round(float(_BIASES[best]), 1), round(float(_WEIGHTS[best]), 1)
    return rule_priors
