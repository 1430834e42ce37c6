"""The prose in the comments and docstrings of source code."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from tbl_lsp.markup.blocks import Prose, ProseBuilder, Span
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.comment_spans import (
    BLOCK_DELIMITERS,
    Comments,
    find_comments,
    guess_comments,
)
from tbl_lsp.markup.readers.comment_text import CommentReader
from tbl_lsp.markup.readers.lines import line_spans, trim
from tbl_lsp.markup.readers.utf8 import parseable
from tbl_lsp.markup.rewriting import shared_end, shared_start
from tbl_lsp.markup.unchanged import Unchanged, unchanged

_LINE_MARKER = re.compile(r"#++(?!\[)[:']?|//[/!]*<?|--(?!\[=*\[)-*")
_LONG_COMMENT = re.compile(r"--\[(=*)\[|=begin")
"""Matches the start of a block comment in Lua or Ruby."""
_BLOCK_OPENER = re.compile(r"/\*[*!]*")
# A '...' string is left out, because a fix that adds an apostrophe would end it.
_DOCSTRING_OPENER = re.compile(r"[rRuU]?(\"\"\"|'''|\")")
_STAR = re.compile(r"\s*\*+(?=\s|$)")
_PARSED_AT_ONCE = 20_000
"""A source of up to this many characters parses in a few milliseconds, so it is parsed whole."""
_ONE_LINE_BREAK = re.compile(r"[ \t]*\r?\n[ \t]*")


def _inner_lines(text: str, start: int, end: int) -> list[Span]:
    """Return the lines of a block comment or docstring, without delimiters or leading stars."""
    if opener := _BLOCK_OPENER.match(text, start, end):
        inner = text[opener.end() : end].removesuffix("/").rstrip("*")
        lines = line_spans(text, opener.end(), opener.end() + len(inner))
        stars = [_STAR.match(text, *line) for line in lines]
        return [(star.end() if star else a, b) for star, (a, b) in zip(stars, lines, strict=True)]
    for mark, closer in BLOCK_DELIMITERS.items():
        if text.startswith(mark, start, end):
            is_closed = text.endswith(closer, start + len(mark), end)
            return line_spans(text, start + len(mark), end - len(closer) * is_closed)
    if opener := _LONG_COMMENT.match(text, start, end):
        closer = "=end" if opener[1] is None else f"]{opener[1]}]"
        return line_spans(text, opener.end(), max(text.rfind(closer, start, end), opener.end()))
    if opener := _DOCSTRING_OPENER.match(text, start, end):
        return line_spans(text, opener.end(), max(opener.end(), end - len(opener[1])))
    return []


def _runs_on(text: str, earlier: Span, later: Span) -> bool:
    """Whether two line comments have the same marker and are on consecutive lines."""
    first, second = (_LINE_MARKER.match(text, *span) for span in (earlier, later))
    is_like = first and second and first[0] == second[0]
    return bool(is_like and _ONE_LINE_BREAK.fullmatch(text, earlier[1], later[0]))


class CommentCutter:
    """Cuts source code into sections: a comment or run of line comments, with the code after it."""

    def __init__(
        self, source: str, grammar: str, own: OwnMarkup, comments: Comments | None = None
    ) -> None:
        self._source, self._grammar, self._own = source, grammar, own
        self._comments = comments or find_comments(_parseable(source), grammar)
        self.is_provisional = comments is not None

    def edited(
        self, source: str, same: Unchanged, hurried: bool
    ) -> tuple["CommentCutter", Unchanged]:
        old, text, guess = self._comments, _parseable(source), None
        same = same.and_in(unchanged(old.text, text))  # a new LF can turn a lone CR into a CRLF
        if hurried and len(source) > _PARSED_AT_ONCE:
            guess = guess_comments(old, text, same, self._grammar)
        later = CommentCutter(source, self._grammar, self._own, guess)
        # Everything from the first comment that differs to the last counts as changed.
        new, growth = later._comments.spans, len(source) - len(self._source)
        first = shared_start(old.spans, new)
        head = min([same.head, *(spans[first][0] for spans in (old.spans, new) if spans[first:])])
        moved = [(start + growth, end + growth) for start, end in old.spans]
        last = shared_end(moved, new)
        ends = (spans[-last - 1][1] for spans in (moved, new) if len(spans) > last)
        return later, Unchanged(head, min([same.tail, *(len(source) - end for end in ends)]))

    def sections(self, start: int) -> Iterator[tuple[int, Prose]]:
        text, spans = self._comments.text, self._comments.spans
        run: list[Span] = []
        for span in spans[bisect_left(spans, (start,)) :]:
            if span[0] > start and not (run and _runs_on(text, run[-1], span)):
                yield span[0], self._read(start, span[0], run)
                start, run = span[0], []
            run.append(span)
        yield len(text), self._read(start, len(text), run)

    def _read(self, start: int, end: int, run: list[Span]) -> Prose:
        source, text = self._source[start:end], self._comments.text[start:end]
        builder, lines = ProseBuilder(source), []
        for low, high in ((low - start, high - start) for low, high in run):
            marker = _LINE_MARKER.match(text, low, high)
            lines += (
                [(marker.end(), high)] if marker else _dedent(source, _inner_lines(text, low, high))
            )
        CommentReader(builder, own=self._own).read(lines)
        return builder.finish()


def _parseable(source: str) -> str:
    return parseable(source).replace("\ufeff", " ", int(source.startswith("\ufeff")))


def _dedent(source: str, lines: list[Span]) -> list[Span]:
    """Line up the later lines with the first, which starts beside the delimiter."""
    trimmed = [trim(source, line) for line in lines]
    margins = (a - line[0] for line, (_, a, b) in zip(lines[1:], trimmed[1:], strict=True) if a < b)
    margin = min(margins, default=0)
    return [t[1:] for t in trimmed[:1]] + [(min(a + margin, b), b) for a, b in lines[1:]]
