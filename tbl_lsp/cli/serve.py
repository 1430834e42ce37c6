"""The `serve` command: runs the language server on stdio."""

import argparse

from tbl_lsp.cli.inputs import add_model_option
from tbl_lsp.garbage import making_lasting_objects
from tbl_lsp.server.quick_import import import_protocol_types


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_option(parser)
    # Editors pass these options unasked, so accept and ignore them.
    parser.add_argument("--stdio", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    with making_lasting_objects():
        import_protocol_types()
        from tbl_lsp.server.server import serve
    return serve(arguments.model)
