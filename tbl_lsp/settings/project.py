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
from tbl_lsp.files import Signature, is_within, leads_outside, read_document, signature
from tbl_lsp.settings.schema import (
    EXTEND,
    Layer,
    Settings,
    overlaid,
    parse_layer,
    warn_of_unknown_checks,
)
from tbl_lsp.settings.values import Warn
from tbl_lsp.text.line_index import with_lf

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

OWN_FILE, SHARED_FILE = "tbl-lsp.toml", "pyproject.toml"
TABLE = "tbl-lsp"

Found = tuple[Path, Layer | TblError]


def repository_root(folder: Path) -> Path | None:
    return next((f for f in (folder, *folder.parents) if os.path.exists(f / ".git")), None)


class Projects:
    """A cache of settings files. A file is reread only when it changes, so no warning repeats."""

    def __init__(self, warn: Warn) -> None:
        self.roots: list[Path] = []
        """The folders that the user named or opened."""
        self._warn = warn
        self._known: dict[Path, tuple[Signature, Layer | TblError | None]] = {}
        self._checked: dict[Path, Layer] = {}
        """For each file that extends another, the version whose names of checks were checked."""

    def nearest(self, folder: Path, below: tuple[Path, ...] = ()) -> Found | None:
        """Return a folder's settings file, with its settings or the error from reading it.

        `below` has the files that extend it.
        """
        for directory in (folder, *folder.parents):
            for path in (directory / OWN_FILE, directory / SHARED_FILE):
                if signature(path) and (outcome := self._outcome(path, below)) is not None:
                    return path, outcome
        return None

    def _outcome(self, path: Path, below: tuple[Path, ...]) -> Layer | TblError | None:
        current = signature(path)
        if path not in self._known or self._known[path][0] != current:
            self._known[path] = current, self._read(path)
        layer = self._known[path][1]
        return self.extended(layer, path, path.parent, below) if isinstance(layer, dict) else layer

    def extended(
        self, layer: Layer, path: Path, folder: Path, below: tuple[Path, ...] = ()
    ) -> Layer | TblError:
        """Return a file's settings on top of those that its `extend` names."""
        if not (wanted := layer.get(EXTEND)):
            return layer
        if path in below:
            return TblError(f"{path}: its {EXTEND!r} leads back to it")
        if wanted is not True:
            parent = self._outcome(wanted, (*below, path))
        elif folder != folder.parent and (found := self.nearest(folder.parent, (*below, path))):
            parent = found[1]
        else:
            parent = None
        if parent is None:
            where = "a folder above it" if wanted is True else wanted
            return TblError(f"{path}: there are no settings to extend in {where}")
        if isinstance(parent, TblError):
            return parent
        both = overlaid(parent, {key: value for key, value in layer.items() if key != EXTEND})
        if self._checked.get(path) is not layer:
            self._checked[path] = layer
            names = [pattern.name for pattern in both["patterns"]]
            warn_of_unknown_checks(layer, names, lambda text: self._warn(f"{path}: {text}"))
        return both

    def stray_link(self, path: Path) -> str | None:
        """Return a message if a project's file is a link that leads outside the project."""
        root = self._root_of(path)
        return None if is_within(path, root) else leads_outside(path, root)

    def _root_of(self, path: Path) -> Path:
        holders = [root for root in self.roots if path.is_relative_to(root)]
        roots = [path.parent, *holders, *filter(None, [repository_root(path.parent)])]
        return min(roots, key=lambda root: len(root.parts))

    def _without_stray_paths(self, layer: Layer, root: Path) -> Layer:
        """Drop a path that is inside the project but leads outside it through a link.

        Settings may name a file outside the project, but only openly.
        """

        def is_open(named: Path) -> bool:
            path = Path(os.path.abspath(named))
            if path.is_relative_to(root) and os.path.isfile(path) and not is_within(path, root):
                self._warn(leads_outside(named, root))
                return False
            return True

        kept = {k: v for k, v in layer.items() if not isinstance(v, Path) or is_open(v)}
        if "word_files" in kept:
            kept["word_files"] = tuple(filter(is_open, kept["word_files"]))
        return kept

    def _read(self, path: Path) -> Layer | TblError | None:
        if os.path.islink(path) and (message := self.stray_link(path)):
            self._warn(message)
            return None
        try:
            layer = _layer(read_document(path).text, path, path.parent, self._warn)
        except TblError as error:
            return error
        return layer and self._without_stray_paths(layer, self._root_of(path))


def read_named_settings(path: Path, warn: Warn) -> Layer:
    """Read a settings file that the user named.

    Paths in the file are relative to its folder, or to the current folder if it is a pipe.
    """
    folder = Path(os.path.abspath(path.parent if os.path.isfile(path) else "."))
    layer = _layer(read_document(path, named=True).text, path, folder, warn)
    if layer is None:
        raise TblError(f"{path}: it has no [tool.{TABLE}] table")
    if isinstance(whole := Projects(warn).extended(layer, path, folder), TblError):
        raise whole
    return whole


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
    return parse_layer(table, folder, lambda message: warn(f"{path}: {message}"), is_file=True)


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
