"""Reads and writes the baseline: the old hints that `check` hides, like the ignored ones."""

import os
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import cache, partial
from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.hints.finding import Record
from tbl_lsp.settings.project import Projects
from tbl_lsp.settings.recorded_hints import (
    BASELINE_FILE,
    IGNORED_FILE,
    RecordedHints,
    Table,
    change_table,
    key_of,
    nearest_file,
)


class Baselines:
    def __init__(self, projects: Projects, config: Path | None) -> None:
        self._projects, self._files = projects, RecordedHints(projects)
        self._forced = None
        if config and os.path.isfile(config):
            self._forced = Path(os.path.abspath(config)).with_name(BASELINE_FILE)
        self._new: dict[Path, Table] = defaultdict(dict)
        self._file_for = cache(self._find)
        self._ignored_file_for = cache(partial(nearest_file, IGNORED_FILE))

    def _find(self, folder: Path) -> Path:
        holders = (r for r in (Path.cwd(), *self._projects.roots) if folder.is_relative_to(r))
        return self._forced or self._files.place_for(BASELINE_FILE, folder, next(holders, folder))

    def hidden_in(self, document: Path) -> Sequence[Record]:
        return self._files.of(document, self._file_for(document.parent))

    def ignored_in(self, document: Path) -> Sequence[Record]:
        return self._files.of(document, self._ignored_file_for(document.parent))

    def record(self, document: Path, records: Sequence[Record], known: Container[str]) -> None:
        """Old hints of a check that is not `known` stay, as its house rule may only be mistyped."""
        file = self._file_for(document.parent)
        kept = [record for record in self.hidden_in(document) if record.code not in known]
        table, key = self._new[file], key_of(document, file)
        table[key] = [*table.get(key, kept), *records]

    def write(self) -> Iterator[tuple[Path, int]]:
        """Yield each file as it is written, with the number of hints that this run gave it."""
        for file, table in self._new.items():
            if stray := self._projects.stray_link(file):
                raise TblError(stray)
            change_table(file, partial(_updated, file.parent, table))
            yield file, sum(map(len, table.values()))


def _updated(folder: Path, new: Table, old: Table) -> Table:
    """Keep the hints of a document that was not checked, unless it is gone."""
    return {name: records for name, records in old.items() if os.path.exists(folder / name)} | new
