"""Withdraws the findings that a baseline or "Ignore" has recorded."""

from collections import Counter
from collections.abc import Sequence

from tbl_lsp.hints.finding import Finding, Record


def without_recorded(findings: list[Finding], records: Sequence[Record]) -> list[Finding]:
    """Each record hides one finding, so a mistake that is made again is shown.

    If no finding has all of a record's words, the nearest word on each side is enough.
    """
    exact = Counter(records)
    remaining = [f for f in findings if not _takes(exact, f.record)]
    near = Counter(Record(code, excerpt.nearest) for code, excerpt in exact.elements())
    if not near:
        return remaining
    return [f for f in remaining if not _takes(near, Record(f.code, f.excerpt.nearest))]


def _takes(unused: Counter[Record], record: Record) -> bool:
    if is_left := unused[record] > 0:
        unused[record] -= 1
    return is_left


def without_record_of(finding: Finding, records: Sequence[Record]) -> list[Record]:
    """Return the records without those that hide this finding."""
    if finding.record in records:
        return [record for record in records if record != finding.record]
    near = Record(finding.code, finding.excerpt.nearest)
    return [r for r in records if Record(r.code, r.excerpt.nearest) != near]
