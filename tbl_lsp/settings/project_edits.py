"""Changes a project's settings file, keeping its comments, layout and encoding."""

import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, read_document, write_atomically
from tbl_lsp.settings.project import SHARED_FILE, TABLE
from tbl_lsp.settings.schema import OFF
from tbl_lsp.text.line_index import LineIndex, with_lf


def turn_off(path: Path, code: str) -> None:
    def change(table: Any) -> None:
        import tomlkit

        if "checks" not in table:
            is_inline = isinstance(table, tomlkit.items.InlineTable)
            table["checks"] = tomlkit.inline_table() if is_inline else tomlkit.table()
        if not isinstance(table["checks"], dict):
            raise ValueError("'checks' is not a table")
        table["checks"][code] = OFF

    _edit(path, change)


def add_word(path: Path, word: str) -> None:
    _add_to_list(path, "words", word)


def accept_phrase(path: Path, phrase: str) -> None:
    _add_to_list(path, "accept", phrase)


def _add_to_list(path: Path, key: str, text: str) -> None:
    def change(table: Any) -> None:
        if key not in table:
            table[key] = []
        if not isinstance(table[key], list):
            raise ValueError(f"{key!r} is not a list")
        if text not in table[key]:
            table[key].append(text)

    _edit(path, change)


def _edit(path: Path, change: Callable[[Any], None]) -> None:
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    old = read_document(path) if path.exists() else Decoded("", "utf-8")
    try:
        document = tomlkit.parse(with_lf(old.text))
        table: Any = document
        for key in ("tool", TABLE) if path.name == SHARED_FILE else ():
            table = table[key]
        change(table)
        text = tomlkit.dumps(document)
        tomllib.loads(text)
    except (TOMLKitError, TypeError, ValueError) as error:
        raise TblError(f"{path}: cannot add the setting: {error}") from None
    write_atomically(path, old.encode(text.replace("\n", LineIndex(old.text).newline)))
