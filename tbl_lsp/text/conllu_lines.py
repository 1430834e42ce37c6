"""Reads the lines and columns of CoNLL-U."""

import re
from collections.abc import Iterator

from tbl_lsp.errors import TblError
from tbl_lsp.text.line_index import with_lf

_COLUMNS = 10
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a multiword range or an empty node


def split_lines(text: str) -> list[str]:
    """Split into lines without byte-order marks, which `cat` can leave in the middle of a file."""
    return with_lf(text.replace("\ufeff", "")).split("\n")


def conllu_words(lines: list[str], name: str) -> Iterator[list[tuple[int, list[str]]]]:
    """Yield each sentence's words, as pairs of a line number (from 1) and that line's columns.

    The conllu package is five times slower, accepts short rows and gives no line numbers.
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
