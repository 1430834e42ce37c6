"""Changes a project's settings file, keeping its comments, layout and encoding.

No way of editing TOML is right for every layout. So several are tried, and a result is written only
if it reads back as the old settings with exactly the intended change.
"""

import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, decode, locked, read_document, write_atomically
from tbl_lsp.settings.project import SHARED_FILE, TABLE
from tbl_lsp.settings.schema import OFF
from tbl_lsp.text.line_index import LineIndex, with_lf

Keys = tuple[str, ...]
Value = str | list[str]


def turn_off(path: Path, code: str) -> None:
    _set(path, ("checks", code), lambda _: OFF)


def add_word(path: Path, word: str) -> None:
    _add_to_list(path, "words", word)


def accept_phrase(path: Path, phrase: str) -> None:
    _add_to_list(path, "accept", phrase)


def _add_to_list(path: Path, key: str, text: str) -> None:
    def extended(old: object) -> list[str]:
        if not isinstance(items := [] if old is None else old, list):
            raise ValueError(f"{key!r} is not a list")
        return items if text in items else [*items, text]

    _set(path, (key,), extended)


def _set(path: Path, keys: Keys, change: Callable[[object], Value]) -> None:
    """Give a setting the value that `change` makes of its old value, or of None."""
    keys = ("tool", TABLE, *keys) if path.name == SHARED_FILE else keys
    with locked(path):
        old = read_document(path) if path.exists() else Decoded("", "utf-8")
        try:
            table = wanted = _parsed(old.text)
            for key in keys[:-1]:
                if not isinstance(table := table.setdefault(key, {}), dict):
                    raise ValueError(f"{key!r} is not a table")
            if (value := change(table.get(keys[-1]))) == table.get(keys[-1]):
                return
        except (ValueError, RecursionError) as error:
            raise TblError(f"{path}: cannot add the setting: {error}") from None
        table[keys[-1]] = value
        for text in _attempts(with_lf(old.text), keys, value):
            data = _encoded(text, old)
            with suppress(ValueError):
                if _parsed(decode(data, str(path)).text) == wanted:
                    write_atomically(path, data)
                    return
    raise TblError(f"{path}: cannot set {'.'.join(keys)} without changing more; edit it by hand")


def _parsed(text: str) -> dict[str, Any]:
    return tomllib.loads(with_lf(text), parse_float=str)  # since nan is not equal to itself


def _encoded(text: str, old: Decoded) -> bytes:
    """Encode the text as the file was. A character that the encoding lacks becomes an escape."""
    for character in set(text) - set(old.text):
        try:
            old.encode(character)
        except UnicodeEncodeError:
            text = text.replace(character, f"\\U{ord(character):08X}")
    return old.encode(text.replace("\n", LineIndex(old.text).newline))


def _attempts(text: str, keys: Keys, value: Value) -> Iterator[str]:
    """Yield edited texts, the tidiest first. Any of them may be wrong."""
    from tomlkit.exceptions import TOMLKitError

    for in_place in (True, False):
        with suppress(TOMLKitError, LookupError, TypeError, ValueError):
            yield _edited(text, keys, value, in_place)
    yield from _with_new_line(text, keys, value)


def _edited(text: str, keys: Keys, value: Value, in_place: bool) -> str:
    """If `in_place`, an old list keeps its layout, and a new table gets a header."""
    import tomlkit

    document = tomlkit.parse(text)
    table: Any = document
    for key in keys[:-1]:
        if key not in table:
            has_header = in_place and not isinstance(table, tomlkit.items.InlineTable)
            table[key] = tomlkit.table() if has_header else tomlkit.inline_table()
        table = table[key]
    if in_place and isinstance(value, list) and keys[-1] in table:
        table[keys[-1]].append(value[-1])
    else:
        table[keys[-1]] = value
    return tomlkit.dumps(document)


def _with_new_line(text: str, keys: Keys, value: Value) -> Iterator[str]:
    """Yield the text with a dotted key added at each likely place, with each length of key."""
    import tomlkit

    lines, written = text.split("\n"), tomlkit.item(value).as_string()
    near = [n for n, line in enumerate(lines) if any(key in line for key in keys[-3:-1])]
    for at in dict.fromkeys([*(n + 1 for n in near), *near, 0]):
        for first in range(len(keys)):
            line = f"{tomlkit.key(keys[first:]).as_string()} = {written}"
            yield "\n".join([*lines[:at], line, *lines[at:]])
