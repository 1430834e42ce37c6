"""The prose in a Jupyter notebook's cells, with offsets into its JSON.

No JSON library gives offsets, and a fix must leave every other byte as it is.
"""

import json
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from tbl_lsp.markup.blocks import Block, Kind, Piece, Prose, Span
from tbl_lsp.markup.cutting import cutter_for
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.formats import Format, format_for_language
from tbl_lsp.markup.preambles import FRONT_MATTER
from tbl_lsp.markup.readers.markdown import read_markdown

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+(?:"(?P<key>\s*:)?)?|[{}\[\]]', re.DOTALL)
_ESCAPE = re.compile(
    r'\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u[\da-fA-F]{4}|\\["\\/bfnrt]'
)
_KERNEL_LANGUAGE = re.compile(r'"kernelspec":\s*\{[^{}]{0,500}?"language":\s*"([^"]+)"')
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

    def block_in_json(self, block: Block, shift: int) -> Block:
        pieces = tuple(new for piece in block.pieces for new in self.in_json(piece, shift))
        locked = tuple(self.span(low + shift, high + shift) for low, high in block.locked)
        return block._replace(pieces=pieces, locked=locked, escapes=(*block.escapes, *_ESCAPES))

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


def _markdown(text: str, own: OwnMarkup) -> Iterator[tuple[int, Prose]]:
    front = FRONT_MATTER.match(text)
    start = front.end() if front else 0
    yield start, read_markdown(text[start:], own)


def _comments(text: str, own: OwnMarkup, format: Format) -> Iterator[tuple[int, Prose]]:
    start = 0
    # A cell magic, such as %%html, changes the cell's language.
    for end, prose in () if text.startswith("%%") else cutter_for(text, format, own).sections(0):
        yield start, prose
        start = end


def _kernel_format(source: str) -> Format | None:
    named = _KERNEL_LANGUAGE.search(source)
    format = format_for_language(named[1] if named else "python")
    return format if format and format.is_code else None


def read_notebook(source: str, own: OwnMarkup, comments: bool = False) -> Prose:
    cells, code = cells_of(source), _kernel_format(source) if comments else None
    whole = Prose([], [])
    bounds = [*(cell.start for cell in cells), len(source)]
    layout = [" " * bounds[0]]
    for cell, end in zip(cells, bounds[1:], strict=True):
        text = _Text(source, cell)
        layout.append(text.layout(cell.start, end))
        if cell.kind == "markdown":
            parts = _markdown(text.text, own)
        elif cell.kind == "code" and code:
            parts = _comments(text.text, own, code)
        else:
            continue
        for shift, prose in parts:
            whole.blocks.extend(text.block_in_json(block, shift) for block in prose.blocks)
            whole.comments.extend(text.span(a + shift, b + shift) for a, b in prose.comments)
    return whole._replace(layout="".join(layout))
