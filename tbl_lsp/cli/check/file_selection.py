"""Which files `check` reads, and with which settings."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

from tbl_lsp.cli.check.baseline import Baselines
from tbl_lsp.cli.inputs import STDIN
from tbl_lsp.cli.terminal import warn
from tbl_lsp.errors import TblError
from tbl_lsp.markup.formats import PLAIN, format_for_file
from tbl_lsp.settings.corrected_models import CorrectedModels
from tbl_lsp.settings.personal_dictionary import with_listed_words
from tbl_lsp.settings.project import Projects, is_excluded, read_named_settings
from tbl_lsp.settings.schema import Settings, combine
from tbl_lsp.settings.word_files import WordFiles
from tbl_lsp.workspace.walking import Walk
from tbl_lsp.workspace.word_lists import WordLists

_MOST_KINDS_NAMED = 8


class Selection:
    def __init__(
        self,
        paths: Sequence[str],
        comments: bool,
        config: Path | None,
        fail: Callable[[TblError], None],
    ) -> None:
        self._paths, self._comments = paths, comments
        self._forced = read_named_settings(config, warn) if config else None
        self._projects = Projects(warn)
        folders = [name for name in paths if os.path.isdir(name)] or ["."]
        self._projects.roots = [Path(os.path.abspath(folder)) for folder in folders]
        self.corrected = cache(CorrectedModels(self._projects, warn, strict=True).model_for)
        self.baselines = Baselines(self._projects, config)
        self._walk = Walk(self._is_wanted, fail, warn)
        self._passed_over: Counter[str] = Counter()
        self._word_files, self._word_lists = WordFiles(warn), WordLists(self._projects.roots)
        self.settings_in = cache(self._read_settings)

    def _read_settings(self, folder: Path) -> Settings | TblError:
        layer = self._forced
        if layer is None:
            _, found = self._projects.nearest(folder) or (None, {})
            if isinstance(found, TblError):
                return found
            layer = found
        try:
            return with_listed_words(combine({}, layer), self._word_files, warn, strict=True)
        except TblError as error:
            return error

    def names(self) -> list[str]:
        """Return each file's name once, preferring its own name to that of a link to it."""
        names: dict[str, str] = {}
        for name in self._all_names():
            real = name if name == STDIN else os.path.realpath(name)
            if real not in names or os.path.islink(names[real]):
                names[real] = name
        return list(names.values())

    def _all_names(self) -> Iterator[str]:
        for name in self._paths:
            if name != STDIN and os.path.isdir(name):
                yield from map(str, self._walk.files(Path(name)))
            else:
                yield name

    def _is_wanted(self, path: Path, is_folder: bool) -> bool:
        settings = self.settings_in(path.parent)
        settings = Settings() if isinstance(settings, TblError) else settings
        kind = path.suffix.lower() or "no extension"
        if is_excluded(path, settings, is_folder=is_folder):
            kind = "excluded by settings"
        elif is_folder:
            return True
        elif (format := format_for_file(path)) is PLAIN and self._word_lists.has(path, settings):
            kind = "word lists"
        elif format:
            if not format.is_code or settings.comments or self._comments:
                return True
            kind += " without --comments"
        self._passed_over[kind] += 1
        return False

    def passed_over(self) -> str:
        """Return a summary of what was skipped in the folders, or "" if nothing was."""
        kinds = (self._passed_over + Counter({"ignored by git": self._walk.ignored})).most_common()
        listed = ", ".join(f"{kind} ({count:,})" for kind, count in kinds[:_MOST_KINDS_NAMED])
        return listed + ", and others" * (len(kinds) > _MOST_KINDS_NAMED)
