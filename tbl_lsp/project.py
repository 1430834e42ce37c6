"""A project's settings file: finding it, reading it, and turning a check off in it."""

import os
import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, read_document, write_atomically
from tbl_lsp.settings import OFF, Layer, Settings, Warn, parse_layer
from tbl_lsp.text.line_index import LineIndex, with_lf

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

OWN_FILE, SHARED_FILE = "tbl-lsp.toml", "pyproject.toml"
_TABLE = "tbl-lsp"

Signature = tuple[int, int, int] | None


def signature(path: Path) -> Signature:
    """Changes whenever the file does; None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


class Projects:
    """Reads each settings file once for each change to it, so each warning is given once."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._known: dict[Path, tuple[Signature, Layer | TblError | None]] = {}

    def nearest(self, folder: Path) -> tuple[Path, Layer | TblError] | None:
        """The settings file for a folder, with its settings or the reason that it has none."""
        for directory in (folder, *folder.parents):
            for path in (directory / OWN_FILE, directory / SHARED_FILE):
                current = signature(path)
                if current is None:
                    continue
                if path not in self._known or self._known[path][0] != current:
                    self._known[path] = current, self._read(path)
                if (outcome := self._known[path][1]) is not None:
                    return path, outcome
        return None

    def _read(self, path: Path) -> Layer | TblError | None:
        try:
            text = with_lf(read_document(path).text)
            if path.name == SHARED_FILE and _TABLE not in text:
                return None
            table = tomllib.loads(text)
        except TblError as error:
            return error
        except (ValueError, RecursionError) as error:
            return TblError(f"{path}: not valid TOML: {error}")
        if path.name == SHARED_FILE:
            tools = table.get("tool")
            if not isinstance(tools, dict) or _TABLE not in tools:
                return None
            table = tools[_TABLE]
        return parse_layer(table, path.parent, lambda message: self._warn(f"{path}: {message}"))


def ignore_patterns(lines: Iterable[str]) -> "GitIgnoreSpec":
    """Like git, skip a pattern that makes no sense."""
    from pathspec import GitIgnoreSpec

    valid = []
    for line in lines:
        with suppress(ValueError, re.error):
            GitIgnoreSpec.from_lines([line])
            valid.append(line)
    return GitIgnoreSpec.from_lines(valid)


_exclusions = lru_cache(maxsize=64)(ignore_patterns)


def is_excluded(path: Path, settings: Settings, *, is_folder: bool = False) -> bool:
    return any(
        _exclusions(patterns).match_file(path.relative_to(folder).as_posix() + "/" * is_folder)
        for folder, patterns in settings.exclude
        if path.is_relative_to(folder) and path != folder
    )


def turn_off(path: Path, code: str) -> None:
    """Write the check as off, keeping the file's comments, layout and encoding."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    old = read_document(path) if path.exists() else Decoded("", "utf-8")
    try:
        document = tomlkit.parse(with_lf(old.text))
        table: Any = document
        for key in ("tool", _TABLE) if path.name == SHARED_FILE else ():
            table = table[key]
        if "checks" not in table:
            is_inline = isinstance(table, tomlkit.items.InlineTable)
            table["checks"] = tomlkit.inline_table() if is_inline else tomlkit.table()
        if not isinstance(table["checks"], dict):
            raise ValueError("'checks' is not a table")
        table["checks"][code] = OFF
        text = tomlkit.dumps(document)
        tomllib.loads(text)
    except (TOMLKitError, TypeError, ValueError) as error:
        raise TblError(f"{path}: cannot add the setting: {error}") from None
    write_atomically(path, old.encode(text.replace("\n", LineIndex(old.text).newline)))
