"""Finds directives: the comments that silence hints, such as `tbl-lsp: ignore`."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from tbl_lsp.analysis.reading.phrases import Phrase, phrase_of
from tbl_lsp.markup.blocks import Span
from tbl_lsp.settings.values import unknown_name

_ACTIONS = ("ignore", "ignore-paragraph", "ignore-file", "off", "on")
_NAME = r"\w+(?:-\w+)*"
_DIRECTIVE = re.compile(
    rf"tbl-lsp:\s*({_NAME})((?:[ ,]+(?!tbl-lsp:|in \(){_NAME})*)(?: +in \(([^()\r\n]{{0,200}})\))?"
)


class Directive(NamedTuple):
    start: int
    end: int
    """`start` and `end` span the whole comment that holds the directive."""
    action: str
    codes: tuple[str, ...]
    """The checks to silence. Empty means all checks."""
    phrase: Phrase
    """The words that a hint must be on to be silenced. Empty means any words."""

    def moved(self, by: int) -> "Directive":
        return Directive(self.start + by, self.end + by, *self[2:])

    def mistake(self, known: Collection[str]) -> str | None:
        """Return a message if the directive is invalid. `known` holds the valid check codes."""
        if self.action not in _ACTIONS:
            return unknown_name("directive", self.action, _ACTIONS)
        if self.phrase and self.action in ("off", "on"):
            return f"{self.action!r} takes no phrase; use 'ignore-file' or 'ignore-paragraph'"
        return next((unknown_name("check", c, known) for c in self.codes if c not in known), None)


def find_directives(source: str, comments: Sequence[Span]) -> list[Directive]:
    return [
        Directive(
            start,
            end,
            match[1],
            tuple(match[2].replace(",", " ").split()),
            phrase_of(match[3] or ""),
        )
        for start, end in comments
        for match in _DIRECTIVE.finditer(source, start, end)
    ]


def without_directives(text: str) -> str:
    return _DIRECTIVE.sub(" ", text)
