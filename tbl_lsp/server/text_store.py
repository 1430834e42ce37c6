"""An open document's text, and the only conversion between offsets and client positions."""

from lsprotocol import types

from tbl_lsp.text.line_index import LineIndex

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}

PlainRange = dict[str, dict[str, int]]


class TextStore:
    def __init__(self, text: str, encoding: str) -> None:
        self.lines = LineIndex(text)
        self._codec, self._unit = _CODECS[encoding]
        self._has_wide: dict[int, bool] = {}
        """For some lines: whether they hold a character of more than one code unit."""
        self._last = (0, 0, 0)
        """The latest line, offset and column converted, so that a long line is walked once."""

    @property
    def text(self) -> str:
        return self.lines.text

    def _units(self, start: int, end: int) -> int:
        text = self.text[start:end]
        if text.isascii():
            return len(text)
        return len(text.encode(self._codec, "surrogatepass")) // self._unit

    def offset(self, position: types.Position) -> int:
        """Convert a client's position to an offset.

        A position past the end of a line or of the text moves to that end. A position inside a
        character moves to the character's start.
        """
        if position.line >= len(self.lines.starts):
            return len(self.text)
        start, end = self.lines.span(position.line)
        low, high, wanted = start, min(end, start + position.character), position.character
        if self._units(low, high) <= wanted:
            return high
        while high - low > 1:
            middle = (low + high) // 2
            if (units := self._units(low, middle)) <= wanted:
                low, wanted = middle, wanted - units
            else:
                high = middle
        return low

    def place(self, offset: int) -> tuple[int, int]:
        """Return an offset's line and column, with the column in the client's code units."""
        line = self.lines.line_of(offset)
        if (has_wide := self._has_wide.get(line)) is None:
            start, end = self.lines.span(line)
            has_wide = self._has_wide[line] = self._units(start, end) > end - start
        if not has_wide:
            return line, offset - self.lines.starts[line]
        known_line, known, column = self._last
        if known_line != line:
            known, column = self.lines.starts[line], 0
        column += self._units(known, offset) if offset >= known else -self._units(offset, known)
        self._last = line, offset, column
        return line, column

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.place(offset))

    def range(self, start: int, end: int) -> types.Range:
        return types.Range(self.position(start), self.position(end))

    def plain_range(self, start: int, end: int) -> PlainRange:
        places = {"start": self.place(start), "end": self.place(end)}
        return {
            name: {"line": line, "character": column} for name, (line, column) in places.items()
        }

    def span(self, range: types.Range) -> tuple[int, int]:
        start, end = self.offset(range.start), self.offset(range.end)
        return min(start, end), max(start, end)

    def apply(self, change: types.TextDocumentContentChangeEvent) -> tuple[int, int]:
        """Apply a change, and return the span of the old text that it replaced."""
        is_partial = isinstance(change, types.TextDocumentContentChangePartial)
        start, end = self.span(change.range) if is_partial else (0, len(self.text))  # type: ignore[union-attr]
        line, count = self.lines.line_of(start), len(self.lines.starts)
        self.lines.replace(start, end, change.text)
        if count == len(self.lines.starts) and line == self.lines.line_of(start + len(change.text)):
            self._has_wide.pop(line, None)
        else:
            self._has_wide.clear()
        self._last = (0, 0, 0)
        return start, end
