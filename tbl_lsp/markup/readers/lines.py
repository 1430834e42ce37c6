"""Lines of a source, and prose that is wrapped over them."""

import re
from collections.abc import Callable, Sequence

from tbl_lsp.markup.blocks import Kind, ProseBuilder, Span
from tbl_lsp.markup.readers.attributes import copy_value

NEWLINE = r"(?:\r\n|\r(?!\n)|\n)"
LINE_END = re.compile(r"\r\n?|\n")
BULLET = re.compile(r"(?:[-*+•‣◦–]|#\.|\(?#\)|\(?(?:\d{1,3}|[a-z])[.)])\s+(?:\[[ xX]\]\s+)?")
RULER = re.compile(r"([!-/:-@\[-`{-~])\1{2,}+$")
_WORD_IN_MARKS = re.compile(r"([^\W_]{1,40})[_/]")

InlineHandler = Callable[[re.Match[str]], None]


def line_spans(source: str, start: int = 0, end: int | None = None) -> list[Span]:
    """Return each line's span, without its line end. As in editors, only CR and LF end a line."""
    end = len(source) if end is None else end
    spans = []
    for newline in LINE_END.finditer(source, start, end):
        spans.append((start, newline.start()))
        start = newline.end()
    return [*spans, (start, end)]


def trim(source: str, line: Span) -> tuple[int, int, int]:
    """Return the line's indent in columns, and its start and end without surrounding space."""
    text = source[line[0] : line[1]]
    body = text.lstrip()
    margin = len(text) - len(body)
    start = line[0] + margin
    return len(text[:margin].expandtabs(8)), start, start + len(body.rstrip())


def copy_lines(
    builder: ProseBuilder, lines: Sequence[Span], inline: re.Pattern[str], handle: InlineHandler
) -> None:
    """Copy wrapped lines as one run of prose, and leave each match of `inline` to `handle`.

    What lies between two lines, comment markers included, reads as one space.
    """
    if not lines:
        return
    row, position = 0, lines[0][0]

    def advance(to: int, *, copying: bool) -> None:
        nonlocal row, position
        while row + 1 < len(lines) and lines[row][1] < to:
            if copying:
                builder.copy(position, lines[row][1])
                builder.substitute(lines[row][1], lines[row + 1][0], " ")
            row += 1
            position = lines[row][0]
        if copying:
            builder.copy(position, to)
        position = max(position, to)

    for match in inline.finditer(builder.source, position, lines[-1][1]):
        advance(match.start(), copying=True)
        if match.start() < position:  # the match begins in a line's margin
            continue
        if match.lastgroup == "prose":
            start, end = match.span("prose")
            advance(start, copying=False)
            handle(match)
            advance(end, copying=True)
        else:
            handle(match)
        advance(match.end(), copying=False)
    advance(lines[-1][1], copying=True)


class ParagraphReader:
    """Gathers wrapped lines into blocks, for a format that is parsed line by line.

    A match of `inline` becomes an opaque token, unless its last group is `prose`, `italic` (an
    opening mark), `unseen` (markup that prints nothing), `quote`, `comment` or `footnote`. An `alt`
    group is also read, as an aside.
    """

    def __init__(self, source: str, inline: re.Pattern[str]) -> None:
        self.source, self.builder, self._inline = source, ProseBuilder(source), inline
        self.lines: list[Span] = []
        self.kind = Kind.PARAGRAPH

    def begin(self, kind: Kind, start: int, end: int) -> None:
        self.flush()
        self.kind, self.lines = kind, [(start, end)] * (start < end)

    def alone(self, kind: Kind, start: int, end: int) -> None:
        self.begin(kind, start, end)
        self.flush()

    def flush(self, kind: Kind | None = None, *, locked: bool = False) -> None:
        self.builder.end_block(kind or self.kind)
        if locked:
            self.builder.lock(self.lines[0][0], self.lines[-1][1])
        self._copy(self.builder, self.lines)
        self.kind, self.lines = Kind.PARAGRAPH, []

    def _copy(self, builder: ProseBuilder, lines: list[Span]) -> None:
        def handle(match: re.Match[str]) -> None:
            match match.lastgroup:
                case "comment":
                    builder.comment(*match.span())
                case "quote":
                    builder.substitute(*match.span(), match[0].strip("`"))
                case "italic" if word := _WORD_IN_MARKS.match(self.source, match.end()):
                    builder.italicise(*word.span(1))
                case "footnote" if builder is self.builder:
                    builder.asides.end_block(Kind.FRAGMENT)
                    self._copy(builder.asides, [match.span("footnote")])
                case "alt":
                    builder.opaque(*match.span())
                    copy_value(builder, *match.span("alt"), quote=",")
                    builder.asides.escapes = ()  # footnotes share this builder, and need no escapes
                case None | "mark":
                    builder.opaque(*match.span())

        copy_lines(builder, lines, self._inline, handle)
        builder.end_block()
