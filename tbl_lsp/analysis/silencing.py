"""Comments that silence hints, and how to write one."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.markup.blocks import Span
from tbl_lsp.markup.formats import ASCIIDOC, COMMIT, HTML, LATEX, PLAIN, RST, Format
from tbl_lsp.markup.lines import BULLET, trim
from tbl_lsp.settings.schema import unknown_name
from tbl_lsp.text.line_index import LineIndex

_ACTIONS = ("ignore", "ignore-paragraph", "ignore-file", "off", "on")
_NAME = r"\w+(?:-\w+)*"
_DIRECTIVE = re.compile(rf"tbl-lsp:\s*({_NAME})((?:[ ,]+(?!tbl-lsp:){_NAME})*)")
_IN_TITLE = re.compile(r"[^<]{0,1000}</title", re.IGNORECASE)
_WORD = re.compile(r"\w")


class Directive(NamedTuple):
    start: int
    end: int
    """Of the whole comment."""
    action: str
    codes: tuple[str, ...]
    """Empty for all checks."""

    @property
    def mistake(self) -> str | None:
        if self.action not in _ACTIONS:
            return unknown_name("directive", self.action, _ACTIONS)
        return next((unknown_name("check", c, CHECKS) for c in self.codes if c not in CHECKS), None)


def find_directives(source: str, comments: Sequence[Span]) -> list[Directive]:
    return [
        Directive(start, end, match[1], tuple(match[2].replace(",", " ").split()))
        for start, end in comments
        for match in _DIRECTIVE.finditer(source, start, end)
    ]


class Silences:
    """The stretches of a source in which each check is silent."""

    def __init__(self, source: str, directives: Sequence[Directive]) -> None:
        self._lines = LineIndex(source)
        self._directives = directives
        self._blank = [
            not source[slice(*self._lines.span(n))].strip() for n in self._line_numbers()
        ]
        self._reach: dict[str, tuple[list[int], list[int]]] = {}

    def _line_numbers(self) -> range:
        return range(len(self._lines.starts))

    def covers(self, code: str, start: int, end: int) -> bool:
        if code not in self._reach:
            spans = sorted(self._spans(code))
            self._reach[code] = [a for a, _ in spans], list(accumulate((b for _, b in spans), max))
        starts, furthest_ends = self._reach[code]
        index = bisect_left(starts, end)
        return index > 0 and furthest_ends[index - 1] > start

    def _spans(self, code: str) -> Iterator[Span]:
        size = len(self._lines.text)
        off_since: int | None = None
        covered = -1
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
                covered = self._paragraph_end(directive, covered)
                yield directive.start, self._lines.span(covered)[1]
        if off_since is not None:
            yield off_since, size

    def _next_text_line(self, line: int) -> int:
        later = self._line_numbers()[line + 1 :]
        return next((number for number in later if not self._blank[number]), line)

    def _line_span(self, directive: Directive) -> Span:
        """The comment's line; and the next, if the comment is all that its line says."""
        lines = self._lines
        start, last = lines.starts[lines.line_of(directive.start)], lines.line_of(directive.end)
        around = (start, directive.start), (directive.end, lines.span(last)[1])
        if not any(_WORD.search(lines.text, *span) for span in around):
            last = self._next_text_line(last)
        return start, lines.span(last)[1]

    def _paragraph_end(self, directive: Directive, known_end: int) -> int:
        last = max(self._next_text_line(self._lines.line_of(directive.end)), known_end)
        while last + 1 < len(self._blank) and not self._blank[last + 1]:
            last += 1
        return last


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
