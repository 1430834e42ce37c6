"""From each section's findings to the document's, which the rest of it can only withdraw."""

from bisect import bisect_left
from operator import itemgetter
from typing import TypeVar

from tbl_lsp.analysis.filtering.neighbours import REACH, is_answered
from tbl_lsp.analysis.filtering.silencing import Directive, Silences
from tbl_lsp.analysis.filtering.word_use import WordUse
from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.analysis.reading.section import DOUBLE_QUOTES, Section
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import unpaired_mark
from tbl_lsp.markup.rewriting import shared_end, shared_start

_CUSTOM, _CUSTOM_SHARE = 3, 0.02

Placed = TypeVar("Placed", Finding, Directive)


def directives_in(outline: Outline, start: int, end: int) -> list[Directive]:
    return [
        d.moved(offset)
        for offset, section in outline.overlapping(start, end)
        for d in section.directives
    ]


class Gatherer:
    """Follows the versions of one document, and looks only at the sections that differ.

    Invariant: all its fields describe `_sections`, which are those of the last one gathered.
    """

    def __init__(self) -> None:
        self._sections: list[Section] = []
        self._size = self._quotes = 0
        self._unanswered: list[Finding] = []
        self._directives: list[Directive] = []
        self._word_use = WordUse()

    def _shared(self, new: list[Section]) -> tuple[int, int]:
        """How many sections are the same at each end."""
        old = self._sections
        head = shared_start(old, new)
        return head, min(shared_end(old, new), min(len(old), len(new)) - head)

    def new_in(self, outline: Outline) -> list[Section]:
        """Of a complete one. All its other sections have their findings."""
        head, tail = self._shared(outline.sections)
        return outline.sections[head : len(outline.sections) - tail]

    def gather(self, outline: Outline) -> list[Finding]:
        """For a complete one, whose sections all have their findings."""
        self._follow(outline)
        findings = self._word_use.not_vouched_for(self._unanswered)
        findings = self._without_customary_quotes(findings, outline.layout)
        if not self._directives:
            return findings
        covers = Silences(outline.layout, self._directives).covers
        return [f for f in findings if not covers(f.code, f.start, f.end)]

    def _follow(self, outline: Outline) -> None:
        old, new, offsets = self._sections, outline.sections, outline.offsets
        head, tail = self._shared(new)
        gone, come = old[head : len(old) - tail], new[head : len(new) - tail]
        self._word_use.replace(gone, come)
        self._quotes += sum(s.quotes for s in come) - sum(s.quotes for s in gone)

        near = outline.overlapping(offsets[head] - REACH - 1, offsets[len(new) - tail] + REACH + 1)
        start, end = (near[0][0], near[-1][0] + len(near[-1][1].source)) if near else (0, 0)
        placed = (f.moved(offset) for offset, section in near for f in section.findings or ())
        unanswered = [finding for finding in placed if not is_answered(finding, outline)]
        growth = len(outline.source) - self._size
        self._unanswered = _spliced(self._unanswered, start, end, growth, unanswered)
        self._directives = _spliced(
            self._directives, start, end, growth, directives_in(outline, start, end)
        )
        self._sections, self._size = new, len(outline.source)

    def _without_customary_quotes(self, findings: list[Finding], layout: str) -> list[Finding]:
        """In excerpts, subtitles and verse, it is the custom for quotations to cross paragraphs."""
        code = unpaired_mark.check.code
        others = [
            f
            for f in findings
            if f.code != code or f.replacements or layout[f.start] not in DOUBLE_QUOTES
        ]
        is_custom = len(findings) - len(others) >= max(_CUSTOM, _CUSTOM_SHARE * self._quotes)
        return others if is_custom else findings


def _spliced(
    old: list[Placed], start: int, end: int, growth: int, new: list[Placed]
) -> list[Placed]:
    """With `new` for a span of the later version, which lies between two cuts."""
    first, last = (bisect_left(old, at, key=itemgetter(0)) for at in (start, end - growth))
    return old[:first] + new + [one.moved(growth) for one in old[last:]]
