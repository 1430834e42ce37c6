"""A section of a source, its passages, and their findings placed in it."""

from collections.abc import Iterator, Mapping, Sequence

from tbl_lsp.analysis.filtering.silencing import find_directives
from tbl_lsp.hints.check import Finding
from tbl_lsp.hints.checks import punctuation, repeated_word, unpaired_mark
from tbl_lsp.markup.blocks import Block, Prose
from tbl_lsp.markup.continuation import Lead, continuations
from tbl_lsp.markup.rewriting import keeping_line_break, rewrite
from tbl_lsp.text.pairs import facing
from tbl_lsp.text.passages import Passage, passages_in

NO_MARKS: frozenset[str] = frozenset()
DOUBLE_QUOTES = '"“”'


class Section:
    """All in it follows from its source and its lead, so versions of a document share it.

    Offsets are into its own source.
    """

    __slots__ = (
        "blocks", "directives", "findings", "layout", "lead", "leaves", "passages", "quotes",
        "source", "unpaired",
    )  # fmt: skip

    def __init__(self, source: str, lead: Lead, prose: Prose) -> None:
        self.source, self.lead, self.blocks = source, lead, prose.blocks
        self.layout = prose.layout or source
        self.directives = find_directives(source, prose.comments)
        self.quotes = sum(map(self.layout.count, DOUBLE_QUOTES))
        self.passages: list[tuple[Block, int, Passage]] = []
        """Each with its block, and its offset in the block's text."""
        self.unpaired: dict[int, frozenset[str]] = {}
        """By each block's start, the kinds of mark that have no partner in it."""
        continuing, leaves = continuations(prose.blocks, source, lead)
        self.leaves = Lead.FULL_STOP if prose.stands_apart else leaves
        for block, continues in zip(prose.blocks, continuing, strict=True):
            for offset, passage in passages_in(block, source, continues):
                self.passages.append((block, offset, passage))
                if marks := {facing(block.text, offset + at) for at in passage.unpaired}:
                    self.unpaired[block.start] = self.unpaired.get(block.start, NO_MARKS) | marks
        self.findings: list[Finding] | None = None
        """In order, once they are placed."""

    def place(self, found: Mapping[Passage, Sequence[Finding]]) -> None:
        self.findings = sorted(_placed(self, found), key=lambda f: (f.start, f.end, f.code))


def _is_made_by_markup(code: str, block: Block, start: int, end: int) -> bool:
    """A linked title keeps its own mark, and a table's cell may be read a line at a time."""
    if code == punctuation.check.code:
        return block.text[start] in "?!." and block.has_markup_within(start, end)
    return code == unpaired_mark.check.code and block.is_locked(
        *block.source_span(start, start + 1)
    )


def _placed(section: Section, found: Mapping[Passage, Sequence[Finding]]) -> Iterator[Finding]:
    for block, offset, passage in section.passages:
        for finding in found[passage]:
            start, end = offset + finding.start, offset + finding.end
            if _is_made_by_markup(finding.code, block, start, end):
                continue
            end, options = keeping_line_break(
                block, section.source, start, end, finding.replacements
            )
            fixes = [rewrite(block, section.source, start, end, new) for new in options]
            # A speaker's grammar may be quoted faithfully, or be in character.
            is_speech = passage.is_quoted(finding.start)
            # Markup may give one of two like words another role: "the `and` and `or` forms".
            is_split = finding.code == repeated_word.check.code and block.has_markup_within(
                start, end
            )
            is_sure = finding.unambiguous and not (is_speech or is_split) and fixes[0] is not None
            start, end = block.source_span(start, end)
            replacements = tuple(fix for fix in fixes if fix is not None)
            yield finding._replace(
                start=start, end=end, replacements=replacements, unambiguous=is_sure
            )
