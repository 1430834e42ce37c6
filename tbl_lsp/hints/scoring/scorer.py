"""Scores grammar candidates from their features."""

from collections.abc import Callable, Sequence

import numpy as np

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.models.scoring_model import ANY_RULE, LOG_RATIO, Features, ScoringModel

_RATIO_WEIGHT, _HEAD_START = 0.3, 2.5


class GrammarScorer:
    def __init__(
        self, model: ScoringModel, features_of: Callable[[Sequence[Candidate]], Features]
    ) -> None:
        self._model, self._features_of = model, features_of

    def score(self, candidates: Sequence[Candidate]) -> list[Candidate]:
        features, priors = self._features_of(candidates), self._model.rule_priors
        predicted, ratios = self._model.predict(features), features.numeric[:, LOG_RATIO]
        # The features mislead in text unlike the training set, so a rule's prior sets a floor.
        by_rule = np.full(len(candidates), -np.inf, np.float32)
        for row, candidate in enumerate(candidates):
            for bias, weight in (priors.get(rule, priors[ANY_RULE]) for rule in candidate.rules):
                by_rule[row] = max(by_rule[row], bias + weight * ratios[row])
        # Log odds saturate on clear mistakes, so the likelihood ratio breaks ties between rivals.
        # A rule's candidate gets a bonus. Any other is penalised unless its log odds are high.
        head_starts = _HEAD_START * np.where(np.isfinite(by_rule), 1, np.clip(predicted - 1, -2, 0))
        ranks = predicted + _RATIO_WEIGHT * ratios + head_starts
        scores = zip(candidates, np.maximum(predicted, by_rule), ratios, ranks, strict=True)
        return [
            c._replace(log_odds=odds, log_ratio=ratio, rank=rank) for c, odds, ratio, rank in scores
        ]
