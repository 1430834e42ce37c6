"""Comments that silence hints, and how to write one."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from tbl_lsp.markup.blocks import Span
from tbl_lsp.markup.formats import ASCIIDOC, COMMIT, HTML, LATEX, PLAIN, RST, Format
from tbl_lsp.markup.lines import BULLET, trim
from tbl_lsp.settings.values import unknown_name
from tbl_lsp.text.line_index import LineIndex

_ACTIONS = ("ignore", "ignore-paragraph", "ignore-file", "off", "on")
_NAME = r"\w+(?:-\w+)*"
_DIRECTIVE = re.compile(rf"tbl-lsp:\s*({_NAME})((?:[ ,]+(?!tbl-lsp:){_NAME})*)")
_IN_TITLE = re.compile(r"[^<]{0,1000}</title", re.IGNORECASE)
_WORD, _TEXT = re.compile(r"\w"), re.compile(r"\S")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")


class Directive(NamedTuple):
    start: int
    end: int
    """Of the whole comment."""
    action: str
    codes: tuple[str, ...]
    """Empty for all checks."""

    def moved(self, by: int) -> "Directive":
        return Directive(self.start + by, self.end + by, self.action, self.codes)

    def mistake(self, known: Collection[str]) -> str | None:
        if self.action not in _ACTIONS:
            return unknown_name("directive", self.action, _ACTIONS)
        return next((unknown_name("check", c, known) for c in self.codes if c not in known), None)


def find_directives(source: str, comments: Sequence[Span]) -> list[Directive]:
    return [
        Directive(start, end, match[1], tuple(match[2].replace(",", " ").split()))
        for start, end in comments
        for match in _DIRECTIVE.finditer(source, start, end)
    ]


class Silences:
    """The stretches of a source in which each check is silent.

    It looks only near each directive, since a long document needs it after every edit.
    """

    def __init__(self, source: str, directives: Sequence[Directive]) -> None:
        self._text = source.replace("\r\n", " \n").replace("\r", "\n") if "\r" in source else source
        self._directives = directives
        self._last_line = 0, -1
        self._text_after: dict[int, re.Match[str] | None] = {}
        self._reach: dict[str, tuple[list[int], list[int]]] = {}

    def covers(self, code: str, start: int, end: int) -> bool:
        if code not in self._reach:
            spans = sorted(self._spans(code))
            self._reach[code] = [a for a, _ in spans], list(accumulate((b for _, b in spans), max))
        starts, furthest_ends = self._reach[code]
        index = bisect_left(starts, end)
        return index > 0 and furthest_ends[index - 1] > start

    def _spans(self, code: str) -> Iterator[Span]:
        size = len(self._text)
        off_since: int | None = None
        covered = 0
        for directive in self._directives:
            if directive.codes and code not in directive.codes:
                continue
            if directive.action == "ignore-file":
                yield 0, size
            elif directive.action == "off" and off_since is None:
                off_since = directive.start
            elif directive.action == "on" and off_since is not None:
                yield off_since, directive.start
                off_since = None
            elif directive.action == "ignore":
                yield self._line_span(directive)
            elif directive.action == "ignore-paragraph":
                blank = _BLANK_LINE.search(self._text, max(self._next_text(directive.end), covered))
                covered = blank.start() if blank else size
                yield directive.start, covered
        if off_since is not None:
            yield off_since, size

    def _line(self, position: int) -> Span:
        if not self._last_line[0] <= position <= self._last_line[1]:  # one may hold thousands
            end = self._text.find("\n", position)
            start = self._text.rfind("\n", 0, position) + 1
            self._last_line = start, len(self._text) if end < 0 else end
        return self._last_line

    def _next_text(self, position: int) -> int:
        """The first on a later line, if there is any."""
        if (end := self._line(position)[1]) not in self._text_after:
            self._text_after[end] = _TEXT.search(self._text, end)
        found = self._text_after[end]
        return found.start() if found else position

    def _line_span(self, directive: Directive) -> Span:
        """The comment's line; and the next, if the comment is all that its line says."""
        start, end = self._line(directive.start)[0], self._line(directive.end)[1]
        around = (start, directive.start), (directive.end, end)
        if not any(_WORD.search(self._text, *span) for span in around):
            end = self._line(self._next_text(directive.end))[1]
        return start, end


def ignore_comment(
    lines: LineIndex, format: Format, code: str, start: int, prose_end: int
) -> tuple[int, str] | None:
    """Where to insert what, to silence a hint. Its line's prose stops at `prose_end`."""
    source, line = lines.text, lines.line_of(start)
    line_start = lines.starts[line]
    comment = format.comment % f"tbl-lsp: ignore {code}"
    if format in (PLAIN, COMMIT, LATEX, ASCIIDOC):
        return line_start, comment + lines.newline
    if format is RST:  # it has no comments within a paragraph
        while line and source[slice(*lines.span(line - 1))].strip():
            if BULLET.match(source, *trim(source, lines.span(line))[1:]):
                break
            line -= 1
        indent, text_start, end = trim(source, lines.span(line))
        if bullet := BULLET.match(source, text_start, end):
            indent, text_start = indent + len(bullet[0]), bullet.end()
        comment = format.comment % f"tbl-lsp: ignore-paragraph {code}"
        return text_start, comment + lines.newline * 2 + " " * indent
    in_title = format is HTML and _IN_TITLE.match(source, prose_end)  # a comment there would show
    return None if in_title or source.endswith("\\", 0, prose_end) else (prose_end, comment)
