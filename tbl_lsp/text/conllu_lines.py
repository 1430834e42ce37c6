"""Reads the lines and columns of CoNLL-U."""

import re
from collections.abc import Iterator

from tbl_lsp.errors import TblError
from tbl_lsp.text.line_index import with_lf

_COLUMNS = 10
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a multiword range or an empty node


def split_lines(text: str) -> list[str]:
    """Files that were joined with `cat` can hold byte-order marks in the middle."""
    return with_lf(text.replace("\ufeff", "")).split("\n")


def conllu_words(lines: list[str], name: str) -> Iterator[list[tuple[int, list[str]]]]:
    """Each sentence's words, as line numbers from 1 with the lines' columns.

    The conllu package is five times slower, lets short rows pass and gives no line numbers.
    """
    words: list[tuple[int, list[str]]] = []
    for number, line in enumerate([*lines, ""], 1):
        if not line or line.isspace():
            if words:
                yield words
            words = []
        elif line[0] != "#":
            columns = line.rstrip().split("\t")
            if len(columns) != _COLUMNS:
                raise TblError(
                    f"{name}:{number}: expected {_COLUMNS} tab-separated columns, "
                    f"found {len(columns)}"
                )
            if columns[0] == str(len(words) + 1):
                if not columns[1].strip():
                    raise TblError(f"{name}:{number}: the word is empty")
                words.append((number, columns))
            elif not _NOT_A_WORD.fullmatch(columns[0]):
                raise TblError(
                    f"{name}:{number}: expected word number {len(words) + 1}, found {columns[0]!r}"
                )
