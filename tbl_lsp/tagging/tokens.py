"""Sentences of tagged tokens, with the methods that checks use to match and search them."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache

from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.tagging.chunker import INSIDE, OUTSIDE
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.lexicon import NONE, Entry, Lexicon
from tbl_lsp.tagging.rules import OFTEN, Rule
from tbl_lsp.tagging.table import Choices
from tbl_lsp.text.passages import Passage

_QUOTES = QUOTES.split()

HORIZON = 40
"""The most tokens that a search visits, which keeps time linear in an endless sentence."""


@cache
def _alternatives(pattern: str) -> frozenset[str]:
    return frozenset(pattern.split())


@lru_cache(maxsize=20_000)
def _readings(choices: Choices, classes: str, level: int) -> frozenset[str]:
    """Return the tags of the choices at `level` or above, and those in `classes`."""
    labels = [label for label, found in choices if found >= level]
    tags = {*map(main_tag, labels), *map(fine_tag, labels), *classes.split(",")}
    return frozenset(tags | {"VB", "VBP"} if tags & {"VB", "VBP"} else tags)


@lru_cache(maxsize=4096)
def _tags(label: str) -> tuple[str, str]:
    return main_tag(label), fine_tag(label)


class Token:
    """A tagged word or mark, linked to its neighbours.

    A *pattern* is alternatives separated by spaces: words in lower case, tags in capitals.
    Past either end of a sentence is the token `EDGE`, which matches only the pattern "EDGE".
    """

    __slots__ = (
        "changes", "chunk", "end", "entry", "label", "next", "prev", "sentence", "start", "tag",
        "upos", "word",
    )  # fmt: skip

    def __init__(
        self, sentence: Sentence, span: Span, entry: Entry, label: str, chunk: str
    ) -> None:
        self.sentence = sentence
        self.start, self.end = span
        self.entry = entry
        self.word = entry.word
        """The token's text in lower case, with straight quotes."""
        self.label = label
        self.upos, self.tag = _tags(label)
        self.chunk = chunk
        self.changes: tuple[Rule, ...] = ()
        self.prev: Token = self
        self.next: Token = self

    @property
    def text(self) -> str:
        return self.sentence.passage.text[self.start : self.end]

    def text_through(self, last: Token) -> str:
        return self.sentence.passage.text[self.start : last.end]

    @property
    def as_said(self) -> str:
        """The token's text or, for inline code after "a" or "an", the code's first characters."""
        code = self.sentence.passage.code
        index = bisect_left(code, (self.start,))
        return next((name for at, name in code[index : index + 1] if at == self.start), self.text)

    @property
    def is_opaque(self) -> bool:
        """Whether the token is inline code, math, or a web or e-mail address."""
        return self.word == OPAQUE

    @property
    def key(self) -> str:
        """The token's lexicon key. As in `word_keys`, all opaque tokens share one key."""
        return OPAQUE if self.word == OPAQUE else self.entry.key

    @property
    def is_known(self) -> bool:
        if self is EDGE:
            return False
        return self.entry.classes != NONE or self.word in self.sentence.lexicon.counts

    @property
    def is_mentioned(self) -> bool:
        """Whether the token is alone in italics or quotes, as a mentioned word or parameter is."""
        italics = self.sentence.passage.italics
        index = bisect_left(italics, self.start)
        quoted = self.prev.word in _QUOTES and self.next.word in _QUOTES
        return quoted or italics[index : index + 1] == (self.start,)

    @property
    def touches_prev(self) -> bool:
        return self.prev.end == self.start

    @property
    def ends_contraction(self) -> bool:
        """Whether the token is a later part of a word such as "didn't" or "cannot"."""
        is_part = self.word.replace("'", "", 1).isalpha() or self.tag == "POS"
        return self.touches_prev and is_part and self.prev.word[-1:].isalpha()

    def matches(self, pattern: str) -> bool:
        options = _alternatives(pattern)
        return self.word in options or self.tag in options or self.upos in options

    def can_be(self, tags: str) -> bool:
        """Whether the lexicon or dictionary allows the word any of `tags`, whatever it has here."""
        readings = _readings(self.entry.choices, self.entry.classes, 1)
        return not readings.isdisjoint(_alternatives(tags))

    def often_is(self, tags: str) -> bool:
        """Whether the lexicon makes one of `tags` at least 10% likely for the word."""
        return not _readings(self.entry.choices, "", OFTEN).isdisjoint(_alternatives(tags))

    def usually_is(self, tags: str) -> bool:
        return not _readings(self.entry.choices[:1], "", 0).isdisjoint(_alternatives(tags))

    def after(self) -> Iterator[Token]:
        token = self.next
        for _ in range(HORIZON):
            if token is EDGE:
                return
            yield token
            token = token.next

    def before(self) -> Iterator[Token]:
        token = self.prev
        for _ in range(HORIZON):
            if token is EDGE:
                return
            yield token
            token = token.prev

    def next_past(self, pattern: str) -> Token:
        """Return the next token that does not match the pattern, or `EDGE`."""
        token = self.next
        for _ in range(HORIZON):
            if token is EDGE or not token.matches(pattern):
                return token
            token = token.next
        return EDGE

    def prev_past(self, pattern: str) -> Token:
        token = self.prev
        for _ in range(HORIZON):
            if token is EDGE or not token.matches(pattern):
                return token
            token = token.prev
        return EDGE

    def phrase(self) -> list[Token]:
        """Return the tokens of the noun phrase that holds this token, or an empty list."""
        if self.chunk == OUTSIDE:
            return []
        first = self
        for earlier in self.before():
            if first.chunk != INSIDE or earlier.chunk == OUTSIDE:
                break
            first = earlier
        tokens = [first]
        for later in first.after():
            if later.chunk != INSIDE:
                break
            tokens.append(later)
        return tokens


class Sentence:
    __slots__ = ("_keys", "follows", "lexicon", "passage", "tokens")

    def __init__(self, passage: Passage, lexicon: Lexicon, follows: Token | None) -> None:
        self.passage = passage
        self.lexicon = lexicon
        self.follows = follows
        """The last token of the passage's previous sentence."""
        self.tokens: list[Token] = []
        self._keys: tuple[str, ...] = ()

    @property
    def keys(self) -> tuple[str, ...]:
        """Each token's `key`."""
        if not self._keys:
            self._keys = tuple([OPAQUE if t.word == OPAQUE else t.entry.key for t in self.tokens])
        return self._keys


EDGE = Token(
    Sentence(Passage(""), None, None),  # type: ignore[arg-type]
    (-2, -1),
    Entry("", NONE, NONE, NONE, NONE, NONE, (), ""),
    "EDGE EDGE",
    OUTSIDE,
)
