"""Counts the words, their capitals and the word pairs in each source of edited prose."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.files import read_document
from tbl_lsp.hints.spelling.unknown_words import WORD
from tbl_lsp.markup.formats import MARKDOWN
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.edited import read_passages

_IN_RUNNING_TEXT = re.compile(
    r"(?<=[a-z][a-z,] )([A-Za-z]+)(?:['’]s)?(?=[,.;:]?(?: [a-z]|$)|[.,;:] )"
)
"""A word after a lower-case word and not before a capital, so that any capitals are its own."""
_PAIR = re.compile(r"(?<![\w'’-])([a-z]{2,})(?=[ ]([a-z]{2,})(?![\w'’-]))")


class Source(NamedTuple):
    passages: list[Passage]
    words: Counter[str]
    """The count of each word, in lower case."""
    forms: Counter[str]
    """The count of each word as it is written in the middle of a sentence."""
    pairs: Counter[tuple[str, str]]


def count_source(text: Iterable[Passage]) -> Source:
    passages = list(dict.fromkeys(text))
    joined = "\n".join(passage.text for passage in passages).replace("’", "'")
    words = Counter(word.lower().removesuffix("'s") for word in WORD.findall(joined))
    forms = Counter(_IN_RUNNING_TEXT.findall(joined))
    return Source(passages, words, forms, Counter(_PAIR.findall(joined)))


def read_sources(paths: Iterable[Path]) -> list[Source]:
    """Each Markdown file is one source."""
    return [count_source(read_passages(read_document(path).text, MARKDOWN)) for path in paths]
