"""Learns from each hand-written rule's record how far to trust it."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from tbl_lsp.hints.models.scoring_model import ANY_RULE
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.training.grammar.labelled_candidates import CandidateGroup

_USUAL = (2.5, 0.6)
"""What a rule starts with: its log odds at no gain, and the weight of the gain."""
_SPREADS = (0.7, 0.12)
_TEXTBOOK_WEIGHT = 25
"""The rules know the mistakes of writers at large, which are rarer in programmers' manuals."""
_OVERLOOKED = 0.2
"""The share of a rule's mistakes that editors leave in, so that its hint there is right."""
_ODDS, _WEIGHTS = (grid.ravel() for grid in np.mgrid[-3:7:0.2, 0.1:1:0.1])


def fit_rule_priors(groups: Sequence[CandidateGroup]) -> dict[str, tuple[float, float]]:
    prior = (
        ((_ODDS - _USUAL[0]) / _SPREADS[0]) ** 2 + ((_WEIGHTS - _USUAL[1]) / _SPREADS[1]) ** 2
    ) / 2
    losses = defaultdict[str, Floats](prior.copy)
    for group in groups:
        for log_ratio, rules, is_right in zip(
            group.numeric[:, 0], group.rules, group.is_right, strict=True
        ):
            if rules and (is_right or not any(group.is_right)):
                odds = np.exp(_ODDS + _WEIGHTS * log_ratio)
                if is_right:
                    loss = _TEXTBOOK_WEIGHT * np.log1p(1 / odds)
                else:
                    loss = np.log1p(odds) - np.log1p(_OVERLOOKED * odds)
                for rule in rules:
                    losses[rule] += group.weight * loss
    rule_priors = {ANY_RULE: _USUAL}
    for rule in sorted(losses):
        best = losses[rule].argmin()
        rule_priors[rule] = round(float(_ODDS[best]), 1), round(float(_WEIGHTS[best]), 1)
    return rule_priors
