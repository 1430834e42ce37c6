"""Rival repairs compete, and the likeliest becomes a hint with a confidence."""

from collections.abc import Iterator, Sequence
from math import exp
from typing import NamedTuple

from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.proposers.check_rules import Proposal

SENSITIVITIES = {"low": 0.95, "normal": 0.8, "high": 0.45}
"""The confidence that a hint needs."""

_NEARLY_CERTAIN = 0.96
_LATER_FIX = 2.5
_WORTH_OFFERING = 3.5
"""How far a further fix may rank below the first."""


class Weighed(NamedTuple):
    """The numbers are as in `judge.Ruling`."""

    proposal: Proposal
    odds: float
    rank: float


def verdicts(proposals: Sequence[Weighed]) -> Iterator[Finding]:
    """For those of one sentence. Each run that overlaps is settled alone, so time is linear."""
    run: list[Weighed] = []
    end = 0
    for one in sorted(proposals, key=lambda one: one.proposal.finding.start):
        if one.proposal.finding.start >= end:
            yield from _settle(run)
            run = []
        run.append(one)
        end = max(end, one.proposal.finding.end)
    yield from _settle(run)


def _settle(run: list[Weighed]) -> Iterator[Finding]:
    waiting = sorted(run, key=_order)
    while waiting:
        finding = waiting[0].proposal.finding
        rivals = [one for one in waiting if finding.overlaps(one.proposal.finding)]
        waiting = [one for one in waiting if not finding.overlaps(one.proposal.finding)]
        total = 1 + sum(_odds(one.odds) for one in rivals)
        yield finding._replace(
            replacements=tuple(dict.fromkeys(filter(None, _replacements(rivals)))),
            unambiguous=finding.unambiguous and _odds(rivals[0].odds) / total >= _NEARLY_CERTAIN,
            confidence=1 - 1 / total,
        )


def _order(one: Weighed) -> float:
    """A rule lists its fixes best first, and it takes good evidence to overturn that."""
    _, finding, replacement = one.proposal
    return _LATER_FIX * finding.replacements.index(replacement) - one.rank


def _odds(log_odds: float) -> float:
    return exp(min(log_odds, 30))


def _replacements(rivals: list[Weighed]) -> Iterator[str]:
    """The first one's own, and the likely others that lie within its span."""
    best = rivals[0].proposal
    text, start, end = best.repair.sentence.passage.text, best.finding.start, best.finding.end
    for (repair, finding, replacement), _, rank in rivals:
        is_likely = rank >= rivals[0].rank - _WORTH_OFFERING
        if finding is best.finding:
            yield replacement
        elif is_likely and start <= repair.start and repair.end <= end:
            yield text[start : repair.start] + repair.new + text[repair.end : end]
