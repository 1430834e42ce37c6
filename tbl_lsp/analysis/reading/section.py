"""A section: a run of the source that can be read alone, with its blocks and passages."""

from tbl_lsp.analysis.reading.silencing_comments import find_directives
from tbl_lsp.markup.blocks import Block, Prose
from tbl_lsp.markup.continuation import Lead, continuations
from tbl_lsp.text.pairs import facing
from tbl_lsp.text.passages import Passage, passages_in

NO_MARKS: frozenset[str] = frozenset()
DOUBLE_QUOTES = '"“”'


class Section:
    """A section is immutable, so versions of a document share it. Offsets are into its own source.

    `lead` says how the text before the section ends, and `leaves` how the section itself ends.
    """

    __slots__ = (
        "blocks", "directives", "layout", "lead", "leaves", "passages", "quotes", "source",
        "unpaired",
    )  # fmt: skip

    def __init__(self, source: str, lead: Lead, prose: Prose) -> None:
        self.source, self.lead, self.blocks = source, lead, prose.blocks
        self.layout = prose.layout or source
        self.directives = find_directives(source, prose.comments)
        self.quotes = sum(map(self.layout.count, DOUBLE_QUOTES))
        self.passages: list[tuple[Block, int, Passage]] = []
        """A tuple for each passage: its block, its offset in the block's text, and the passage."""
        self.unpaired: dict[int, frozenset[str]] = {}
        """Maps a block's start to the kinds of bracket and quote that are unpaired in the block."""
        continuing, leaves = continuations(prose.blocks, source, lead)
        self.leaves = Lead.FULL_STOP if prose.stands_apart else leaves
        for block, continues in zip(prose.blocks, continuing, strict=True):
            for offset, passage in passages_in(block, source, continues):
                self.passages.append((block, offset, passage))
                if marks := {facing(block.text, offset + at) for at in passage.unpaired}:
                    self.unpaired[block.start] = self.unpaired.get(block.start, NO_MARKS) | marks
