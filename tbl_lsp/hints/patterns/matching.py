"""Matches patterns against tagged tokens, for house rules and for the checks' own phrases."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, dropwhile, islice
from typing import NamedTuple

from tbl_lsp.hints.patterns.notation import Item, Pattern, Term, parse_pattern
from tbl_lsp.tagging.tokens import EDGE, Token
from tbl_lsp.text.forms import normalise

_LATER_TOKENS = 8
"""The most tokens that a written word can have after its first."""
_ANYWHERE = ""
_ANY = Term(frozenset(), frozenset())


class Hit(NamedTuple):
    """A term, and the tokens that it matched."""

    term: Term
    first: Token
    last: Token


Match = tuple[tuple[Hit, ...], ...]
"""The hits of each item. A negated item at either end is only context, and has none."""


class Patterns:
    """Several patterns, indexed by the words and tags that each can start with."""

    def __init__(self, patterns: Iterable[Pattern]) -> None:
        self._patterns = list(patterns)
        self._opened_by: dict[str, set[int]] = defaultdict(set)
        for number, pattern in enumerate(self._patterns):
            for item in dropwhile(lambda item: item.is_negated, pattern):
                for term, *_ in item.choices:
                    for opening in [_ANYWHERE] if item.is_negated else term.words or term.tags:
                        self._opened_by[opening].add(number)
                if not item.is_optional:
                    break
        self.openings = " ".join(self._opened_by)
        choices = (choice for item in chain(*self._patterns) for choice in item.choices)
        self.words = {word for term in chain(*choices) for word in term.words}
        """A rule that runs at common words can test this first, which is far quicker."""

    def matches(self, first: Token) -> Iterator[tuple[int, Match]]:
        """Yield the index and the longest match of each pattern that starts at this token."""
        keys, opened_by = (*_words_at(first), first.upos, first.tag, _ANYWHERE), self._opened_by
        for number in sorted({n for key in keys if key in opened_by for n in opened_by[key]}):
            if match := _longest_match(self._patterns[number], first):
                yield number, match

    def last_token(self, first: Token) -> Token | None:
        """Return the last token of the first pattern that starts at this token, if any does."""
        return next((last_of(match) for _, match in self.matches(first)), None)


def patterns(text: str) -> Patterns:
    """Parse patterns that are written as a house rule's `match` is, separated by semicolons."""
    return Patterns(map(parse_pattern, text.split(";")))


def last_of(match: Match) -> Token:
    return next(hits[-1].last for hits in reversed(match) if hits)


def _words_at(token: Token) -> dict[str, Token]:
    """Return the written words that start here, as written and in lower case, with their ends.

    The tokenizer splits some words, such as "don't" and "built-in".
    """
    words, text = {}, ""
    for _ in range(1 + _LATER_TOKENS):
        if token is EDGE or token.is_opaque or (text and not token.touches_prev):
            break
        text += normalise(token.text)
        words[text] = words[text.lower()] = token
        token = token.next
    return words


def _ends(term: Term, first: Token) -> Iterator[Token]:
    """Yield the last token of each way in which a term matches here."""
    for word, last in _words_at(first).items():
        has_word = word in term.words if term.words else last is first
        if has_word and (not term.tags or _has_tag(term, first, last)):
            yield last


def _has_tag(term: Term, first: Token, last: Token) -> bool:
    has_it = first.upos in term.tags or first.tag in term.tags
    return has_it or (first is not last and _has_tag(term, first.next, last))


def _item_ends(item: Item, first: Token) -> list[Token]:
    return [last for (term,) in item.choices for last in _ends(term, first)]


def _steps(item: Item, first: Token) -> Iterator[tuple[Token, tuple[Hit, ...]]]:
    """Yield each way in which an item matches here: the token after it, and its hits."""
    if item.is_negated:
        if first is not EDGE and not _item_ends(item, first):
            yield first.next, (Hit(_ANY, first, first),)
        return
    for choice in item.choices:
        reached: dict[Token, tuple[Hit, ...]] = {first: ()}
        for term in choice:
            steps = ((at, hits, last) for at, hits in reached.items() for last in _ends(term, at))
            reached = {last.next: (*hits, Hit(term, at, last)) for at, hits, last in steps}
        yield from reached.items()
    if item.is_optional:
        yield first, ()


def _longest_match(items: Sequence[Item], first: Token) -> Match | None:
    """Keep only one partial match per token reached, so optional items never multiply the work."""
    marked = [number for number, item in enumerate(items) if not item.is_negated]
    before, after = items[: marked[0]], items[marked[-1] + 1 :]
    reached: dict[Token, Match] = {first: ((),) * len(before)}
    for item in items[marked[0] : marked[-1] + 1]:
        further: dict[Token, Match] = {}
        for at, path in reached.items():
            for following, hits in _steps(item, at):
                further.setdefault(following, (*path, hits))
        if not (reached := further):
            return None
    match = max(reached.values(), key=lambda match: last_of(match).end)
    for item, last in zip(reversed(before), first.before(), strict=False):
        starts = (last, *islice(last.before(), _LATER_TOKENS))
        if any(last in _item_ends(item, start) for start in starts):
            return None
    is_excluded = any(map(_item_ends, after, last_of(match).after()))
    return None if is_excluded else match + ((),) * len(after)
