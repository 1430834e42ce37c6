"""Moves findings from their passages' text to the source, with fixes that leave markup whole."""

from collections.abc import Mapping, Sequence

from tbl_lsp.analysis.reading.section import Section
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Caveat, Finding
from tbl_lsp.markup.blocks import Block
from tbl_lsp.markup.rewriting import keeping_line_break, rewrite
from tbl_lsp.text.excerpts import excerpt_of
from tbl_lsp.text.passages import Passage


def place(section: Section, found: Mapping[Passage, Sequence[Finding]]) -> list[Finding]:
    """Return a section's findings so far, in order, with offsets into the section's source."""
    placed = (
        _placed(finding.moved(offset), block, section.source)
        for block, offset, passage in section.passages
        for finding in found.get(passage, ())
    )
    return sorted(filter(None, placed), key=lambda f: (f.start, f.end, f.code))


def _placed(finding: Finding, block: Block, source: str) -> Finding | None:
    start, end, caveats = finding.start, finding.end, finding.caveats
    is_made_by_markup = check_for(finding.code).is_made_by_markup
    if is_made_by_markup and is_made_by_markup(block, start, end):
        return None
    end, options = keeping_line_break(block, source, start, end, finding.replacements)
    fixes = [rewrite(block, source, start, end, new) for new in options]
    if fixes and fixes[0] is None:
        caveats |= Caveat.FIRST_FIX_DROPPED
    if block.has_markup_within(start, end):
        caveats |= Caveat.SPANS_MARKUP
    excerpt = excerpt_of(block.text, finding.start, finding.end)
    start, end = block.source_span(start, end)
    replacements = tuple(fix for fix in fixes if fix is not None)
    return finding._replace(
        start=start, end=end, replacements=replacements, caveats=caveats, excerpt=excerpt
    )
