"""Finds the paths that git would ignore, by asking git or else by reading the patterns."""

import os
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.files import is_within, read_document
from tbl_lsp.settings.project import ignore_patterns
from tbl_lsp.workspace.git import GitError, Repository

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


class _Pattern(NamedTuple):
    """One .gitignore pattern, which matches a path itself but not the paths below it.

    pathspec alone would also match everything below a folder, but git decides path by path.
    """

    spec: "GitIgnoreSpec"
    ignores: bool
    is_for_folders: bool
    parts: int | None
    """How many components a matching path has: 0 to match only its name, or None for any number."""

    def matches(self, parts: tuple[str, ...], is_folder: bool) -> bool:
        if (self.is_for_folders and not is_folder) or self.parts not in (0, None, len(parts)):
            return False
        return self.spec.match_file(parts[-1] if self.parts == 0 else "/".join(parts))


def _pattern(line: str) -> _Pattern:
    line = line if line.endswith("\\ ") else line.rstrip(" ")
    body = line.removeprefix("!").removesuffix("/")
    parts = 0 if "/" not in body else None if "**" in body else body.lstrip("/").count("/") + 1
    spec = ignore_patterns([f"\\{body}" if body.startswith(("!", "#")) else body])
    return _Pattern(spec, not line.startswith("!"), line.endswith("/"), parts)


class Ignores:
    """The ignore rules of a repository, or of a folder outside any repository.

    Paths are absolute, and contain no symbolic links.
    """

    def __init__(self, root: Path) -> None:
        self._root = root
        self._repository = Repository(root) if os.path.exists(root / ".git") else None
        self._patterns_in = cache(self._read_patterns)
        self._is_ignored = cache(self._is_matched)

    def do_without_git(self) -> None:
        self._repository = None

    def among(self, paths: Sequence[Path]) -> set[Path]:
        if self._repository:
            try:
                return self._repository.ignored(paths)
            except GitError:
                self.do_without_git()
        return set(filter(self._is_ignored, paths))

    def _read_patterns(self, folder: Path) -> list[_Pattern]:
        lines = []
        for file in (folder / ".git" / "info" / "exclude", folder / ".gitignore"):
            with suppress(TblError):
                lines += read_document(file).text.splitlines() if is_within(file, folder) else []
        return [_pattern(line) for line in lines if line.strip() and not line.startswith("#")]

    def _is_matched(self, path: Path) -> bool:
        if path == self._root:
            return False
        if self._is_ignored(path.parent):
            return True
        is_folder = os.path.isdir(path) and not os.path.islink(path)
        for folder in path.parents[: len(path.parts) - len(self._root.parts)]:
            for pattern in reversed(self._patterns_in(folder)):
                if pattern.matches(path.parts[len(folder.parts) :], is_folder):
                    return pattern.ignores
        return False
