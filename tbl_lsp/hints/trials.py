"""Tries each fix: its sentence is tagged and checked again with the fix in place."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import islice

from tbl_lsp.hints.check import Finding
from tbl_lsp.sentences import Passage, Sentence, tag_passages
from tbl_lsp.tagging.model import Model

_MOST_FINDINGS_TO_TRY = 8
"""In one sentence. Each trial tags the sentence again, so without a bound time is quadratic."""
_ROUNDS = 2

Found = dict[Sentence, list[Finding]]


def with_working_fixes(
    found: Found, model: Model, find: Callable[[Sentence], list[Finding]]
) -> Found:
    """Keep only the fixes that remove their hint and cause no other, and hints that have one."""
    kept: Found = {sentence: [] for sentence in found}
    pending = []
    for sentence, findings in found.items():
        is_crowded = sum(bool(finding.replacements) for finding in findings) > _MOST_FINDINGS_TO_TRY
        for finding in findings:
            if is_crowded or not finding.replacements:
                kept[sentence].append(finding)
            else:
                pending.append((sentence, finding))
    for _ in range(_ROUNDS):
        trials = [_fixed(s, finding, new) for s, finding in pending for new in finding.replacements]
        outcomes = iter(tag_passages(model, trials) if trials else ())
        tried, pending = pending, []
        for sentence, finding in tried:
            results = zip(
                finding.replacements, islice(outcomes, len(finding.replacements)), strict=True
            )
            caused = {
                new: _caused(
                    sentence, found[sentence], finding, new, [f for s in after for f in find(s)]
                )
                for new, after in results
            }
            if working := tuple(new for new in caused if not caused[new]):
                kept[sentence].append(finding._replace(replacements=working))
            elif finding.unambiguous and (wider := _joined(sentence, finding, *caused.values())):
                pending.append((sentence, wider))
    return {sentence: sorted(findings) for sentence, findings in kept.items()}


def _fixed(sentence: Sentence, finding: Finding, new: str) -> Passage:
    """The sentence alone, with the fix applied."""
    text, kind, italics, continues = sentence.passage
    start, end = sentence.tokens[0].start, sentence.tokens[-1].end
    growth = len(new) - (finding.end - finding.start)
    own = italics[bisect_left(italics, start) : bisect_left(italics, end)]
    moved = tuple(at - start + (growth if at > finding.start else 0) for at in own)
    fixed = text[start : finding.start] + new + text[finding.end : end]
    return Passage(fixed, kind, moved, continues or sentence.follows is not None)


def _caused(
    sentence: Sentence, before: list[Finding], finding: Finding, new: str, after: list[Finding]
) -> list[Finding]:
    """The findings that only the fixed sentence has, with offsets into the fixed passage."""
    origin, growth = sentence.tokens[0].start, len(new) - (finding.end - finding.start)
    expected = {
        (other.code, other.start + (growth if other.start > finding.start else 0))
        for other in before
        if not finding.start <= other.start < finding.end
    }
    moved = (
        f._replace(start=f.start + origin, end=f.end + origin) for f in after if f.replacements
    )
    return [f for f in moved if (f.code, f.start) not in expected]


def _joined(sentence: Sentence, finding: Finding, caused: list[Finding]) -> Finding | None:
    """One fix for a mistake that hid another beside it: "he dont" becomes "he doesn't"."""
    text, new, hidden = sentence.passage.text, finding.replacements[0], caused[0]
    new_end = finding.start + len(new)
    if len(caused) > 1 or hidden.start > new_end + 1 or hidden.end < finding.start - 1:
        return None
    start, end = min(finding.start, hidden.start), finding.end + max(hidden.end - new_end, 0)
    once = text[start : finding.start] + new + text[finding.end : end]
    twice = once[: hidden.start - start] + hidden.replacements[0] + once[hidden.end - start :]
    if twice == text[start:end]:
        return None
    message = f"{finding.message} {hidden.message}"
    return Finding(start, end, message, (twice,), hidden.unambiguous, finding.code)
