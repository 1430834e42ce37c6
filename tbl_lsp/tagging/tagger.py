"""From passages to sentences of tagged tokens."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import chain

from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.tagging.lexicon import keys_of
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.tokens import EDGE, Sentence, Token
from tbl_lsp.text.boundaries import sentence_ends
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.passages import Passage
from tbl_lsp.text.splitting import Splitting
from tbl_lsp.text.tokenizer import ADDRESS, token_forms, token_spans

NAME_STAND_IN = "London"
"""What the tagger sees in place of inline code."""

Split = tuple[list[list[str]], list[list[Span]]]
"""Each sentence's word forms, and their spans."""


def split_sentences(text: str, splitting: Splitting | None = None) -> Split:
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
    """Return a sentence's lexicon keys, with one key for all inline code and addresses."""
    return tuple(keys_of([OPAQUE if len(f) > 5 and ADDRESS.match(f) else f for f in forms]))


def tag_passages(
    model: Model, passages: Sequence[Passage], *, history: bool = False
) -> list[list[Sentence]]:
    """Tag all the passages at once, which is far faster than one by one.

    Only with `history` does a token know the rules that changed it.
    """
    splits = [split_sentences(passage.text, model.splitting) for passage in passages]
    return _tagged(model, passages, splits, history)


def tag_sentence_at(model: Model, passage: Passage, offset: int) -> list[Token]:
    """Return the tokens of the first sentence that ends after `offset`, if any, with `history`."""
    for forms, spans in zip(*split_sentences(passage.text, model.splitting), strict=True):
        if spans[-1][1] > offset:
            return _with_history(model, passage, tuple(forms), tuple(spans))
    return []


@lru_cache(maxsize=1)
def _with_history(
    model: Model, passage: Passage, forms: tuple[str, ...], spans: tuple[Span, ...]
) -> list[Token]:
    """Tag one sentence. This is cached, as hover and code actions ask for it again and again."""
    return _tagged(model, [passage], [([list(forms)], [list(spans)])], True)[0][0].tokens


def _tagged(
    model: Model, passages: Sequence[Passage], splits: Sequence[Split], history: bool
) -> list[list[Sentence]]:
    all_forms = [
        [NAME_STAND_IN if form == OPAQUE else form for form in forms] if OPAQUE in forms else forms
        for sentence_forms, _ in splits
        for forms in sentence_forms
    ]
    tagging = model.tag(all_forms, history=True) if history else model.tag_with_cache(all_forms)
    entries, labels, chunks, changes = tagging
    words = zip(entries, labels, chunks, strict=True)
    all_tokens: list[Token] = []
    tagged = []
    for passage, (_, layout) in zip(passages, splits, strict=True):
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
    if model.splitting:  # checks expect a quote or a bracket as written, not as in the corpus
        marks = {mark.lower() for mark in model.splitting.marks.values()}
        for token in (token for token in all_tokens if token.word in marks):
            token.word = normalise(token.text)
    for number, rules in changes.items():
        all_tokens[number].changes = rules
    return tagged


@contextmanager
def briefly_tagged(model: Model, passages: Sequence[Passage]) -> Iterator[list[list[Sentence]]]:
    """Tag passages for the length of a `with` block, then unlink their tokens.

    Tokens form reference cycles, so unlinking them saves memory and garbage collection pauses.
    """
    tagged = tag_passages(model, passages) if passages else []
    try:
        yield tagged
    finally:
        for sentence in chain.from_iterable(tagged):
            for token in sentence.tokens:
                token.prev = token.next = EDGE
            sentence.tokens, sentence.follows = [], None


def _link(tokens: list[Token]) -> None:
    stand_in = NAME_STAND_IN.lower()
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
