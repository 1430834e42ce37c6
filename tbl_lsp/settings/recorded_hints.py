"""Files of hints that are not to be shown: the baseline, and ignored hints. See docs/ci.md."""

import json
import os
import tomllib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from unicodedata import normalize

from tbl_lsp.errors import TblError
from tbl_lsp.files import Signature, locked, read_document, signature, write_atomically
from tbl_lsp.hints.finding import Record
from tbl_lsp.settings.project import Projects, repository_root
from tbl_lsp.tagging.model_file import require, require_version, strings
from tbl_lsp.text.excerpts import parse_excerpt
from tbl_lsp.text.line_index import LineIndex, with_lf

BASELINE_FILE = "tbl-lsp-baseline.toml"
IGNORED_FILE = "tbl-lsp-ignored.toml"
VERSION = 1
_HEADINGS = {
    BASELINE_FILE: "# Old hints that tbl-lsp hides. `tbl-lsp check --write-baseline` wrote this.",
    IGNORED_FILE: "# Hints that a writer chose to ignore. To see one again, delete its line.",
}

Table = dict[str, Sequence[Record]]
"""Each document's hints, by its `key_of`."""


def key_of(document: Path, file: Path) -> str:
    """Return a document's path from the folder of the file that records its hints."""
    try:
        relative = Path(os.path.relpath(document, file.parent))
    except ValueError:  # on another drive
        relative = document
    return normalize("NFC", os.fsencode(relative.as_posix()).decode(errors="replace"))


def nearest_file(name: str, folder: Path) -> Path | None:
    """Look in the folder and above it, but not above its repository."""
    for directory in (folder, *folder.parents):
        if os.path.lexists(path := directory / name):
            return path
        if os.path.exists(directory / ".git"):
            break
    return None


def read_table(path: Path) -> Table:
    text = with_lf(read_document(path).text)
    if "\n<<<<<<< " in text:
        raise TblError(f"{path}: it has a merge conflict. Keep the lines of both sides")
    try:
        content = tomllib.loads(text)
        require_version(content.get("version"), VERSION, f"{path}: it")
        require(isinstance(files := content.get("files", {}), dict), "files")
        return {
            name: [
                Record(code, parse_excerpt(excerpt))
                for code, excerpts in codes.items()
                for excerpt in strings(excerpts, f"list for {code} in {name}")
            ]
            for name, codes in files.items()
        }
    except (ValueError, AttributeError, RecursionError) as error:
        raise TblError(f"{path}: not a valid list of hints: {error}") from None


def change_table(path: Path, change: Callable[[Table], Table]) -> None:
    with locked(path):
        exists = os.path.lexists(path)
        old = read_document(path).text if exists else ""
        # A writer's own comments are kept, though not their places.
        comments = (line.strip() for line in with_lf(old).split("\n") if line.lstrip()[:1] == "#")
        heading = "\n".join(dict.fromkeys([_HEADINGS[path.name], *comments]))
        text, newline = (
            _as_toml(change(read_table(path) if exists else {}), heading),
            LineIndex(old).newline,
        )
        write_atomically(path, text.replace("\n", newline).encode(errors="replace"))


def _as_toml(table: Mapping[str, Sequence[Record]], heading: str) -> str:
    """Each hint has a line of its own, in sorted order, so that two branches' changes merge."""

    def quoted(text: object) -> str:
        return json.dumps(str(text), ensure_ascii=False).replace("\x7f", "\\u007f")

    lines = [heading, f"version = {VERSION}"]
    for name, records in sorted(table.items()):
        lines += ["", f"[files.{quoted(name)}]"] if records else []
        for code in sorted({record.code for record in records}):
            own = sorted(record.excerpt for record in records if record.code == code)
            lines += [f"{quoted(code)} = [", *(f"  {quoted(excerpt)}," for excerpt in own), "]"]
    return "\n".join([*lines, ""])


class RecordedHints:
    """A cache of these files. Each is read again only when it changes."""

    def __init__(self, projects: Projects) -> None:
        self._projects = projects
        self._known: dict[Path, tuple[Signature, Table | TblError]] = {}

    def of(self, document: Path, file: Path | None) -> Sequence[Record]:
        if file is None or (current := signature(file)) is None:
            return ()
        if file not in self._known or self._known[file][0] != current:
            self._known[file] = current, self._read(file)
        if isinstance(table := self._known[file][1], TblError):
            raise table
        return table.get(key_of(document, file), ())

    def _read(self, file: Path) -> Table | TblError:
        try:
            return (
                TblError(stray) if (stray := self._projects.stray_link(file)) else read_table(file)
            )
        except TblError as error:
            return error

    def place_for(self, name: str, folder: Path, otherwise: Path) -> Path:
        """Return the nearest such file, or else where a new file belongs: beside the settings."""
        if path := nearest_file(name, folder):
            return path
        settings, root = self._projects.nearest(folder), repository_root(folder)
        if settings and (root is None or settings[0].is_relative_to(root)):
            return settings[0].with_name(name)
        return (root or otherwise) / name
