"""Finds and reads the unlabelled text that a training command is given."""

import os
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import warn
from tbl_lsp.errors import TblError
from tbl_lsp.files import MAX_CORPUS_SIZE, decode, read_bytes
from tbl_lsp.markup.formats import PLAIN, Format, format_for_file
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.edited import read_passages
from tbl_lsp.workspace.walking import Walk


def prose_files(paths: list[Path]) -> Iterator[Path]:
    def is_prose(path: Path, is_folder: bool) -> bool:
        return is_folder or ((format := format_for_file(path)) is not None and not format.is_code)

    def fail(error: TblError) -> None:
        raise error

    for path in paths:
        yield from Walk(is_prose, fail, warn).files(path) if os.path.isdir(path) else [path]


def prose_passages(
    files: list[Path], named: list[Path], forced: Format | None = None
) -> Iterator[Passage]:
    return chain.from_iterable(prose_passages_by_file(files, named, forced))


def prose_passages_by_file(
    files: list[Path], named: list[Path], forced: Format | None = None
) -> Iterator[list[Passage]]:
    advance = show_stage("Reading")
    for number, path in enumerate(files):
        limit = None if path in named else MAX_CORPUS_SIZE
        source = decode(read_bytes(path, limit, named=path in named), str(path)).text
        yield list(read_passages(source, forced or format_for_file(path) or PLAIN))
        advance(number / len(files))
    advance(1)
