"""Scores the suggestions for unknown words. They compete with each other, and with no change."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress

import numpy as np

from tbl_lsp.hints.candidate import Candidate
from tbl_lsp.hints.finding import PossibleTerm
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.scoring_model import Features
from tbl_lsp.hints.spelling.context import as_written, context_log_probabilities
from tbl_lsp.hints.spelling.spelling_features import add_context, features_without_context
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Suggester, Suggestion
from tbl_lsp.hints.spelling.unknown_words import UnknownWord

_GOOD_CONTEXT, _HOPELESS = (-1.0, -13.0), -1.0
"""The LSTM skips a word whose log odds, given these good log probabilities, are still hopeless."""
_WORTH_OFFERING = 0.03
"""The share of a word's total odds that a suggestion needs to be offered."""
_WORDS_AT_ONCE = 500


def misspelling(
    unknown: UnknownWord, suggestions: Sequence[Suggestion], confidence: float, certainty: float
) -> Candidate:
    """Make a candidate that still lacks its message. The suggestions replace the same span."""
    span = unknown.start - suggestions[0].before, unknown.end + suggestions[0].after
    fixes, term = tuple(as_written(unknown, s) for s in suggestions), PossibleTerm(unknown.word, ())
    candidate = Candidate(unknown.token, *span, "", fixes, term=term)
    return candidate._replace(confidence=confidence, certainty=certainty)


class Speller:
    def __init__(self, model: SpellingModel, lstm: Lstm, words: Iterable[str] = ()) -> None:
        """`words` are the project's own, which may also be suggested."""
        self._model, self._lstm = model, lstm
        self._suggester = Suggester(model.words, model.rates, words)

    def score(self, unknowns: Sequence[UnknownWord]) -> Iterator[Candidate]:
        """Yield a candidate for each word, in order, unless it is plainly not a typo."""
        found = self._suggester.for_all(unknowns)
        waiting = [(unknown, own) for unknown, own in zip(unknowns, found, strict=True) if own]
        for start in range(0, len(waiting), _WORDS_AT_ONCE):
            yield from self._score(waiting[start : start + _WORDS_AT_ONCE])

    def _score(self, waiting: list[tuple[UnknownWord, list[Suggestion]]]) -> Iterator[Candidate]:
        model, sizes = self._model, np.array([len(own) for _, own in waiting])
        features = features_without_context(waiting, model.words, model.letter_table)
        add_context(features, np.full((sizes.sum(), 2), _GOOD_CONTEXT, np.float32))
        hopes = np.maximum.reduceat(model.scorer.predict(features), sizes.cumsum() - sizes)
        if not (waiting := list(compress(waiting, hopes > _HOPELESS))):
            return
        rows = (hopes > _HOPELESS).repeat(sizes)
        features = Features(features.numeric[rows], list(compress(features.categorical, rows)))
        add_context(features, context_log_probabilities(waiting, self._lstm))
        all_odds = iter(np.exp(np.clip(model.scorer.predict(features), -30, 30)).tolist())
        for unknown, own in waiting:
            odds = [next(all_odds) for _ in own]
            ranked, total = sorted(zip(odds, own, strict=True), reverse=True), sum(odds)
            span = ranked[0][1].before, ranked[0][1].after
            likely = (s for its_odds, s in ranked if its_odds >= _WORTH_OFFERING * total)
            offered = [s for s in likely if (s.before, s.after) == span]
            yield misspelling(unknown, offered, total / (1 + total), max(odds) / (1 + total))
