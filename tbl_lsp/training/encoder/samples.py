"""The encoder's training examples, and how people's corrections become some."""

from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from tbl_lsp.hints.models.encoder.encoder_inputs import Word, written_words
from tbl_lsp.tagging.tagger import split_sentences
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.grammar.confusion_set_builder import Pair

UNLISTED: Pair = ("?", "?")
"""Stands for a mistake that no edit in the table corrects."""


class Sample(NamedTuple):
    words: list[Word]
    wrong: dict[int, Pair]
    """The edit that each wrong or extra word needs, by its index."""
    missing: dict[int, Pair]
    """The edit that each gap needs, by the index of the word after it."""
    trust: float = 1.0
    """How far to believe that all else is right. People overlook mistakes when they correct."""
    density: float = 1.0
    """The factor on every rate of corruption that made this sample."""


def sentences_in(passage: Passage) -> list[list[Word]]:
    return [written_words(passage.text, spans) for spans in split_sentences(passage.text)[1]]


class RealMistakes(NamedTuple):
    samples: list[Sample]
    corrected: list[list[Word]]
    made: Counter[Pair]
    meant: Counter[str]
    """How often the corrected text has each word, each "to" with its verb, and as "" a gap."""


def real_mistakes(paragraphs: Iterable[tuple[list[Passage], list[Passage]]]) -> RealMistakes:
    real = RealMistakes([], [], Counter(), Counter())
    for paragraph in paragraphs:
        before, after = ([s for part in side for s in sentences_in(part)] for side in paragraph)
        old, new = ([w.text.lower() for words in side for w in words] for side in (before, after))
        real.corrected.extend(after)
        real.meant.update([*new, *(f"to {b}" for a, b in pairwise(new) if a == "to")])
        real.meant[""] += len(new)
        edits, start = list(_edits(old, new)), 0
        real.made.update(pair for _, pair in edits if pair != UNLISTED)
        for words in before:
            own = [(at - start, pair) for at, pair in edits if start <= at < start + len(words)]
            wrong, missing = ({at: p for at, p in own if bool(p[0]) is k} for k in (True, False))
            if own:
                real.samples.append(Sample(words, wrong, missing, trust=0.4))
            start += len(words)
    return real


def _edits(old: list[str], new: list[str]) -> Iterator[tuple[int, Pair]]:
    for change, a, b, c, d in SequenceMatcher(None, old, new, False).get_opcodes():
        written, meant = " ".join(old[a:b]), " ".join(new[c:d])
        if change == "equal":
            continue
        if c == d and old[a:b] in (old[2 * a - b : a], old[b : 2 * b - a]):
            yield b - 1, UNLISTED  # a rule finds repeats, and they would inflate the rates
        elif (written, meant) == (",", "."):
            yield a, (",", ";")
        elif b - a == d - c:
            yield from enumerate(zip(old[a:b], new[c:d], strict=True), a)
        else:
            yield max(a, b - 1), (written, meant)
