"""From suspects to misspellings: each candidate competes with the others, and with no change."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.encoding import Reader
from tbl_lsp.hints.models.scoring_model import Evidence
from tbl_lsp.hints.spelling.context import as_written, context_fits
from tbl_lsp.hints.spelling.spelling_features import add_context, evidence_alone
from tbl_lsp.hints.spelling.spelling_model import SpellingModel
from tbl_lsp.hints.spelling.suggestions import Candidate, Candidates
from tbl_lsp.hints.spelling.unknown_words import Suspect

_GOOD_FIT = (-1.0, -13.0)
_HOPELESS = -1.0
"""A suspect whose log odds are lower even with a good fit is not worth the network's time."""
_WORTH_OFFERING = 0.03
"""The share of the odds that a further suggestion needs."""
_SUSPECTS_AT_ONCE = 500


class Misspelling(NamedTuple):
    suspect: Suspect
    start: int
    end: int
    suggestions: tuple[str, ...]
    confidence: float
    """That the word is a slip."""
    certainty: float
    """That the first suggestion was meant."""


def _misspelling(suspect: Suspect, candidates: list[Candidate], odds: list[float]) -> Misspelling:
    ranked = sorted(zip(odds, candidates, strict=True), reverse=True)
    (best_odds, best), total = ranked[0], sum(odds)
    suggestions = tuple(
        as_written(suspect, one)
        for own, one in ranked
        if (one.before, one.after) == (best.before, best.after) and own >= _WORTH_OFFERING * total
    )
    start, end = suspect.start - best.before, suspect.end + best.after
    return Misspelling(
        suspect, start, end, suggestions, total / (1 + total), best_odds / (1 + total)
    )


class Speller:
    def __init__(self, model: SpellingModel, reader: Reader, words: Iterable[str] = ()) -> None:
        """`words` are the project's own, which may also be suggested."""
        self._model, self._reader = model, reader
        self._candidates = Candidates(model.words, model.rates, words)

    def weigh(self, suspects: Sequence[Suspect]) -> Iterator[Misspelling]:
        """In order, leaving out those that are plainly not slips."""
        found = self._candidates.for_all(suspects)
        waiting = [(suspect, own) for suspect, own in zip(suspects, found, strict=True) if own]
        for start in range(0, len(waiting), _SUSPECTS_AT_ONCE):
            yield from self._weigh(waiting[start : start + _SUSPECTS_AT_ONCE])

    def _weigh(self, waiting: list[tuple[Suspect, list[Candidate]]]) -> Iterator[Misspelling]:
        model, sizes = self._model, np.array([len(own) for _, own in waiting])
        measures, clues, rules = evidence_alone(waiting, model.words, model.letter_table)
        add_context(measures, np.full((len(measures), 2), _GOOD_FIT, np.float32))
        hopes = model.judge.rule_on(Evidence(measures, clues, rules)).odds
        is_hopeful = np.maximum.reduceat(hopes, sizes.cumsum() - sizes) > _HOPELESS
        if not (waiting := list(compress(waiting, is_hopeful))):
            return
        rows = is_hopeful.repeat(sizes)
        measures, clues = measures[rows], list(compress(clues, rows))
        add_context(measures, context_fits(waiting, self._reader))
        log_odds = model.judge.rule_on(Evidence(measures, clues, rules[: len(clues)])).odds
        odds = iter(np.exp(np.clip(log_odds, -30, 30)).tolist())
        for suspect, own in waiting:
            yield _misspelling(suspect, own, [next(odds) for _ in own])
