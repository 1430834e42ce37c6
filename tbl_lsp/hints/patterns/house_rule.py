"""House rules: patterns over words and tags, which a project writes in its settings."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.check import Check, Finding
from tbl_lsp.hints.patterns.identifiers import is_in_a_name, may_be_in_a_name
from tbl_lsp.hints.patterns.matching import Match, Words
from tbl_lsp.hints.patterns.notation import Item
from tbl_lsp.hints.patterns.replacing import removal, replacement
from tbl_lsp.tagging.tokens import Sentence, Token

_ANYWHERE = ""


class Pattern(NamedTuple):
    name: str
    match: str
    items: tuple[Item, ...]
    message: str
    replacements: tuple[str, ...]
    is_safe: bool
    """Whether `--fix` may apply it."""
    wrong: tuple[str, ...]
    right: tuple[str, ...]

    def as_check(self) -> Check:
        """To describe it as the other checks are."""
        explanation = f"A house rule for: {self.match}"
        return Check(self.name, explanation, dict.fromkeys(self.wrong), list(self.right))


def _openings(pattern: Pattern) -> Iterator[str]:
    """The words and tags that a match can start with."""
    items = list(pattern.items)
    while items[0].is_negated:
        del items[0]
    for item in items:
        for term, *_ in item.choices:
            yield from [_ANYWHERE] if item.is_negated else term.words or term.tags
        if not item.is_optional:
            return


class Patterns:
    def __init__(self, patterns: Iterable[Pattern]) -> None:
        self._patterns = list(patterns)
        self._opened_by: dict[str, set[int]] = defaultdict(set)
        for number, pattern in enumerate(self._patterns):
            for opening in _openings(pattern):
                self._opened_by[opening].add(number)

    def findings(self, sentences: Sequence[Sentence]) -> list[Finding]:
        return [f for sentence in sentences for f in self._in(sentence)] if self._patterns else []

    def _in(self, sentence: Sentence) -> Iterator[Finding]:
        words, opened_by = Words(sentence.tokens), self._opened_by
        matched_until: dict[int, int] = {}
        for index, token in enumerate(sentence.tokens):
            keys = (*words.starting[index], token.upos, token.tag, _ANYWHERE)
            for number in sorted({n for key in keys if key in opened_by for n in opened_by[key]}):
                pattern = self._patterns[number]
                if index < matched_until.get(number, 0):
                    continue
                if match := words.longest_match(pattern.items, index):
                    end = matched_until[number] = max(hits[-1].end for hits in match if hits)
                    yield from _finding(pattern, sentence.tokens, match, index, end)


def _finding(
    pattern: Pattern, tokens: Sequence[Token], match: Match, index: int, end: int
) -> Iterator[Finding]:
    first, last = tokens[index], tokens[end - 1]
    text, start, stop = first.sentence.passage.text, first.start, last.end
    if is_in_a_name(text, start, stop):
        return
    is_sure = pattern.is_safe and not may_be_in_a_name(text, start, stop)
    options = [replacement(template, tokens, match) for template in pattern.replacements]
    fixes = [fix for fix in dict.fromkeys(options) if fix is not None]
    if any(_is_in_place(fix, text, start, stop) for fix in fixes):
        return
    if "" in fixes and (removed := removal(first, last)):
        start, stop, is_sure = removed.start, removed.end, is_sure and removed.is_sure
        before, after = text[start : first.start], text[last.end : stop]
        fixes = [before + fix + after if fix else removed.rest for fix in fixes]
    elif "" in fixes:
        fixes, is_sure = [fix for fix in fixes if fix], False
    is_sure = is_sure and len(fixes) == 1
    yield Finding(start, stop, pattern.message, tuple(fixes), is_sure, pattern.name)


def _is_in_place(fix: str, text: str, start: int, end: int) -> bool:
    """A match may be its own fix, as "github" is in "GitHub", or "Code" in "VS Code"."""
    before, old, after = (
        re.sub(r"\s+", " ", part)
        for part in (text[max(start - 100, 0) : start], text[start:end], text[end : end + 100])
    )
    head, found, tail = fix.partition(old)
    return bool(found) and before.lower().endswith(head.lower()) and after.startswith(tail)
