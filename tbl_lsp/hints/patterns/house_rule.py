"""A house rule: a pattern over words and tags, which a project writes in its settings."""

from typing import NamedTuple

from tbl_lsp.hints.check import Check
from tbl_lsp.hints.patterns.notation import Pattern


class HouseRule(NamedTuple):
    name: str
    match: str
    pattern: Pattern
    message: str
    replacements: tuple[str, ...]
    is_safe: bool
    wrong: tuple[str, ...]
    right: tuple[str, ...]

    def as_check(self) -> Check:
        explanation = f"A house rule for: {self.match}"
        return Check(self.name, explanation, dict.fromkeys(self.wrong), list(self.right))
