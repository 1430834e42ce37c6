"""Finds where a pattern's items match a sentence."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from tbl_lsp.hints.patterns.notation import Choice, Item, Term
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.forms import normalise

_MOST_TOKENS_IN_A_WORD = 9


class Hit(NamedTuple):
    """A term, and the tokens that it matched."""

    term: Term
    first: int
    end: int


Match = tuple[tuple[Hit, ...], ...]
"""The hits of each item. A negated item at either end is only context, and has none."""

_ANY = Term(frozenset(), frozenset())


class Words:
    """A sentence's written words. The tagger splits some, such as "don't" and "built-in"."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.starting = [self._from(index) for index in range(len(tokens))]
        """At each token: each word that starts there, as written and in lower case, and its end."""

    def _from(self, index: int) -> dict[str, int]:
        words, text = {}, ""
        for end, token in enumerate(self.tokens[index : index + _MOST_TOKENS_IN_A_WORD], index + 1):
            if token.is_opaque or (text and not token.touches_prev):
                break
            text += normalise(token.text)
            words[text] = words[text.lower()] = end
        return words

    def _ends(self, term: Term, index: int) -> list[int]:
        if not 0 <= index < len(self.tokens) or not (here := self.starting[index]):
            return []
        ends = [end for w, end in here.items() if w in term.words] if term.words else [index + 1]
        return [
            end
            for end in ends
            if not term.tags
            or any(t.upos in term.tags or t.tag in term.tags for t in self.tokens[index:end])
        ]

    def _choice(self, choice: Choice, index: int) -> dict[int, tuple[Hit, ...]]:
        """One way to reach each end."""
        reached: dict[int, tuple[Hit, ...]] = {index: ()}
        for term in choice:
            reached = {
                end: (*hits, Hit(term, at, end))
                for at, hits in reached.items()
                for end in self._ends(term, at)
            }
        return reached

    def _steps(self, item: Item, index: int) -> Iterator[tuple[int, tuple[Hit, ...]]]:
        if item.is_negated:
            if index < len(self.tokens) and not self._starts_at(item, index):
                yield index + 1, (Hit(_ANY, index, index + 1),)
            return
        for choice in item.choices:
            yield from self._choice(choice, index).items()
        if item.is_optional:
            yield index, ()

    def _starts_at(self, item: Item, index: int) -> bool:
        return any(self._ends(term, index) for (term,) in item.choices)

    def _ends_at(self, item: Item, end: int) -> bool:
        starts = range(end - _MOST_TOKENS_IN_A_WORD, end)
        return any(end in self._ends(term, at) for (term,) in item.choices for at in starts)

    def longest_match(self, items: Sequence[Item], index: int) -> Match | None:
        """It keeps one path to each token, so optional items never multiply the work."""
        marked = [number for number, item in enumerate(items) if not item.is_negated]
        before, after = items[: marked[0]], items[marked[-1] + 1 :]
        reached: dict[int, Match] = {index: ((),) * len(before)}
        for item in items[marked[0] : marked[-1] + 1]:
            further: dict[int, Match] = {}
            for at, path in reached.items():
                for end, hits in self._steps(item, at):
                    further.setdefault(end, (*path, hits))
            if not (reached := further):
                return None
        end = max(reached)
        if any(self._ends_at(item, index - n) for n, item in enumerate(reversed(before))):
            return None
        if any(self._starts_at(item, end + n) for n, item in enumerate(after)):
            return None
        return reached[end] + ((),) * len(after)
