"""The `cache` command: empties the cache of findings."""

import argparse

from tbl_lsp.cache.folder import clear_cache


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    actions.add_parser("clear", help="empty it")


def run(arguments: argparse.Namespace) -> int:
    freed = clear_cache()
    print(f"Cleared the cache ({freed / 1e6:.2f} MB)." if freed else "The cache is already empty.")
    return 0
