"""The Markdown cells of a Jupyter notebook, with offsets into its JSON.

No JSON library gives offsets, and a fix must leave every other byte as it is.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from tbl_lsp.markup.blocks import Block, Kind, Piece, Prose, Span
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.preambles import FRONT_MATTER
from tbl_lsp.markup.readers.markdown import read_markdown

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+(?:"(?P<key>\s*:)?)?|[{}\[\]]', re.DOTALL)
_ESCAPE = re.compile(
    r'\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]'
)
_ESCAPES = (('"', '\\"'), ("\\", "\\\\"), ("\n", "\\n"), ("\r", "\\r"), ("\t", "\\t"))


@dataclass
class Cell:
    start: int
    kind: str = ""
    strings: list[Span] = field(default_factory=list)
    """The spans of the JSON strings that hold the cell's source, without their quotes."""


def cells_of(source: str) -> list[Cell]:
    cells: list[Cell] = []
    keys: list[str] = []
    """The latest key in each open object, and "" for each open array."""
    for token in _TOKEN.finditer(source):
        in_cell = keys[:2] == ["cells", ""] and len(keys) <= 4
        if token[0] in "{[":
            cells += [Cell(token.start())] * (in_cell and len(keys) == 2)
            keys.append("")
        elif token[0] in "}]":
            del keys[-1:]
        elif token["key"] and keys:
            keys[-1] = source[token.start() + 1 : token.start("key") - 1]
        elif in_cell and keys[2:] == ["cell_type"]:
            cells[-1].kind = token[0].strip('"')
        elif in_cell and keys[2:3] == ["source"]:
            cells[-1].strings.append((token.start() + 1, max(token.end() - 1, token.start() + 1)))
    return cells


class _Text:
    """A cell's decoded source, in pieces that map back to the JSON."""

    def __init__(self, source: str, cell: Cell) -> None:
        pieces = []
        texts, length = [], 0
        for text, start, end, copied in _decoded(source, cell.strings):
            if text:
                pieces.append(Piece(length, start, end, copied))
                texts.append(text)
                length += len(text)
        self.text = "".join(texts)
        self.pieces = tuple(pieces)
        self._whole = Block(self.text, Kind.PARAGRAPH, self.pieces)
        self._offsets = [*(piece.offset for piece in self.pieces), length]

    def span(self, start: int, end: int) -> Span:
        return self._whole.source_span(start, max(end, start + 1))

    def in_json(self, piece: Piece, shift: int) -> Iterator[Piece]:
        start, end = piece.start + shift, piece.end + shift
        if not piece.copied:
            yield Piece(piece.offset, *self.span(start, end), False)
            return
        for index in range(
            bisect_right(self._offsets, start) - 1, bisect_right(self._offsets, end - 1)
        ):
            low, high = max(self._offsets[index], start), min(self._offsets[index + 1], end)
            yield Piece(
                piece.offset + low - start, *self.span(low, high), self.pieces[index].copied
            )

    def layout(self, start: int, end: int) -> str:
        """Return this cell's span of JSON with its text decoded in place, and the rest blanked."""
        parts = []
        for piece, stop in zip(self.pieces, self._offsets[1:], strict=True):
            parts += [" " * (piece.start - start), self.text[piece.offset : stop]]
            start = piece.start + stop - piece.offset
        return "".join(parts) + "\n\n".rjust(end - start)[: end - start]


def _decoded(source: str, strings: list[Span]) -> Iterator[tuple[str, int, int, bool]]:
    for start, end in strings:
        for escape in _ESCAPE.finditer(source, start, end):
            yield source[start : escape.start()], start, escape.start(), True
            yield json.loads(f'"{escape[0]}"'), *escape.span(), False
            start = escape.end()
        yield source[start:end], start, end, True


def read_notebook(source: str, own: OwnMarkup) -> Prose:
    cells = cells_of(source)
    blocks, comments = [], []
    bounds = [*(cell.start for cell in cells), len(source)]
    layout = [" " * bounds[0]]
    for cell, end in zip(cells, bounds[1:], strict=True):
        text = _Text(source, cell)
        layout.append(text.layout(cell.start, end))
        if cell.kind != "markdown":
            continue
        front = FRONT_MATTER.match(text.text)
        shift = front.end() if front else 0
        prose = read_markdown(text.text[shift:], own)
        for block in prose.blocks:
            pieces = tuple(new for piece in block.pieces for new in text.in_json(piece, shift))
            locked = tuple(text.span(low + shift, high + shift) for low, high in block.locked)
            blocks.append(
                block._replace(pieces=pieces, locked=locked, escapes=(*block.escapes, *_ESCAPES))
            )
        comments += [text.span(low + shift, high + shift) for low, high in prose.comments]
    return Prose(blocks, comments, layout="".join(layout))
