"""The `serve` command: runs the language server on stdio."""

import argparse

from tbl_lsp.cli.inputs import add_model_option
from tbl_lsp.server.server import serve


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_option(parser)
    # Editors pass these options unasked, so accept and ignore them.
    parser.add_argument("--stdio", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    return serve(arguments.model)
