"""Blocks of prose as sentences of tagged tokens, with the pattern vocabulary that checks use."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache, partial
from typing import NamedTuple

from tbl_lsp.english.word_classes import QUOTES
from tbl_lsp.markup.blocks import OPAQUE, Kind, Span
from tbl_lsp.tagging.chunker import INSIDE, OUTSIDE
from tbl_lsp.tagging.labels import fine_tag, main_tag
from tbl_lsp.tagging.lexicon import NONE, Entry, Lexicon, keys_of
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.tagging.table import Choices
from tbl_lsp.text.boundaries import sentence_ends
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.splitting import Splitting
from tbl_lsp.text.tokenizer import ADDRESS, token_forms, token_spans

_NAME_STAND_IN = "London"
"""What the tagger sees in place of inline code."""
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
    def is_opaque(self) -> bool:
        """Inline code, math or an address."""
        return self.word == OPAQUE

    @property
    def key(self) -> str:
        """As `word_keys` gives it."""
        return OPAQUE if self.word == OPAQUE else self.entry.key

    @property
    def is_known(self) -> bool:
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

    def followed_by(self, *patterns: str) -> bool:
        token = self
        return all((token := token.next).matches(pattern) for pattern in patterns)

    def preceded_by(self, *patterns: str) -> bool:
        token = self
        return all((token := token.prev).matches(pattern) for pattern in reversed(patterns))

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


class Passage(NamedTuple):
    """All that decides a block's analysis. Tokens' offsets are into its text."""

    text: str
    kind: Kind = Kind.PARAGRAPH
    italics: tuple[int, ...] = ()
    continues: bool = False
    """Whether it may go on with an unfinished sentence, as after a formula or a code sample."""
    quotes: tuple[int, ...] = ()
    """Where quoted speech starts and ends, by turns."""
    code: tuple[tuple[int, str], ...] = ()
    """Where inline code follows "a" or "an", and how that code starts."""
    unpaired: tuple[int, ...] = ()
    """Where the brackets and quotes are that have no partner in the whole block."""
    is_first: bool = True
    is_last: bool = True
    """Of its block's passages."""

    def is_quoted(self, offset: int) -> bool:
        return bisect_right(self.quotes, offset) % 2 == 1

    def said_as(self, token: Token) -> str:
        """The token's text, or for inline code after an article, how the code starts."""
        index = bisect_left(self.code, (token.start,))
        return next((name for at, name in self.code[index:][:1] if at == token.start), token.text)

    def cut(self, start: int, end: int, *, continues: bool) -> Passage:
        """A part of it, as a passage of its own."""

        def within(offsets: tuple[int, ...]) -> tuple[int, ...]:
            inside = offsets[bisect_left(offsets, start) : bisect_left(offsets, end)]
            return tuple(at - start for at in inside)

        first_quote = bisect_right(self.quotes, start) // 2 * 2
        quotes = self.quotes[first_quote : bisect_left(self.quotes, end)]
        code = self.code[bisect_left(self.code, (start,)) : bisect_left(self.code, (end,))]
        return Passage(
            self.text[start:end],
            self.kind,
            within(self.italics),
            continues,
            tuple(max(at - start, 0) for at in quotes),
            tuple((at - start, name) for at, name in code),
            within(self.unpaired),
            self.is_first and not start,
            self.is_last and end >= len(self.text),
        )

    def replaced(self, start: int, end: int, new: str) -> Passage:
        def moved(at: int) -> int:
            return at if at <= start else max(at + len(new) - (end - start), start)

        return self._replace(
            text=self.text[:start] + new + self.text[end:],
            italics=tuple(map(moved, self.italics)),
            quotes=tuple(map(moved, self.quotes)),
            code=tuple((moved(at), name) for at, name in self.code),
            unpaired=tuple(map(moved, self.unpaired)),
        )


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


def split_sentences(
    text: str, splitting: Splitting | None = None
) -> tuple[list[list[str]], list[list[Span]]]:
    """Each sentence's word forms, and their spans."""
    spans = token_spans(text)
    if splitting:
        tokens = list(splitting.tokens(text, spans))
        forms, spans = [form for form, _ in tokens], [span for _, span in tokens]
    else:
        forms = token_forms(text, spans)
    ends = sentence_ends(forms, spans)
    if splitting and splitting.marks:
        forms = list(map(partial(splitting.mark_for, text), spans, forms))
    if OPAQUE in text:
        forms = [OPAQUE if OPAQUE in form else form for form in forms]
    bounds = list(zip([0, *ends], ends, strict=False))
    return [forms[start:end] for start, end in bounds], [spans[start:end] for start, end in bounds]


def word_keys(forms: list[str]) -> tuple[str, ...]:
    """A sentence's lexicon keys, with one key for all inline code and addresses."""
    return tuple(keys_of([OPAQUE if len(f) > 5 and ADDRESS.match(f) else f for f in forms]))


def tag_passages(model: Model, passages: Sequence[Passage]) -> list[list[Sentence]]:
    """Tag all the passages at once, which is far faster than one by one."""
    all_forms: list[list[str]] = []
    layouts: list[list[list[Span]]] = []
    for passage in passages:
        sentence_forms, layout = split_sentences(passage.text, model.splitting)
        if OPAQUE in passage.text:
            sentence_forms = [
                [_NAME_STAND_IN if form == OPAQUE else form for form in forms]
                for forms in sentence_forms
            ]
        all_forms += sentence_forms
        layouts.append(layout)

    entries, labels, chunks, changes = model.tag(all_forms)
    words = zip(entries, labels, chunks, strict=True)
    all_tokens: list[Token] = []
    tagged = []
    for passage, layout in zip(passages, layouts, strict=True):
        sentences: list[Sentence] = []
        for spans in layout:
            sentence = Sentence(passage, model.lexicon, all_tokens[-1] if sentences else None)
            sentence.tokens = [
                Token(sentence, span, *word) for span, word in zip(spans, words, strict=False)
            ]
            _link(sentence.tokens)
            all_tokens += sentence.tokens
            sentences.append(sentence)
        tagged.append(sentences)
    if model.splitting:  # checks know a quote or a bracket as it is written
        marks = {mark.lower() for mark in model.splitting.marks.values()}
        for token in (token for token in all_tokens if token.word in marks):
            token.word = normalise(token.text)
    for number, rules in changes.items():
        all_tokens[number].changes = rules
    return tagged


def _link(tokens: list[Token]) -> None:
    stand_in = _NAME_STAND_IN.lower()
    previous = EDGE
    for token in tokens:
        token.prev = previous
        if previous is not EDGE:
            previous.next = token
        previous = token
        if token.word == stand_in:
            if OPAQUE in token.text:
                token.word = OPAQUE
        elif token.entry.shape == "address" and ADDRESS.match(token.word):
            token.word = OPAQUE
    previous.next = EDGE
