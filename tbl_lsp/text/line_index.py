"""Converts between offsets and lines. As in editors, only CR and LF end a line."""

from bisect import bisect_right

from tbl_lsp.markup.readers.lines import LINE_END


def with_lf(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


class LineIndex:
    def __init__(self, text: str) -> None:
        self.text = text
        self.starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def line_of(self, offset: int) -> int:
        """Return the number of the line that holds `offset`, counted from 0."""
        return bisect_right(self.starts, offset) - 1

    def span(self, line: int) -> tuple[int, int]:
        """Return the line's span, without its line end."""
        if line + 1 == len(self.starts):
            return self.starts[line], len(self.text)
        end = self.starts[line + 1]
        return self.starts[line], end - 1 - self.text.endswith("\r\n", 0, end)

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Return the line and column of `offset`, both counted from 1."""
        line = self.line_of(offset)
        return line + 1, offset - self.starts[line] + 1

    @property
    def newline(self) -> str:
        """The line end that the text's first line uses, or LF if it has none."""
        return self.text[self.span(0)[1] : self.starts[1]] if len(self.starts) > 1 else "\n"

    def replace(self, start: int, end: int, new: str) -> None:
        """Edit the text, scanning only what is new."""
        self.text = text = "".join((self.text[:start], new, self.text[end:]))
        growth = len(new) - (end - start)
        # Scan one more character on each side, as the edit may have joined or split a CRLF.
        low, high = max(start - 1, 0), start + len(new) + 1
        first = bisect_right(self.starts, low)
        last = bisect_right(self.starts, end + 1)
        ends = (match.end() for match in LINE_END.finditer(text, low, high + 1))
        later = [offset + growth for offset in self.starts[last:]]
        self.starts[first:] = [offset for offset in ends if offset <= high] + later
