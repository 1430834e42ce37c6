"""reStructuredText and Sphinx's markup. docutils is not used, as it keeps no inline offsets."""

import re

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder, Span
from tbl_lsp.markup.directives import Holds, OwnMarkup, what_it_holds
from tbl_lsp.markup.readers.lines import BULLET, RULER, copy_lines, line_spans, trim

_INLINE = re.compile(
    r"""``.{1,500}?``(?!`) | :[\w:.+-]{1,40}:`[^`]{1,500}`
      | (?<![\w`])`(?P<prose>[^`<]{1,300}?)(?:\s*<[^`<>]{1,500}>)?`__?(?!\w)
      | `[^`]{1,500}`(?::[\w:.+-]{1,40}:|_{0,2}) | \|[^\s|][^|]{0,60}\|_{0,2}
      | \b[\w.]{1,60}\(\) | \[[A-Za-z][\w.-]{0,40}\]_
      | (?P<unseen>\s?\[[\d#*][\w.-]{0,40}\]_ | (?<=[^\W_])__?(?!\w) | \\\s?
                   | (?<=[^\s*])\*{1,2}(?!\w))
      | (?P<stars>(?<![\w*])\*{1,2}(?=[^\s*]))""",
    re.VERBOSE | re.DOTALL,
)
_ITALIC_WORD = re.compile(r"\*(\w{1,40})\*")
_DIRECTIVE = re.compile(r"\.\.\s+([\w:.+-]+?)\s?::(?:\s+|$)")
_FOOTNOTE = re.compile(r"\.\.\s+\[[\w#*.-]+\]\s+")
_EXPLICIT = re.compile(r"(?:\.\.|__)(?:\s|$)")
_FIELD = re.compile(r":[^:`\s][^:`]{0,80}:(?:\s+|$)|--?\w[\w=<>, -]{0,60}?\s{2,}|\|\s+(?!.*\|$)")
_GRID_BORDER = re.compile(r"\+[-=+]+\+$")
_SIMPLE_BORDER = re.compile(r"=+(?: +=+)+$")
_GRID_CELL = re.compile(r"(?<=\| )(?:[^|]|\|(?!\s|$))+")
_SIMPLE_CELL = re.compile(r"\S+(?: \S+)*")
_VISIBLE_OPTION = re.compile(r":(?:alt|caption|description):\s+")


class _Reader:
    def __init__(self, source: str, own: OwnMarkup) -> None:
        self._source, self._own = source, own
        self._builder = ProseBuilder(source)
        self._lines: list[Span] = []
        self._kind = Kind.PARAGRAPH
        self._indent = 0
        """The indent of the current paragraph's text."""
        self._hangs = False
        """Whether the paragraph's second line may have any indent deeper than its marker's."""
        self._hidden_below: int | None = None
        self._until_blank = self._in_simple_table = self._in_options = self._is_locked = False
        self._glossary_indent: int | None = None
        self._term_indent: int | None = None

    def read(self) -> Prose:
        lines = [trim(self._source, line) for line in line_spans(self._source)]
        for (indent, start, end), following in zip(lines, [*lines[1:], (0, 0, 0)], strict=True):
            if start == end:
                self._flush()
                self._until_blank = self._in_options = False
            elif self._in_options and (option := _VISIBLE_OPTION.match(self._source, start, end)):
                self._alone(option.end(), end, Kind.FRAGMENT)
            elif self._hidden_below is None or indent <= self._hidden_below:
                self._hidden_below = None
                if not self._until_blank:
                    self._line(indent, start, end, before_blank=following[1] == following[2])
        self._flush()
        return self._builder.finish(self._in_simple_table)

    def _line(self, indent: int, start: int, end: int, *, before_blank: bool) -> None:
        source = self._source
        if self._is_term(indent) and not _EXPLICIT.match(source, start, end):
            # References name a glossary term, so it is locked like a title.
            self._alone(start, end, Kind.HEADING)
        elif _SIMPLE_BORDER.match(source, start, end):
            self._flush()
            self._in_simple_table = not before_blank
        elif self._in_simple_table:
            self._cells(_SIMPLE_CELL, start, end)
        elif _GRID_BORDER.match(source, start, end):
            self._flush()
        elif (
            not self._lines and source[start] in "|+" and source.endswith((" |", "-+"), start, end)
        ):
            self._cells(_GRID_CELL, start, end)
        elif RULER.match(source, start, end):
            self._kind = Kind.HEADING
            self._flush()
        elif self._lines and self._continues(indent, start, end):
            self._indent, self._hangs = indent, False
            self._lines.append((start, end))
        else:
            if self._lines and indent > self._indent:
                self._kind = Kind.FRAGMENT  # it was a definition's term
            self._flush(ends_paragraph=False)
            self._begin(indent, start, end)

    def _is_term(self, indent: int) -> bool:
        if self._glossary_indent is None or indent <= self._glossary_indent:
            self._glossary_indent = self._term_indent = None
        elif self._term_indent is None:
            self._term_indent = indent
        return indent == self._term_indent

    def _alone(self, start: int, end: int, kind: Kind) -> None:
        self._flush()
        self._lines, self._kind = [(start, end)], kind
        self._flush(ends_paragraph=False)

    def _continues(self, indent: int, start: int, end: int) -> bool:
        if _DIRECTIVE.match(self._source, start, end):
            return False
        if self._hangs:
            return indent > self._indent and not _FIELD.match(self._source, start, end)
        return indent == self._indent

    def _begin(self, indent: int, start: int, end: int) -> None:
        source = self._source
        self._hangs = False
        while bullet := BULLET.match(source, start, end):
            indent, start, self._kind = indent + len(bullet[0]), bullet.end(), Kind.FRAGMENT
        self._indent = indent
        if directive := _DIRECTIVE.match(source, start, end):
            self._directive(directive[1], directive.end(), end)
        elif marker := _FOOTNOTE.match(source, start, end) or _FIELD.match(source, start, end):
            self._hang(marker.end(), end)
        elif _EXPLICIT.match(source, start, end):
            self._builder.comment(start, end)
            self._hidden_below = indent
        elif source.startswith(">>>", start):
            self._until_blank = True
        else:
            self._lines.append((start, end))

    def _directive(self, name: str, start: int, end: int) -> None:
        holds = what_it_holds(name, self._own)
        self._in_options = True
        if holds is Holds.PROSE:
            self._hang(start, end)
        elif holds is Holds.VERSION_AND_PROSE:
            space = self._source.find(" ", start, end)
            self._hang(space + 1 if space >= 0 else end, end)
        elif holds in (Holds.CODE, Holds.UNKNOWN):
            self._hidden_below = self._indent
        else:
            self._until_blank = True  # signatures and options
            if holds is Holds.TERMS:
                self._glossary_indent = self._indent
            elif holds is Holds.TITLE_AND_PROSE and start < end:
                self._alone(start, end, Kind.FRAGMENT)

    def _hang(self, start: int, end: int) -> None:
        if start < end:
            self._kind, self._hangs = Kind.FRAGMENT, True
            self._lines.append((start, end))

    def _cells(self, cell: re.Pattern[str], start: int, end: int) -> None:
        self._is_locked = True
        for match in cell.finditer(self._source, start, end):
            self._lines, self._kind = [trim(self._source, match.span())[1:]], Kind.FRAGMENT
            self._flush(ends_paragraph=False)
        self._is_locked = False

    def _flush(self, *, ends_paragraph: bool = True) -> None:
        if self._lines and self._source.endswith("::", *self._lines[-1]):
            self._lines[-1] = (self._lines[-1][0], self._lines[-1][1] - 1)
            if ends_paragraph:
                self._hidden_below = self._indent
        self._builder.end_block(self._kind)
        self._builder.quotations = int(self._indent > 0)
        # A title's underline and a table's borders fix the width of the text.
        if self._lines and (self._kind is Kind.HEADING or self._is_locked):
            self._builder.lock(self._lines[0][0], self._lines[-1][1])
        copy_lines(self._builder, self._lines, _INLINE, self._inline)
        self._builder.end_block()
        self._lines, self._kind = [], Kind.PARAGRAPH

    def _inline(self, match: re.Match[str]) -> None:
        if match.lastgroup is None:
            self._builder.opaque(*match.span())
        elif match.lastgroup == "prose" and not match[0].rstrip("`_").endswith(">"):
            self._builder.lock(*match.span())  # the link's text is also its target's name
        elif match[0] == "_":
            self._builder.lock(match.start() - 1, match.end())
        elif match[0] == "*" and (italic := _ITALIC_WORD.match(self._source, match.start())):
            self._builder.italicise(*italic.span(1))


def read_rst(source: str, own: OwnMarkup) -> Prose:
    return _Reader(source, own).read()
