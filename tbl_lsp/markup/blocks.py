"""What every format's reader produces: blocks of prose that map back to the source."""

from bisect import bisect_right
from enum import Enum
from itertools import pairwise
from typing import NamedTuple

OPAQUE = "\ufffc"
"""The character that takes the place of inline code, math and the like in a block's text."""

Span = tuple[int, int]
Escapes = tuple[tuple[str, str], ...]
"""Pairs of a character and the escape that a fix must write for it."""
_LONGEST_WORD = 40


class Kind(Enum):
    PARAGRAPH = "paragraph"
    FRAGMENT = "fragment"
    """List items, table cells, captions and comments, which need not be whole sentences."""
    HEADING = "heading"


class Piece(NamedTuple):
    """A run of a block's text, either copied from the source or substituted for a span of it.

    `offset` is its position in the block's text. `start` and `end` are positions in the source.
    """

    offset: int
    start: int
    end: int
    copied: bool


class Block(NamedTuple):
    text: str
    kind: Kind
    pieces: tuple[Piece, ...]
    italics: tuple[int, ...] = ()
    """The offsets of single words in italics or links. Such words are often names of things."""
    locked: tuple[Span, ...] = ()
    """Source spans that no fix may change, as other markup depends on their text or width."""
    is_quotation: bool = False
    """Whether the block is set off from a sentence that may continue after it."""
    escapes: Escapes = ()
    """The escapes that a fix needs if the block is a quoted value, which cannot hold a comment."""

    @property
    def start(self) -> int:
        return self.pieces[0].start

    @property
    def end(self) -> int:
        return self.pieces[-1].end

    def _piece_index(self, offset: int) -> int:
        return bisect_right(self.pieces, offset, key=lambda piece: piece.offset) - 1

    def source_span(self, start: int, end: int) -> Span:
        """Return the source span for a non-empty span of the block's text."""
        first, last = (self.pieces[self._piece_index(offset)] for offset in (start, end - 1))
        return (
            first.start + (start - first.offset if first.copied else 0),
            last.start + end - last.offset if last.copied else last.end,
        )

    def offset_of(self, position: int) -> int | None:
        """Return the offset in the block's text for a source position, or None if it is markup."""
        index = bisect_right(self.pieces, position, key=lambda piece: piece.start) - 1
        piece = self.pieces[index]
        if index < 0 or position >= piece.end:
            return None
        return piece.offset + (position - piece.start if piece.copied else 0)

    def is_locked(self, start: int, end: int) -> bool:
        """Whether a source span overlaps a locked span. `locked` must be sorted by start."""
        index = bisect_right(self.locked, end - 1, key=lambda span: span[0])
        spans = (*self.locked[:1], *self.locked[max(index - 1, 0) : index])
        return any(low < end and start < high for low, high in spans)

    def has_markup_within(self, start: int, end: int) -> bool:
        pieces = self.pieces[self._piece_index(start) : self._piece_index(end - 1) + 1]
        gaps = any(a.end != b.start for a, b in pairwise(pieces))
        return gaps or OPAQUE in self.text[start:end]


class Prose(NamedTuple):
    blocks: list[Block]
    """The blocks, sorted by start. Only an aside, such as a footnote, lies inside another block."""
    comments: list[Span]
    unfinished: bool = False
    """Whether the source ends inside something, such as a code fence, that takes what follows."""
    layout: str = ""
    """The text as its writer sees it, if the source wraps it in data such as a notebook's JSON.

    It is padded to the source's length, so that offsets agree. Other formats leave it empty.
    """
    stands_apart: bool = False
    """Whether the text that follows always starts a new sentence, as it does after front matter."""


class ProseBuilder:
    """Collects prose from left to right."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.kind = Kind.PARAGRAPH
        self.quotations = 0
        """The number of block quotations that are open."""
        self.escapes: Escapes = ()
        self._asides: ProseBuilder | None = None
        self._blocks: list[Block] = []
        self._comments: list[Span] = []
        self._texts: list[str] = []
        self._pieces: list[Piece] = []
        self._italics: list[int] = []
        self._locked: list[Span] = []
        self._length = 0
        self._position = 0

    @property
    def asides(self) -> "ProseBuilder":
        """The builder for asides: footnotes and alt text, which do not end their sentence."""
        self._asides = self._asides or ProseBuilder(self.source)
        return self._asides

    def _add(self, start: int, end: int, text: str, copied: bool) -> None:
        if start >= end or start < self._position or not text:
            return
        if not self._pieces and text.isspace():
            return
        if copied and self._pieces and self._pieces[-1].copied and self._position == start:
            self._pieces[-1] = self._pieces[-1]._replace(end=end)
        else:
            self._pieces.append(Piece(self._length, start, end, copied))
        self._texts.append(text)
        self._length += len(text)
        self._position = end

    def copy(self, start: int, end: int) -> None:
        self._add(start, end, self.source[start:end], True)

    def substitute(self, start: int, end: int, text: str) -> None:
        """Add `text` in place of a source span, such as an entity or a wrapped line's margin."""
        self._add(start, end, text, False)

    def opaque(self, start: int, end: int) -> None:
        self._add(start, end, OPAQUE, False)

    def italicise(self, start: int, end: int) -> None:
        """Record a span in italics or a link, if it is a single word. Call before copying it."""
        if 0 < end - start < _LONGEST_WORD and self.source[start:end].isalpha():
            self._italics.append(self._length)

    def lock(self, start: int, end: int) -> None:
        self._locked.append((start, end))

    def comment(self, start: int, end: int) -> None:
        self._comments.append((start, end))

    def end_block(self, next_kind: Kind = Kind.PARAGRAPH) -> None:
        if self._pieces:
            text = "".join(self._texts)
            italics, locked = tuple(self._italics), tuple(self._locked)
            self._blocks.append(
                Block(
                    text,
                    self.kind,
                    tuple(self._pieces),
                    italics,
                    locked,
                    self.quotations > 0,
                    self.escapes,
                )
            )
        self._texts, self._pieces, self._italics, self._locked, self._length = [], [], [], [], 0
        self.kind = next_kind

    def finish(self, unfinished: bool = False) -> Prose:
        prose, builder = Prose([], [], unfinished), self
        while True:
            builder.end_block()
            prose.blocks.extend(builder._blocks)
            prose.comments.extend(builder._comments)
            if not builder._asides:
                break
            builder = builder._asides
        if self._asides:
            prose.blocks.sort(key=lambda block: block.start)
            prose.comments.sort()
        return prose
