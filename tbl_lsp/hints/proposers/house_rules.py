"""Runs a project's house rules."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from tbl_lsp.hints.candidate import Candidate, TaggedPassages
from tbl_lsp.hints.finding import Caveat
from tbl_lsp.hints.patterns.house_rule import HouseRule
from tbl_lsp.hints.patterns.identifiers import is_in_a_name, may_be_in_a_name
from tbl_lsp.hints.patterns.matching import Match, Patterns, last_of
from tbl_lsp.hints.patterns.replacing import removal, replacement
from tbl_lsp.tagging.tokens import Token


class HouseRuleProposer:
    def __init__(self, rules: Iterable[HouseRule]) -> None:
        self._rules = list(rules)
        self._patterns = Patterns(rule.pattern for rule in self._rules)

    def propose(self, passages: TaggedPassages) -> Iterator[Candidate]:
        for sentence in chain.from_iterable(passages) if self._rules else ():
            matched_until: dict[int, int] = {}
            for token in sentence.tokens:
                for number, match in self._patterns.matches(token):
                    if token.start >= matched_until.get(number, 0):
                        matched_until[number] = last_of(match).end
                        yield from filter(None, [_candidate(self._rules[number], token, match)])


def _candidate(rule: HouseRule, first: Token, match: Match) -> Candidate | None:
    last = last_of(match)
    text, start, end = first.sentence.passage.text, first.start, last.end
    options = (replacement(template, match) for template in rule.replacements)
    fixes = [fix for fix in dict.fromkeys(options) if fix is not None]
    if is_in_a_name(text, start, end) or any(_is_in_place(fix, text, start, end) for fix in fixes):
        return None
    safe = rule.is_safe and bool(fixes) and not may_be_in_a_name(text, start, end)
    if "" in fixes and (removed := removal(first, last)):
        start, end, safe = removed.start, removed.end, safe and removed.safe
        before, after = text[start : first.start], text[last.end : end]
        fixes = [before + fix + after if fix else removed.rest for fix in fixes]
    elif "" in fixes:
        fixes, safe = [fix for fix in fixes if fix], False
    candidate = Candidate(first, start, end, rule.message, tuple(fixes), safe, rule.name)
    return candidate.noting(Caveat.SEVERAL_FIXES, fixes[1:])


def _is_in_place(fix: str, text: str, start: int, end: int) -> bool:
    """Tell whether the text already reads as the fix, as "Code" does within "VS Code"."""
    parts = text[max(start - 100, 0) : start], text[start:end], text[end : end + 100]
    before, old, after = (re.sub(r"\s+", " ", part) for part in parts)
    head, found, tail = fix.partition(old)
    return bool(found) and before.lower().endswith(head.lower()) and after.startswith(tail)
