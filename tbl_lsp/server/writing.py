"""Follows the writer's typing, and holds back the hints that more typing could remove."""

import re
from bisect import bisect_left

from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.check import Unit
from tbl_lsp.hints.finding import Finding

PAUSES = {Unit.WORD: 0.8, Unit.PHRASE: 2.0, Unit.PARAGRAPH: 5.0}
"""The seconds without a keystroke after which each unit of text counts as finished."""

_WORDS_THAT_SETTLE = 4
"""Once this many whole words follow a hint, more typing very seldom removes it."""
_LONGEST_KEYSTROKE = 2
"""In characters. A line break may be two."""
_LONGEST_BURST = 40
"""In characters. A client may send a few keystrokes as one change, and a key may erase a word."""
_REACH = 1000
_IN_WORD = re.compile(r"[\w'’]+")
_PLAIN_WORDS = re.compile(r"(?:[\w'’]++ )+")
_WHOLE_WORD = re.compile(r"\w[\w'’]*+(?=[^\w'’])")
_BLANK_LINE = re.compile(r"(?:\r\n?+|\n)[ \t]*[\r\n]")
_SENTENCE_END = re.compile(rf"(?<![\s.])[.!?][)\"”’*_]*+(?!\S)|{_BLANK_LINE.pattern}")
_MORE_ON_THE_LINE = re.compile(r"[^\r\n\w]{0,10}\w")


def _is_typing(old: str, new: str, goes_on: bool) -> bool:
    """Whether a change comes from typing, and not from a paste, a fix or an undo.

    `goes_on` is whether the change ends where the writer was typing, or at the end of a line.
    """
    if old and new:  # a replacement is typing only if the editor is wrapping the line
        was, now = ("".join(text.split()) for text in (old, new))
        is_kept = now.startswith(was) and len(now) - len(was) <= 1
        return goes_on and "\n" in new and is_kept and len(new) <= _LONGEST_BURST
    if len(old + new) <= _LONGEST_KEYSTROKE or _IN_WORD.fullmatch(new):
        return True
    is_burst = bool(_PLAIN_WORDS.fullmatch(new)) or len(old.split()) == 1
    return is_burst and goes_on and len(old + new) <= _LONGEST_BURST


class Writing:
    def __init__(self) -> None:
        self._cursor: int | None = None
        """The offset where the writer is typing, or None if the latest change was not typing."""
        self._finished = 0
        """The largest `Unit` that counts as finished after the current pause, or 0 for none."""
        self._shown: list[Finding] = []
        self._shown_size = 0
        """The length of the text when `_shown` was set."""

    def follow(self, text: str, start: int, end: int, new: str) -> None:
        """Note a change in which `new` replaces `text[start:end]`."""
        goes_on = end == self._cursor or text[end : end + 1] in ("", "\r", "\n")
        is_typing = _is_typing(text[start:end], new, goes_on)
        self._cursor, self._finished = start + len(new) if is_typing else None, 0

    def pause(self, unit: Unit) -> None:
        self._finished = unit

    def show(self, findings: list[Finding], text: str) -> list[Finding]:
        """Return the findings to send to the client now, and remember them as shown."""
        self._shown, self._shown_size = self.not_held_back(findings, text), len(text)
        return self._shown

    def not_held_back(self, findings: list[Finding], text: str) -> list[Finding]:
        if (cursor := self._cursor) is None:
            return findings
        low, high = cursor - _REACH, cursor + _REACH
        return [
            f for f in findings if f.end < low or f.start > high or not self._waits(f, text, cursor)
        ]

    def _is_shown(self, hint: Finding, text: str, cursor: int) -> bool:
        """Whether the client already shows this hint, allowing for the text typed since.

        With several cursors, a hint may have moved by only part of the text's growth.
        """
        growth = len(text) - self._shown_size if hint.start >= cursor else 0
        low, high = sorted((hint.start, hint.start - growth))
        first, last = (bisect_left(self._shown, (start,)) for start in (low, high + 1))
        return any(one.code == hint.code for one in self._shown[first:last])

    def _waits(self, hint: Finding, text: str, cursor: int) -> bool:
        """Whether to hold back a hint near the cursor, because more typing could remove it."""
        between = text[hint.end : cursor]
        is_in_word = self._finished < Unit.WORD and bool(_IN_WORD.match(text[cursor - 1 : cursor]))
        if is_in_word and hint.start < cursor and not any(map(str.isspace, between)):
            return True
        if self._is_shown(hint, text, cursor):
            return False
        unit = check_for(hint.code).waits_for
        if unit is Unit.PARAGRAPH:
            gap = between or text[cursor : hint.start]
            return self._finished < unit and not _BLANK_LINE.search(gap)
        if self._finished >= Unit.PHRASE:
            return False
        if hint.end > cursor:  # the unfinished sentence may run into the hint's words
            return not _SENTENCE_END.search(text, cursor, max(hint.start, cursor))
        if _SENTENCE_END.search(text, hint.end, cursor):
            return False
        words = len(_WHOLE_WORD.findall(between))
        if unit is Unit.WORD:
            return not words and (is_in_word or bool(_MORE_ON_THE_LINE.match(text, cursor)))
        return words < _WORDS_THAT_SETTLE
