"""Finds the files to check below a folder, as git would see them."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_document, reason
from tbl_lsp.project import ignore_patterns

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_NEVER_ENTERED = frozenset({".git", ".hg", ".svn", "node_modules"})

Ignores = list[tuple[Path, "GitIgnoreSpec"]]


def _ignores_in(folder: Path) -> Ignores:
    found = []
    for file in (folder / ".git" / "info" / "exclude", folder / ".gitignore"):
        with suppress(TblError):
            found.append((folder, ignore_patterns(read_document(file).text.splitlines())))
    return found


def _inherited_ignores(folder: Path) -> Ignores:
    above = [folder, *folder.parents]
    top = next((n for n, path in enumerate(above) if os.path.exists(path / ".git")), 0)
    return [ignore for path in reversed(above[1 : top + 1]) for ignore in _ignores_in(path)]


def _is_ignored(path: Path, is_folder: bool, ignores: Ignores) -> bool:
    for folder, spec in reversed(ignores):
        verdict = spec.check_file(path.relative_to(folder).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False


def walk(
    top: Path, wanted: Callable[[Path, bool], bool], fail: Callable[[TblError], None]
) -> Iterator[Path]:
    """`wanted` is asked about each absolute path, and told whether it is a folder."""
    pending = [(top, _inherited_ignores(Path(os.path.abspath(top))))]
    while pending:
        folder, ignores = pending.pop()
        absolute = Path(os.path.abspath(folder))
        ignores = ignores + _ignores_in(absolute)
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            fail(TblError(f"{folder}: cannot read: {reason(error)}"))
            continue
        subfolders = []
        for entry in entries:
            path, is_folder = absolute / entry.name, entry.is_dir(follow_symlinks=False)
            if _is_ignored(path, is_folder, ignores) or not wanted(path, is_folder):
                continue
            if not is_folder:
                if os.path.isfile(path) or not os.path.exists(path):
                    yield folder / entry.name
                elif not os.path.isdir(path):
                    fail(TblError(f"{folder / entry.name}: cannot read: not a regular file"))
            elif entry.name not in _NEVER_ENTERED and not os.path.exists(path / "pyvenv.cfg"):
                subfolders.append((folder / entry.name, ignores))
        pending += reversed(subfolders)
