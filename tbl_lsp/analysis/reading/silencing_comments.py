"""Finds directives: the comments that silence hints, such as `tbl-lsp: ignore`."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.analysis.reading.phrases import Phrase, phrase_of
from tbl_lsp.hints.catalogue import CHECKS
from tbl_lsp.markup.blocks import Span
from tbl_lsp.markup.other_directives import OTHER_TOOLS
from tbl_lsp.settings.values import unknown_name

_ACTIONS = ("ignore", "ignore-paragraph", "ignore-file", "off", "on")
_NAME = r"\w+(?:-\w+)*"
_WRAP = r"[ \t,]*+(?:\r\n?|\n)[ \t>*#/%]*+"
"""A line break inside a comment, with the margin of the next line."""
_CODE = rf"(?:{'|'.join(CHECKS)}|\w+(?:-\w+)+)(?![\w-])"
"""After a line break, other words could be the comment's own prose."""
_DIRECTIVE = re.compile(
    rf"tbl-lsp:(?:{_WRAP}|\s*)({_NAME})"
    rf"((?:[ ,]+(?!tbl-lsp:|in(?: |{_WRAP})\(){_NAME}|{_WRAP}(?!tbl-lsp:){_CODE})*)"
    rf"(?:(?: +|{_WRAP})in(?: |{_WRAP})\(([^()]{{0,200}})\))?"
)
_CHECK_GRAMMAR = ("vale", "ltex", "harper")
_ABOUT_SPELLING = tuple(code for code, check in CHECKS.items() if check.is_spelling)
_MEANINGS = {
    **dict.fromkeys("off disable ignore-begin enabled=false".split(), "off"),
    **dict.fromkeys("on enable ignore-end enabled=true".split(), "on"),
    **dict.fromkeys("ignore disable-line".split(), "ignore"),
    **dict.fromkeys("disable-next disable-next-line ignore-next-line".split(), "ignore-next"),
}


class Directive(NamedTuple):
    start: int
    end: int
    """`start` and `end` span the whole comment that holds the directive."""
    action: str
    codes: tuple[str, ...]
    """The checks to silence. Empty means all checks."""
    phrase: Phrase
    """The words that a hint must be on to be silenced. Empty means any words."""
    tool: str = ""
    """The other tool that the comment is meant for, if any. Its "on" ends only its own "off"."""

    def moved(self, by: int) -> "Directive":
        return Directive(self.start + by, self.end + by, *self[2:])

    def mistake(self, known: Collection[str]) -> str | None:
        """Return a message if the directive is invalid. `known` holds the valid check codes."""
        if self.tool:
            return None
        if self.action not in _ACTIONS:
            return unknown_name("directive", self.action, _ACTIONS)
        if self.phrase and self.action in ("off", "on"):
            return f"{self.action!r} takes no phrase; use 'ignore-file' or 'ignore-paragraph'"
        return next((unknown_name("check", c, known) for c in self.codes if c not in known), None)


def find_directives(source: str, comments: Sequence[Span]) -> list[Directive]:
    ours = [
        Directive(
            start,
            end,
            match[1],
            tuple(re.findall(_NAME, match[2])),
            phrase_of(match[3] or ""),
        )
        for start, end in comments
        for match in _DIRECTIVE.finditer(source, start, end)
    ]
    others = [found for span in comments for found in _other_tools(source, *span)]
    return sorted(ours + others, key=lambda directive: directive.start)


def _other_tools(source: str, start: int, end: int) -> Iterator[Directive]:
    for match in OTHER_TOOLS.finditer(source, start, end):
        tool, command = match["tool"].lower(), re.sub(r"\s", "", match["command"].lower())
        codes, words = () if tool in _CHECK_GRAMMAR else _ABOUT_SPELLING, match["rest"].split()
        if command in ("ignore", "words") and words and tool not in ("codespell", "harper"):
            phrases = filter(None, map(phrase_of, words))
            yield from (Directive(start, end, "ignore-file", codes, p, tool) for p in phrases)
        elif action := _MEANINGS.get(command):
            yield Directive(start, end, action, codes, (), tool)


def without_directives(text: str) -> str:
    return _DIRECTIVE.sub(" ", text)
