"""Tries an ignore comment on a copy of the text, before it is offered."""

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.filtering.silencing import Silences
from tbl_lsp.analysis.placing import place
from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.hints.finding import Finding, Record
from tbl_lsp.markup.unchanged import Unchanged


def silences_only(analysis: Analysis, hint: Finding, at: int, comment: str) -> bool:
    """Whether inserting the comment silences this hint, and leaves the prose and other hints."""
    old, source = analysis.outline, analysis.source
    edited = source[:at] + comment + source[at:]
    new = old.edited(edited, Unchanged(at, len(source) - at), hurried=True)
    new.read_through(len(edited))
    shared = set(old.sections) & set(new.sections)
    before, after = ([s for s in own.sections if s not in shared] for own in (old, new))
    if _words(before) != _words(after) or _hints(analysis, before) != _hints(analysis, after):
        return False
    covers = Silences(new.layout, new.directives()).covers
    moved = ((f, f.moved(len(comment)) if f.start >= at else f) for f in analysis.findings())
    return [finding for finding, f in moved if covers(f.code, f.start, f.end)] == [hint]


def _words(sections: list[Section]) -> list[list[str]]:
    return [block.text.split() for section in sections for block in section.blocks]


def _hints(analysis: Analysis, sections: list[Section]) -> list[Record]:
    analysis.analyser.check(passage for section in sections for *_, passage in section.passages)
    return [f.record for section in sections for f in place(section, analysis.analyser.findings)]
