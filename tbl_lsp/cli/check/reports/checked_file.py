"""One file's hints, with the facts about them that the formats need."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.api import Hint
from tbl_lsp.cli.inputs import STDIN
from tbl_lsp.hints.finding import Record
from tbl_lsp.settings.project import repository_root
from tbl_lsp.settings.schema import Settings
from tbl_lsp.text.line_index import LineIndex


class Reported(NamedTuple):
    hint: Hint
    record: Record
    cell: int | None
    """In a notebook, the number of its cell."""

    @property
    def message(self) -> str:
        return f"In cell {self.cell}: {self.hint.message}" if self.cell else self.hint.message


@dataclass
class CheckedFile:
    name: str
    """As the user gave it."""
    lines: LineIndex
    settings: Settings
    hints: list[Reported]

    @cached_property
    def path_in_repository(self) -> str:
        """CI services want this path. Outside a repository, it is from the current folder."""
        if self.name == STDIN:
            return self.name
        given = Path(os.path.abspath(self.name))
        path = Path(os.path.realpath(given.parent), given.name)
        root = repository_root(path.parent)
        while root and (root / ".git").is_file() and (outer := _holder_of_submodule(root)):
            root = outer
        folders = root, os.environ.get("GITHUB_WORKSPACE"), os.environ.get("CI_PROJECT_DIR"), "."
        tops = (Path(os.path.realpath(folder)) for folder in folders if folder)
        return next((path.relative_to(t) for t in tops if path.is_relative_to(t)), path).as_posix()

    def fingerprints(self) -> Iterator[str]:
        """Yield an id for each hint, which lasts while its file's name and the words by it do."""
        seen: Counter[tuple[str, ...]] = Counter()
        for _, (code, excerpt), _ in self.hints:
            seen[key := (self.path_in_repository, code, *excerpt.nearest)] += 1
            data = "\0".join([*key, str(seen[key])]).encode(errors="replace")
            yield hashlib.sha256(data).hexdigest()[:32]


def _holder_of_submodule(root: Path) -> Path | None:
    outer = repository_root(root.parent) if root != root.parent else None
    return outer if outer and (outer / ".gitmodules").exists() else None
