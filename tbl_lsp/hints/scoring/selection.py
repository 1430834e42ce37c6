"""The one place that decides between candidates whose spans overlap."""

from collections.abc import Iterable, Iterator, Sequence
from math import exp

from tbl_lsp.hints.candidate import Candidate, by_passage
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Caveat, Finding

SENSITIVITIES = {"low": 0.95, "normal": 0.8, "high": 0.45}
"""The confidence that a grammar hint needs."""
LEAST_MARGIN = -3.0
"""The most that a document with many mistakes lowers the encoder's threshold, in log odds."""

_LATER_FIX_PENALTY = 2.5
"""The rank that a fix loses for each place down its rule's list, which has the best first."""
_WORTH_OFFERING = 3.5
"""How far below the best fix another may rank and still be offered."""
_CLOSE_RATIO = 6.5
"""A rival is a close reading unless its log-likelihood ratio is this much below the best fix's."""


def overlap(one: Candidate, other: Candidate) -> bool:
    return other.start < one.end and one.start < other.end


def merge_equal_edits(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Keep the first candidate for each edit, and give it the ids of every rule that agrees."""
    merged: dict[object, Candidate] = {}
    for candidate in candidates:
        first = merged.get(key := (candidate.sentence, candidate.edit))
        merged[key] = first._replace(rules=first.rules + candidate.rules) if first else candidate
    return list(merged.values())


def best_of_rivals(scored: Iterable[Candidate]) -> Iterator[Candidate]:
    """Merge overlapping candidates into the best, whose confidence is then that any is right."""
    for candidates in by_passage(scored):
        run: list[Candidate] = []  # settling each run of overlaps alone keeps time linear
        end = 0
        for candidate in sorted(candidates, key=lambda c: c.start):
            if candidate.start >= end:
                yield from _settle(run)
                run = []
            run.append(candidate)
            end = max(end, candidate.end)
        yield from _settle(run)


def likely(scored: Iterable[Candidate], least_confidence: float) -> list[Candidate]:
    return [c for c in best_of_rivals(scored) if c.confidence >= least_confidence]


def _settle(run: list[Candidate]) -> Iterator[Candidate]:
    waiting = sorted(run, key=lambda c: _LATER_FIX_PENALTY * c.preference - c.rank)
    while waiting:
        best = waiting[0]
        rivals = [c for c in waiting if overlap(best, c)]
        waiting = [c for c in waiting if not overlap(best, c)]
        odds = [exp(min(rival.log_odds, 30)) for rival in rivals]
        total, fixes = 1 + sum(odds), tuple(dict.fromkeys(filter(None, _fixes(best, rivals))))
        is_close = any(c.log_ratio > best.log_ratio - _CLOSE_RATIO for c in rivals if c is not best)
        best = best.noting(Caveat.CLOSE_READING, is_close)
        yield best._replace(replacements=fixes, confidence=1 - 1 / total, certainty=odds[0] / total)


def _fixes(best: Candidate, rivals: list[Candidate]) -> Iterator[str]:
    """Yield the fixes of the best candidate's rule, and the likely others that fit in its span."""
    text = best.sentence.passage.text
    for rival in rivals:
        is_same_span = (rival.start, rival.end) == (best.start, best.end)
        if rival is best or (is_same_span and best.rules and rival.rules[:1] == best.rules[:1]):
            yield rival.replacements[0]
        elif rival.rank >= best.rank - _WORTH_OFFERING:
            start, end, new = rival.edit
            if best.start <= start and end <= best.end:
                yield text[best.start : start] + new + text[end : best.end]


def without_overlaps(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Keep the more confident of two overlapping fixes. Merge a missing capital into its rival."""
    selected = []
    for own in by_passage(candidates):
        spare = [c for c in own if check_for(c.code).is_last_resort]
        own = [c for c in own if not check_for(c.code).is_last_resort]
        alone = [c for c in own if not c.replacements or check_for(c.code).encloses_hints]
        others = [c for c in own if c.replacements and not check_for(c.code).encloses_hints]
        kept: list[Candidate] = []
        for candidate in sorted(others, key=lambda c: (c.start, _only_capitalises(c), -c.end)):
            if not kept or candidate.start >= kept[-1].end:
                kept.append(candidate)
            elif candidate.start == kept[-1].start and _only_capitalises(candidate):
                capitalised = tuple(new[0].upper() + new[1:] for new in kept[-1].replacements)
                kept[-1] = kept[-1]._replace(replacements=capitalised)
            elif candidate.confidence > kept[-1].confidence:
                kept[-1] = candidate
        taken = {at for c in kept for at in range(c.start, c.end)} if spare else ()
        alone += [c for c in spare if c.start not in taken]
        selected += sorted(dict.fromkeys(alone + kept), key=lambda c: (c.start, c.end, c.message))
    return selected


def _only_capitalises(candidate: Candidate) -> bool:
    old = candidate.sentence.passage.text[candidate.start : candidate.end]
    return candidate.replacements == (old.capitalize(),)


def not_outranked(
    misspellings: Iterable[Candidate], others: Sequence[Candidate]
) -> list[Candidate]:
    """Drop each misspelling that starts inside a rule's hint, if its check `outranks_speller`."""
    knowing = (c for c in others if c.rules and check_for(c.code).outranks_speller)
    known = {(c.sentence, at) for c in knowing for at in range(c.start, c.end)}
    return [c for c in misspellings if (c.sentence, c.start) not in known]


def applicable_together(findings: Iterable[Finding]) -> list[Finding]:
    """Drop each of the sorted findings that overlaps an earlier one, as a house rule's may."""
    chosen: list[Finding] = []
    for finding in findings:
        if not chosen or finding.start >= chosen[-1].end:
            chosen.append(finding)
    return chosen
