"""Joins the sections' findings, and withdraws those that the rest of the document rules out."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Set
from operator import itemgetter
from typing import TypeVar

from tbl_lsp.analysis.filtering.characters_speech import without_characters_grammar
from tbl_lsp.analysis.filtering.document_language import DocumentLanguage, in_english_passages
from tbl_lsp.analysis.filtering.mistake_rate import MistakeRate
from tbl_lsp.analysis.filtering.neighbours import REACH, is_answered
from tbl_lsp.analysis.filtering.silencing import Silences
from tbl_lsp.analysis.filtering.word_use import WordUse
from tbl_lsp.analysis.reading.outline import Outline
from tbl_lsp.analysis.reading.section import DOUBLE_QUOTES, Section
from tbl_lsp.analysis.reading.silencing_comments import Directive
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.hints.check import Answer
from tbl_lsp.hints.finding import Finding
from tbl_lsp.markup.rewriting import shared_end, shared_start

_ABOUT_PAIRS = {code for code, check in CHECKS.items() if check.answered_by is Answer.PARTNER_MARK}
_CUSTOM, _CUSTOM_SHARE = 3, 0.02
"""The least count, and share of all quotes, at which unpaired quotes are the document's style."""

Placed = TypeVar("Placed", Finding, Directive)


class DocumentFilter:
    """Follows the versions of one document, and looks again only at the sections that differ.

    Invariant: every field describes `_sections`, the version that was filtered last.
    """

    def __init__(self, format_name: str, *, has_encoder: bool) -> None:
        self.is_english, self.has_run = True, False
        self._language = DocumentLanguage(format_name)
        self._sections: list[Section] = []
        self._placed: dict[Section, list[Finding]] = {}
        self._unfinished: Set[Section] = set()
        self._size = self._prose_size = self._quotes = 0
        self._unanswered: list[Finding] = []
        self._directives: list[Directive] = []
        self._word_use = WordUse()
        self._mistake_rate = MistakeRate() if has_encoder else None

    def changed_sections(self, outline: Outline) -> dict[Section, int]:
        """Return the sections that differ from the last version, or were unfinished, with offsets.

        The outline must be fully read.
        """
        sections, offsets = outline.sections, outline.offsets
        head, tail = self._shared(sections)
        new = range(head, len(sections) - tail)
        if not self._unfinished:
            return {sections[number]: offsets[number] for number in new}
        every = enumerate(sections)
        return {s: offsets[n] for n, s in every if n in new or s in self._unfinished}

    def apply(
        self,
        outline: Outline,
        placed: Mapping[Section, list[Finding]],
        unfinished: Set[Section],
        *,
        is_whole: bool,
    ) -> list[Finding]:
        """Return the document's findings. `placed` has those of the `changed_sections`.

        The findings of the `unfinished` sections will change. Unless `is_whole`, some are missing.
        """
        self._follow(outline, placed)
        self._unfinished, self.has_run = unfinished, True
        findings = self._word_use.without_own_terms(self._unanswered)
        self.is_english = self._language.is_english(outline)
        if not self.is_english:
            findings = in_english_passages(findings, outline)
        findings = self._without_customary_quotes(findings, outline.layout, is_whole)
        findings = without_characters_grammar(findings, is_whole)
        if self._directives:
            covers = Silences(outline.layout, self._directives).covers
            findings = [f for f in findings if not covers(f.code, f.start, f.end)]
        if not is_whole:  # which side is the commoner is not known yet
            findings = [finding for finding in findings if not finding.choice]
        findings = _without_usual_choices(findings)
        if self._mistake_rate:
            return self._mistake_rate.likely_enough(findings, self._prose_size, not unfinished)
        return findings

    def _shared(self, new: list[Section]) -> tuple[int, int]:
        """Count the leading and the trailing sections that are the same as in the last version."""
        old = self._sections
        head = shared_start(old, new)
        return head, min(shared_end(old, new), min(len(old), len(new)) - head)

    def _follow(self, outline: Outline, placed: Mapping[Section, list[Finding]]) -> None:
        """Update every field to describe this outline, looking only at and near what changed."""
        old, new, offsets = self._sections, outline.sections, outline.offsets
        head, tail = self._shared(new)
        removed, added = old[head : len(old) - tail], new[head : len(new) - tail]
        for section in (*removed, *placed):
            self._placed.pop(section, None)
        self._placed.update(item for item in placed.items() if item[1])
        self._recount(Counter(removed), Counter(added))

        first, last = (0, len(new)) if self._unfinished else (head, len(new) - tail)
        near = outline.overlapping(offsets[first] - REACH - 1, offsets[last] + REACH + 1)
        start, end = (near[0][0], near[-1][0] + len(near[-1][1].source)) if near else (0, 0)
        moved = (f.moved(offset) for offset, section in near for f in self._placed.get(section, ()))
        unanswered = [finding for finding in moved if not is_answered(finding, outline)]
        growth, directives = len(outline.source) - self._size, outline.directives(start, end)
        self._unanswered = _spliced(self._unanswered, start, end, growth, unanswered)
        self._directives = _spliced(self._directives, start, end, growth, directives)
        self._sections, self._size = new, len(outline.source)

    def _recount(self, before: Counter[Section], after: Counter[Section]) -> None:
        """Update the counts. The sections between two distant edits are in both, and cancel out."""
        removed, added = list((before - after).elements()), list((after - before).elements())
        self._word_use.replace(removed, added)
        self._language.replace(removed, added)
        self._quotes += sum(s.quotes for s in added) - sum(s.quotes for s in removed)
        self._prose_size += _prose_size(added) - _prose_size(removed)

    def _without_customary_quotes(
        self, findings: list[Finding], layout: str, is_whole: bool
    ) -> list[Finding]:
        """Drop the findings about unpaired double quotes if the document has many, or may have.

        In excerpts, subtitles and verse, it is the custom for quotations to cross paragraphs.
        """
        others = [
            f
            for f in findings
            if f.code not in _ABOUT_PAIRS or f.replacements or layout[f.start] not in DOUBLE_QUOTES
        ]
        is_custom = len(findings) - len(others) >= max(_CUSTOM, _CUSTOM_SHARE * self._quotes)
        return others if is_custom or not is_whole else findings


def _without_usual_choices(findings: list[Finding]) -> list[Finding]:
    """Drop the findings on the commoner side of each matter. In a tie, the first side wins."""
    if not (counts := Counter(finding.choice for finding in findings if finding.choice)):
        return findings
    usual = {choice.matter: choice for choice, _ in reversed(counts.most_common())}
    return [f for f in findings if not f.choice or f.choice != usual[f.choice.matter]]


def _prose_size(sections: list[Section]) -> int:
    return sum(len(block.text) for section in sections for block in section.blocks)


def _spliced(
    old: list[Placed], start: int, end: int, growth: int, new: list[Placed]
) -> list[Placed]:
    """Replace the items in a span with `new`, and shift the items after it by `growth`.

    `start` and `end` are offsets into the later version.
    """
    first, last = (bisect_left(old, at, key=itemgetter(0)) for at in (start, end - growth))
    return old[:first] + new + [item.moved(growth) for item in old[last:]]
