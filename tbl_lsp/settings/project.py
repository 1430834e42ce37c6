"""A project's settings file: finding it and reading it."""

import os
import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from tbl_lsp.errors import TblError
from tbl_lsp.files import is_within, leads_outside, read_document
from tbl_lsp.settings.schema import Layer, Settings, parse_layer
from tbl_lsp.settings.values import Warn
from tbl_lsp.text.line_index import with_lf

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

OWN_FILE, SHARED_FILE = "tbl-lsp.toml", "pyproject.toml"
TABLE = "tbl-lsp"

Signature = tuple[int, int, int] | None


def signature(path: Path) -> Signature:
    """Return a value that changes whenever the file does, or None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def repository_root(folder: Path) -> Path | None:
    return next((f for f in (folder, *folder.parents) if os.path.exists(f / ".git")), None)


class Projects:
    """A cache of settings files. A file is reread only when it changes, so no warning repeats."""

    def __init__(self, warn: Warn) -> None:
        self.roots: list[Path] = []
        """The folders that the user named or opened."""
        self._warn = warn
        self._known: dict[Path, tuple[Signature, Layer | TblError | None]] = {}

    def nearest(self, folder: Path) -> tuple[Path, Layer | TblError] | None:
        """Return a folder's settings file, with its settings or the error from reading it."""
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

    def stray_link(self, path: Path) -> str | None:
        """Return a message if a project's file is a link that leads outside the project."""
        root = self._root_of(path)
        return None if is_within(path, root) else leads_outside(path, root)

    def _root_of(self, path: Path) -> Path:
        holders = [root for root in self.roots if path.is_relative_to(root)]
        roots = [path.parent, *holders, *filter(None, [repository_root(path.parent)])]
        return min(roots, key=lambda root: len(root.parts))

    def _without_stray_models(self, layer: Layer, root: Path) -> Layer:
        """Drop a model whose path is inside the project but leads outside it through a link.

        Settings may name a model outside the project, but only openly.
        """
        for key in ("model", "hint_model"):
            model = Path(os.path.abspath(layer.get(key, root)))
            if model.is_relative_to(root) and os.path.isfile(model) and not is_within(model, root):
                self._warn(leads_outside(layer.pop(key), root))
        return layer

    def _read(self, path: Path) -> Layer | TblError | None:
        if os.path.islink(path) and (message := self.stray_link(path)):
            self._warn(message)
            return None
        try:
            layer = _layer(read_document(path).text, path, path.parent, self._warn)
        except TblError as error:
            return error
        return layer and self._without_stray_models(layer, self._root_of(path))


def read_named_settings(path: Path, warn: Warn) -> Layer:
    """Read a settings file that the user named.

    Paths in the file are relative to its folder, or to the current folder if it is a pipe.
    """
    folder = Path(os.path.abspath(path.parent if os.path.isfile(path) else "."))
    layer = _layer(read_document(path, named=True).text, path, folder, warn)
    if layer is None:
        raise TblError(f"{path}: it has no [tool.{TABLE}] table")
    return layer


def _layer(text: str, path: Path, folder: Path, warn: Warn) -> Layer | None:
    if path.name == SHARED_FILE and TABLE not in text:
        return None
    try:
        table = tomllib.loads(with_lf(text))
    except (ValueError, RecursionError) as error:
        raise TblError(f"{path}: not valid TOML: {error}") from None
    if path.name == SHARED_FILE:
        tools = table.get("tool")
        if not isinstance(tools, dict) or TABLE not in tools:
            return None
        table = tools[TABLE]
    return parse_layer(table, folder, lambda message: warn(f"{path}: {message}"))


def ignore_patterns(lines: Iterable[str]) -> "GitIgnoreSpec":
    """Compile .gitignore patterns. Skip an invalid pattern, as git does."""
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
