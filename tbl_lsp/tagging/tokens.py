"""Sentences of tagged tokens, with the pattern vocabulary that checks use."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache

from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.tagging.chunker import INSIDE, OUTSIDE
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.lexicon import NONE, Entry, Lexicon
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Choices
from tbl_lsp.text.passages import Passage

_QUOTES = QUOTES.split()

HORIZON = 40
"""How far any search in a sentence goes, which keeps an endless sentence linear."""


@cache
def _alternatives(pattern: str) -> frozenset[str]:
    return frozenset(pattern.split())


@lru_cache(maxsize=20_000)
def _readings(choices: Choices, classes: str, level: int) -> frozenset[str]:
    labels = [label for label, found in choices if found >= level]
    tags = {*map(main_tag, labels), *map(fine_tag, labels), *classes.split(",")}
    return frozenset(tags | {"VB", "VBP"} if tags & {"VB", "VBP"} else tags)


@lru_cache(maxsize=4096)
def _tags(label: str) -> tuple[str, str]:
    return main_tag(label), fine_tag(label)


class Token:
    """A pattern is alternatives separated by spaces: words in lower case, tags in capitals.

    Past either end of a sentence is a token that matches only EDGE.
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
        """In lower case, with straight quotes."""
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
        """Its text; or for inline code after an article, how the code starts."""
        code = self.sentence.passage.code
        index = bisect_left(code, (self.start,))
        return next((name for at, name in code[index : index + 1] if at == self.start), self.text)

    @property
    def is_opaque(self) -> bool:
        """Inline code, math or an address."""
        return self.word == OPAQUE

    @property
    def key(self) -> str:
        """As `word_keys` gives it."""
        return OPAQUE if self.word == OPAQUE else self.entry.key

    @property
    def is_known(self) -> bool:
        if self is EDGE:
            return False
        return self.entry.classes != NONE or self.word in self.sentence.lexicon.counts

    @property
    def is_mentioned(self) -> bool:
        """In italics or quotes of its own, as words and parameters are when they are spoken of."""
        italics = self.sentence.passage.italics
        index = bisect_left(italics, self.start)
        quoted = self.prev.word in _QUOTES and self.next.word in _QUOTES
        return quoted or italics[index : index + 1] == (self.start,)

    @property
    def touches_prev(self) -> bool:
        return self.prev.end == self.start

    @property
    def ends_contraction(self) -> bool:
        """Whether it is a later part of a word such as "didn't" or "cannot"."""
        is_part = self.word.replace("'", "", 1).isalpha() or self.tag == "POS"
        return self.touches_prev and is_part and self.prev.word[-1:].isalpha()

    def matches(self, pattern: str) -> bool:
        options = _alternatives(pattern)
        return self.word in options or self.tag in options or self.upos in options

    def can_be(self, tags: str) -> bool:
        """Whatever its tag here, the lexicon or the dictionary allows one of these."""
        readings = _readings(self.entry.choices, self.entry.classes, 1)
        return not readings.isdisjoint(_alternatives(tags))

    def often_is(self, tags: str) -> bool:
        """It has one of these tags at least a tenth of the time."""
        return not _readings(self.entry.choices, "", 2).isdisjoint(_alternatives(tags))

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
        """The next token that does not match."""
        return next((token for token in self.after() if not token.matches(pattern)), EDGE)

    def prev_past(self, pattern: str) -> Token:
        return next((token for token in self.before() if not token.matches(pattern)), EDGE)

    def phrase(self) -> list[Token]:
        """The noun phrase that holds this token, if any."""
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
    __slots__ = ("follows", "lexicon", "passage", "tokens")

    def __init__(self, passage: Passage, lexicon: Lexicon, follows: Token | None) -> None:
        self.passage = passage
        self.lexicon = lexicon
        self.follows = follows
        """The last token of the passage's previous sentence."""
        self.tokens: list[Token] = []


EDGE = Token(
    Sentence(Passage(""), None, None),  # type: ignore[arg-type]
    (-2, -1),
    Entry("", NONE, NONE, NONE, NONE, NONE, (), ""),
    "EDGE EDGE",
    OUTSIDE,
)
