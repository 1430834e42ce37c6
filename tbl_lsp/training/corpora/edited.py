"""Reads edited text for the hint model, and holds out part of it to train the scorer."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from tbl_lsp.hints.models.encoding import LONGEST_SENTENCE
from tbl_lsp.markup.cutting import blocks_in
from tbl_lsp.markup.formats import Format
from tbl_lsp.tagging.tagger import split_sentences, word_keys
from tbl_lsp.text.passages import Passage, passages_in

_RUN, _RUNS_PER_RUN_HELD = 20_000, 14
"""The text is cut into runs of up to `_RUN` characters. One in `_RUNS_PER_RUN_HELD` is held out."""


class EditedText(NamedTuple):
    sentences: list[list[str]]
    """The LSTM's training set: distinct sentences, as lexicon keys."""
    held_out: list[Passage]
    """The scorer's text. The scorer must see how the LSTM does on text that is new to it."""

    def count_words(self) -> int:
        learned = sum(key[-1].isalnum() for keys in self.sentences for key in keys)
        return learned + sum(len(passage.text.split()) for passage in self.held_out)


def read_passages(source: str, format: Format) -> Iterator[Passage]:
    for block, section in blocks_in(source, format):
        yield from (passage for _, passage in passages_in(block, section))


def hold_out(text: Iterable[Passage]) -> tuple[list[Passage], list[Passage]]:
    """Split the distinct passages into those to learn from and those to hold out."""
    passages = list(dict.fromkeys(text))
    size = sum(len(passage.text) for passage in passages)
    run = max(min(_RUN, size // (10 * _RUNS_PER_RUN_HELD)), 1)
    parts: tuple[list[Passage], list[Passage]] = [], []
    position = 0
    for passage in passages:
        parts[position // run % _RUNS_PER_RUN_HELD == _RUNS_PER_RUN_HELD - 1].append(passage)
        position += len(passage.text)
    return parts


def split_prose(text: Iterable[Passage]) -> EditedText:
    learned, held_out = hold_out(text)
    found = (forms for passage in learned for forms in split_sentences(passage.text)[0])
    sentences = dict.fromkeys(word_keys(f) for f in found if len(f) <= LONGEST_SENTENCE)
    return EditedText(list(map(list, sentences)), held_out)
