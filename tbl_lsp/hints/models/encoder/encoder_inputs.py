"""A sentence as the encoder takes it: written words, their subword pieces, and their edits.

Saved adapters depend on all of this: changing it needs a new format version.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.markup.blocks import OPAQUE, Span
from tbl_lsp.tagging.columns import Ints
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.tokenizer import ADDRESS

START, PADDING, END = 0, 1, 2
CODE = 50261
"""A piece that RoBERTa never uses. It stands for inline code, with an embedding of our own."""
_MOST_PIECES_IN_WORD = 5


class Word(NamedTuple):
    """A word as it is written, with its contraction or its "'s"; or a mark."""

    text: str
    follows_space: bool = True
    start: int = 0


def written_words(text: str, spans: Iterable[Span]) -> list[Word]:
    """Join the tokens of one sentence into written words."""
    words: list[Word] = []
    last_end = -1
    for start, end in spans:
        form = normalise(text[start:end])
        if OPAQUE in form or (len(form) > 5 and ADDRESS.match(form)):
            form = OPAQUE
        before = words[-1].text if start == last_end else ""
        is_ending = form.replace("'", "", 1).isalpha() or (form == "'" and before.endswith("s"))
        if is_ending and before[-1:].isalpha():
            words[-1] = words[-1]._replace(text=before + form)
        else:
            words.append(Word(form, start != last_end, start))
        last_end = end
    return words


class Pieces(NamedTuple):
    ids: list[int]
    firsts: list[int]
    lasts: list[int]
    """Where each word's first and last pieces are in `ids`."""


class PieceMaker:
    def __init__(self, encode: Callable[[str], list[int]]) -> None:
        """`encode` is the base model's tokenizer, without its special pieces."""
        self._encode = encode
        self.of_word = lru_cache(maxsize=50_000)(self._of_word)

    def _of_word(self, text: str, follows_space: bool) -> list[int]:
        if text == OPAQUE:
            return [CODE]
        plain = text[:60].encode(errors="replace").decode()  # the tokenizer refuses surrogates
        ids = self._encode(" " * follows_space + plain) or [CODE]
        return (
            ids if len(ids) <= _MOST_PIECES_IN_WORD else ids[: _MOST_PIECES_IN_WORD - 1] + ids[-1:]
        )

    def of_sentence(self, words: Sequence[Word]) -> Pieces:
        pieces = Pieces([START], [], [])
        for word in words:
            pieces.firsts.append(len(pieces.ids))
            pieces.ids.extend(self.of_word(word.text, word.follows_space))
            pieces.lasts.append(len(pieces.ids) - 1)
        pieces.ids.append(END)
        return pieces


def possible_edits(table: ConfusionSet, words: Sequence[Word]) -> tuple[Ints, Ints]:
    """Return the rows that could replace or delete a word, each with that word's index.

    A row for two words, such as "to send", belongs to the second.
    """
    lowers = [word.text.lower() for word in words]
    keys = list(enumerate(lowers))
    keys += [(n, f"to {lowers[n]}") for n in range(1, len(lowers)) if lowers[n - 1] == "to"]
    rows, owners = table.rows_for(table.numbers([key for _, key in keys]))
    return rows, np.array([index for index, _ in keys], np.intp)[owners]
