import argparse

from tbl_lsp.cli.inputs import add_model_option
from tbl_lsp.server.server import serve


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_option(parser)
    # Editors add these by themselves.
    parser.add_argument("--stdio", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    return serve(arguments.model)
