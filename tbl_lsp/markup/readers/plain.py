"""Plain text, with the conventions that people type by hand: bullets, quoting, backticks."""

import re
from collections.abc import Iterable

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder, Span
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.other_directives import OTHER_TOOLS
from tbl_lsp.markup.readers.lines import BULLET, RULER, copy_lines, line_spans, trim

_INLINE = re.compile(
    r"""(?P<directive>\s?tbl-lsp:\s(?:ignore|off|on)\b(?:(?!\ tbl-lsp:)[\w\ ,-])*
            (?:(?<=\ in\ )\([^()]{0,200}\))?)
      | (?::[\w:]{1,30}:)?(?:``[^`]{1,200}``|`[^`'\s][^`]{0,200}`)
      | \{@[^{}]{1,200}\} | <(?:code|tt|c)>[^<]{0,200}</(?:code|tt|c)>
      | <(?:see|seealso|paramref|typeparamref)\ [^<>]{1,200}/>
      | (?P<block_tag></?(?:summary|remarks|para|(?:type)?param|returns|exception|value|example|list
            |item|term|description|p|pre|li|[uod]l|d[dt]|h\d|br)(?:\ \w+="[^<>]{0,200})?/?>)
      | (?P<style_tag></?(?:[abi]|em|strong|see)(?:\ \w+="[^<>]{0,300})?>)
      | \b[\w.]{1,60}\((?!e?s\))[^()\s]{0,60}\) | (?<![\w-])--?[a-z][\w-]*
      | (?<![\w*])\*(?P<prose>[^\W\d_]{1,40})\*(?![\w*])""",
    re.VERBOSE,
)
_QUOTING = re.compile(r"(?:>\s?){1,20}")
_DIRECTIVE_LINE = re.compile(r"(?:#\s*)?tbl-lsp:\s")
_FENCE = re.compile(r"```(?!.*`)|~~~(?!~)")
_HEADING = re.compile(r"#{1,6}\s+")
_RUNS_ON = re.compile(
    r"(?:[,;(-]|\b(?:the|an?|of|to|in|on|at|by|for|from|with|and|or|but|that|is|are))$"
)
_WRAPPED_LENGTHS = range(40, 130)


class LineReader:
    """Groups lines, already stripped of comment markers, into blocks."""

    def __init__(self, builder: ProseBuilder, kind: Kind = Kind.PARAGRAPH) -> None:
        self.builder = builder
        self.source = builder.source
        self._usual_kind = self._kind = kind
        self._lines: list[Span] = []
        self._fence = ""

    def read(self, lines: Iterable[Span]) -> bool:
        """Return whether the lines end inside a code fence."""
        for line in lines:
            indent, start, end = trim(self.source, line)
            other = OTHER_TOOLS.search(self.source, start, end)
            if other and self.source[start : other.start()].strip("#/ "):
                self.builder.comment(other.start(), end)
                _, start, end = trim(self.source, (start, other.start()))
                other = None
            if other or _DIRECTIVE_LINE.match(self.source, start, end):
                self.builder.comment(start, end)
            elif self._fence:
                if self.source.startswith(self._fence, start, end):
                    self._fence = ""
            elif fence := _FENCE.match(self.source, start, end):
                self.flush()
                self._fence = fence[0]
            else:
                self.line(indent, start, end)
        self.flush()
        return bool(self._fence)

    def line(self, indent: int, start: int, end: int) -> None:
        if quoting := _QUOTING.match(self.source, start, end):
            _, start, end = trim(self.source, (quoting.end(), end))
        if start == end:
            self.flush()
        elif RULER.match(self.source, start, end):
            self._kind = Kind.HEADING if len(self._lines) == 1 else self._kind
            self.flush()
        elif heading := _HEADING.match(self.source, start, end):
            self.begin(Kind.HEADING, heading.end(), end)
            self.flush()
        elif bullet := BULLET.match(self.source, start, end):
            self.begin(Kind.FRAGMENT, bullet.end(), end)
        else:
            self._add_line(start, end)

    def _add_line(self, start: int, end: int) -> None:
        if self._lines and self.source[start].isupper() and self._last_line_stands_alone():
            self.flush()
        self._lines.append((start, end))

    def _last_line_stands_alone(self) -> bool:
        """Whether the last line's length shows that it was not wrapped, and it does not run on.

        A title, a greeting or a line of an address is too short. A one-line paragraph is too long.
        """
        start, end = self._lines[-1]
        is_wrapped = end - start in _WRAPPED_LENGTHS
        return not is_wrapped and not _RUNS_ON.search(self.source, max(start, end - 9), end)

    def begin(self, kind: Kind, start: int, end: int) -> None:
        self.flush()
        self._kind = kind
        if start < end:
            self._lines.append((start, end))

    def flush(self) -> None:
        self.builder.end_block(self._kind)
        copy_text(self.builder, self._lines)
        self.builder.end_block()
        self._lines, self._kind = [], self._usual_kind


def copy_text(builder: ProseBuilder, lines: list[Span]) -> None:
    """Copy lines of plain text, in which things that look like code become opaque tokens."""

    def handle(match: re.Match[str]) -> None:
        if match.lastgroup == "directive":
            builder.comment(*match.span())
        elif match.lastgroup == "prose":
            builder.italicise(*match.span("prose"))
        elif match.lastgroup == "block_tag":
            builder.end_block(builder.kind)
        elif match.lastgroup != "style_tag":
            builder.opaque(*match.span())

    copy_lines(builder, lines, _INLINE, handle)


def read_plain(source: str, own: OwnMarkup) -> Prose:
    builder = ProseBuilder(source)
    return builder.finish(LineReader(builder).read(line_spans(source)))


class _VerbatimReader(LineReader):
    """Finds blocks as `LineReader` does, but keeps bullets, rulers and backticks as text."""

    def line(self, indent: int, start: int, end: int) -> None:
        if start == end or BULLET.match(self.source, start, end):
            self.begin(Kind.PARAGRAPH, start, end)
        else:
            self._add_line(start, end)

    def flush(self) -> None:
        if self._lines:
            self.builder.copy(self._lines[0][0], self._lines[-1][1])
        self.builder.end_block()
        self._lines = []


def read_verbatim(source: str, own: OwnMarkup) -> Prose:
    reader = _VerbatimReader(ProseBuilder(source))
    for line in line_spans(source):
        reader.line(*trim(source, line))
    reader.flush()
    return reader.builder.finish()
