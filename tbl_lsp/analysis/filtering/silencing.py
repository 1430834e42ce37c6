"""Works out which hints the directives in a document silence."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate

from tbl_lsp.analysis.reading.phrases import Phrase, phrases_at
from tbl_lsp.analysis.reading.silencing_comments import Directive
from tbl_lsp.markup.blocks import Span

_WORD, _TEXT = re.compile(r"\w"), re.compile(r"\S")
_BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")


class Silences:
    """The stretches of a source in which each check is silent.

    Only the text near each directive is searched, for speed: this is rebuilt after every edit.
    """

    def __init__(self, source: str, directives: Sequence[Directive]) -> None:
        self._text = source.replace("\r\n", " \n").replace("\r", "\n") if "\r" in source else source
        self._by_phrase: dict[Phrase, list[Directive]] = defaultdict(list)
        for directive in directives:
            self._by_phrase[directive.phrase].append(directive)
        self._with_phrases = [directive for directive in directives if directive.phrase]
        self._longest_phrase = max(map(len, self._by_phrase), default=0)
        self._comments = sorted({(directive.start, directive.end) for directive in directives})
        self._last_line = 0, -1
        self._text_after: dict[int, int | None] = {}
        self._reach: dict[tuple[str, Phrase | None], tuple[list[int], list[int]]] = {}

    def covers(self, code: str, start: int, end: int) -> bool:
        if self._reaches(code, (), start, end):
            return True
        if not self._with_phrases or not self._reaches(code, None, start, end):
            return False
        phrases = phrases_at(self._text, start, end, self._longest_phrase)
        return any(self._reaches(code, p, start, end) for p in phrases if p in self._by_phrase)

    def _reaches(self, code: str, phrase: Phrase | None, start: int, end: int) -> bool:
        """Whether a directive with this phrase applies to the span.

        An empty phrase selects the directives that have no phrase, and None selects all the others.
        """
        if (code, phrase) not in self._reach:
            directives = self._with_phrases if phrase is None else self._by_phrase[phrase]
            spans = sorted(self._spans(code, directives))
            furthest_ends = list(accumulate((b for _, b in spans), max))
            self._reach[code, phrase] = [a for a, _ in spans], furthest_ends
        starts, furthest_ends = self._reach[code, phrase]
        index = bisect_left(starts, end)
        return index > 0 and furthest_ends[index - 1] > start

    def _spans(self, code: str, directives: Sequence[Directive]) -> Iterator[Span]:
        size = len(self._text)
        off_since: dict[str, int] = {}
        covered = 0
        for directive in directives:
            if directive.codes and code not in directive.codes:
                continue
            if directive.action == "ignore-file":
                yield 0, size
            elif directive.action == "off":
                off_since.setdefault(directive.tool, directive.start)
            elif directive.action == "on" and directive.tool in off_since:
                yield off_since.pop(directive.tool), directive.start
            elif directive.action == "ignore-next" and directive.tool:
                yield self._line(self._next_text(directive.end))
            elif directive.action == "ignore":
                yield self._line_span(directive)
            elif directive.action == "ignore-paragraph":
                blank = _BLANK_LINE.search(self._text, max(self._next_text(directive.end), covered))
                covered = blank.start() if blank else size
                yield directive.start, covered
        yield from ((start, size) for start in off_since.values())

    def _line(self, position: int) -> Span:
        """Return a position's line span, cached since a line may hold thousands of directives."""
        if not self._last_line[0] <= position <= self._last_line[1]:
            end = self._text.find("\n", position)
            start = self._text.rfind("\n", 0, position) + 1
            self._last_line = start, len(self._text) if end < 0 else end
        return self._last_line

    def _next_text(self, position: int) -> int:
        """Return where text next starts on a later line, or `position` if there is no more text.

        Lines that hold only a directive are skipped.
        """
        end, passed = self._line(position)[1], []
        while end not in self._text_after:
            passed.append(end)
            found = _TEXT.search(self._text, end)
            if found and (comment := self._lone_comment_after(found.start())):
                end = self._line(comment[1])[1]
            else:
                self._text_after[end] = found.start() if found else None
        self._text_after.update(dict.fromkeys(passed, self._text_after[end]))
        return self._text_after[end] or position

    def _lone_comment_after(self, position: int) -> Span | None:
        """Return the span of the next directive, if it starts on this line and is alone on it."""
        index = bisect_left(self._comments, (position,))
        comments = (c for c in self._comments[index : index + 1] if c[0] <= self._line(position)[1])
        return next((comment for comment in comments if self._is_alone(*comment)), None)

    def _is_alone(self, start: int, end: int) -> bool:
        around = (self._line(start)[0], start), (end, self._line(end)[1])
        return not any(_WORD.search(self._text, *span) for span in around)

    def _line_span(self, directive: Directive) -> Span:
        """Return the span of a directive's line. A lone directive also takes the next line."""
        start, last = self._line(directive.start)[0], directive.end
        if self._is_alone(directive.start, directive.end):
            last = self._next_text(directive.end)
        return start, self._line(last)[1]
