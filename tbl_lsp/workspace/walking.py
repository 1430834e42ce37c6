"""Finds the files to check below a folder, as git would see them, and never outside it."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import MAX_DOCUMENT_SIZE, is_within, leads_outside, reason, too_large
from tbl_lsp.markup.formats import format_for_file
from tbl_lsp.settings.project import repository_root
from tbl_lsp.workspace.git_ignores import Ignores

_NEVER_ENTERED = frozenset({".git", ".hg", ".svn", "node_modules"})


@dataclass
class Walk:
    wanted: Callable[[Path, bool], bool]
    """Tells whether to include a path, given its absolute form and whether it is a folder."""
    fail: Callable[[TblError], None]
    warn: Callable[[str], None]
    ignored: int = 0
    """How many files and folders git ignores."""

    def files(self, top: Path) -> list[Path]:
        """Return the wanted files below `top`. A folder's own files come before deeper files."""
        real = Path(os.path.realpath(top))
        found, level = [], {Ignores(repository_root(real) or real): [real]}
        while level:  # a level at a time, so that git is asked only a few times
            below = defaultdict(list)
            for ignores, folders in level.items():
                paths = [path for folder in folders for path in self._entries(folder, ignores)]
                ignored = ignores.among(paths)
                self.ignored += len(ignored)
                for path in (path for path in paths if path not in ignored):
                    name = top / path.relative_to(real)
                    if not os.path.isdir(path):
                        found += [name] if self._is_file_to_read(name, top) else []
                    elif self._is_folder_to_enter(name, top):
                        is_repository = os.path.exists(path / ".git")
                        below[Ignores(path) if is_repository else ignores].append(path)
            level = below
        return sorted(found, key=lambda path: (path.parent.parts, path.name))

    def _entries(self, folder: Path, ignores: Ignores) -> Iterator[Path]:
        try:
            names = sorted(os.listdir(folder))
        except OSError as error:
            self.fail(TblError(f"{folder}: cannot read: {reason(error)}"))
            return
        if ".gitignore" in names and (objection := _objection_to(folder / ".gitignore")):
            ignores.do_without_git()  # git would block on a pipe, or read all of a huge file
            self.fail(objection)
        yield from (folder / name for name in names if name not in _NEVER_ENTERED)

    def _is_folder_to_enter(self, path: Path, top: Path) -> bool:
        if not self.wanted(Path(os.path.abspath(path)), True):
            return False
        if not is_within(path, top):
            self.warn(leads_outside(path, top))
        return not os.path.islink(path) and not os.path.exists(path / "pyvenv.cfg")

    def _is_file_to_read(self, path: Path, top: Path) -> bool:
        if not self.wanted(Path(os.path.abspath(path)), False):
            return False
        if os.path.exists(path) and not os.path.isfile(path):
            self.fail(TblError(f"{path}: cannot read: not a regular file"))
            return False
        if not os.path.islink(path):
            return True
        target = Path(os.path.realpath(path))
        if not is_within(path, top):
            self.warn(leads_outside(path, top))
        elif target.exists() and format_for_file(target) is not format_for_file(path):
            self.warn(f"{path}: skipped, as it is a link to another kind of file")
        else:
            return True  # a broken link is reported when it is read
        return False


def _objection_to(patterns: Path) -> TblError | None:
    """Return an error if git must not read a .gitignore: it is too large, or not a regular file."""
    if os.path.islink(patterns) or os.path.isdir(patterns):
        return None  # git reads neither
    if not os.path.isfile(patterns):
        return TblError(f"{patterns}: cannot read: not a regular file")
    return too_large(patterns) if os.path.getsize(patterns) > MAX_DOCUMENT_SIZE else None
