"""From suspects to misspellings: each candidate competes with the others, and with no change."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.scoring_model import Features
from tbl_lsp.hints.spelling.context import as_written, context_log_probabilities
from tbl_lsp.hints.spelling.spelling_features import add_context, features_without_context
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Suggester, Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord

_GOOD_FIT = (-1.0, -13.0)
_HOPELESS = -1.0
"""A suspect whose log odds are lower even with a good fit is not worth the network's time."""
_WORTH_OFFERING = 0.03
"""The share of the odds that a further suggestion needs."""
_WORDS_AT_ONCE = 500


class Misspelling(NamedTuple):
    unknown: UnknownWord
    start: int
    end: int
    suggestions: tuple[str, ...]
    confidence: float
    """That the word is a slip."""
    certainty: float
    """That the first suggestion was meant."""


def _misspelling(
    unknown: UnknownWord, candidates: list[Suggestion], odds: list[float]
) -> Misspelling:
    ranked = sorted(zip(odds, candidates, strict=True), reverse=True)
    (best_odds, best), total = ranked[0], sum(odds)
    suggestions = tuple(
        as_written(unknown, one)
        for own, one in ranked
        if (one.before, one.after) == (best.before, best.after) and own >= _WORTH_OFFERING * total
    )
    start, end = unknown.start - best.before, unknown.end + best.after
    return Misspelling(
        unknown, start, end, suggestions, total / (1 + total), best_odds / (1 + total)
    )


class Speller:
    def __init__(self, model: SpellingModel, lstm: Lstm, words: Iterable[str] = ()) -> None:
        """`words` are the project's own, which may also be suggested."""
        self._model, self._lstm = model, lstm
        self._candidates = Suggester(model.words, model.rates, words)

    def weigh(self, unknowns: Sequence[UnknownWord]) -> Iterator[Misspelling]:
        """In order, leaving out those that are plainly not slips."""
        found = self._candidates.for_all(unknowns)
        waiting = [(unknown, own) for unknown, own in zip(unknowns, found, strict=True) if own]
        for start in range(0, len(waiting), _WORDS_AT_ONCE):
            yield from self._weigh(waiting[start : start + _WORDS_AT_ONCE])

    def _weigh(self, waiting: list[tuple[UnknownWord, list[Suggestion]]]) -> Iterator[Misspelling]:
        model, sizes = self._model, np.array([len(own) for _, own in waiting])
        numeric, categorical, rules = features_without_context(
            waiting, model.words, model.letter_table
        )
        add_context(numeric, np.full((len(numeric), 2), _GOOD_FIT, np.float32))
        hopes = model.scorer.predict(Features(numeric, categorical, rules)).odds
        is_hopeful = np.maximum.reduceat(hopes, sizes.cumsum() - sizes) > _HOPELESS
        if not (waiting := list(compress(waiting, is_hopeful))):
            return
        rows = is_hopeful.repeat(sizes)
        numeric, categorical = numeric[rows], list(compress(categorical, rows))
        add_context(numeric, context_log_probabilities(waiting, self._lstm))
        log_odds = model.scorer.predict(
            Features(numeric, categorical, rules[: len(categorical)])
        ).odds
        odds = iter(np.exp(np.clip(log_odds, -30, 30)).tolist())
        for unknown, own in waiting:
            yield _misspelling(unknown, own, [next(odds) for _ in own])
