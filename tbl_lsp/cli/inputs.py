"""Arguments and input that several commands share."""

import argparse
import os
import sys
from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, decode, read_document, size_limit, too_large
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import bundled_model, read_model

STDIN = "-"


def add_model_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model", type=Path, help="a model file (default: the bundled English one)"
    )


def add_language_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--language",
        metavar="ID",
        help="read input in this format, such as markdown or latex (default: by file name)",
    )


def chosen_model(path: Path | None) -> Model:
    return read_model(path, named=True) if path else bundled_model()


def read_input(name: str, stdin_name: str = "") -> Decoded:
    if name != STDIN:
        return read_document(Path(name), named=True)
    limit = size_limit(Path(stdin_name))
    if len(data := sys.stdin.buffer.read(limit + 1)) > limit:
        raise too_large("stdin", limit)
    return decode(data, "stdin")


def whole_number(text: str) -> int:
    if not text.isdecimal() or len(text) > 9:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to 999999999")
    return int(text)


def check_output(output: Path, inputs: list[Path]) -> None:
    """Raise if the output path is unusable, so that the command fails before it does the work."""
    if output.is_dir():
        raise TblError(f"{output}: cannot write: it is a folder")
    if not output.parent.is_dir():
        raise TblError(f"{output}: cannot write: its folder does not exist")
    if os.path.realpath(output) in map(os.path.realpath, inputs):
        raise TblError(f"{output}: the model would overwrite this corpus")
