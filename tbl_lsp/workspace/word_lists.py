"""Recognises the text files that are lists of words, and so are not prose."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from tbl_lsp.settings.other_tools import other_tools_in
from tbl_lsp.settings.project import repository_root
from tbl_lsp.settings.schema import Settings

_LIST_BY_NAME = re.compile(
    r"/(?:ltex\.[^/]+|\.cspell/[^/]+|(?:vocabularies|Vocab)/[^/]+/(?:accept|reject))\.txt$"
)


def _other_tools_lists(folder: Path) -> set[Path]:
    return {path for found in other_tools_in(folder, lambda _: None) for path in found.word_files}


class WordLists:
    def __init__(self, roots: Sequence[Path]) -> None:
        self._roots, self._lists_in = roots, cache(_other_tools_lists)

    def has(self, path: Path, settings: Settings) -> bool:
        """Whether we, or another spelling tool, take this file for a list of words."""
        if path in settings.word_files or _LIST_BY_NAME.search(path.as_posix()):
            return True
        top = repository_root(path.parent) or next(
            (root for root in self._roots if path.is_relative_to(root)), path.parent
        )
        folders = (folder for folder in path.parents if folder.is_relative_to(top))
        return any(path in self._lists_in(folder) for folder in folders)
