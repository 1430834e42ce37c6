"""Each document's settings and model, kept up to date with the files that they come from."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

from tbl_lsp.errors import TblError
from tbl_lsp.files import Signature, signature
from tbl_lsp.garbage import making_lasting_objects
from tbl_lsp.hints.finding import Record
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import read_hint_model
from tbl_lsp.settings.corrected_models import CorrectedModels, nearest_corrections
from tbl_lsp.settings.corrections_file import CORRECTIONS_FILE
from tbl_lsp.settings.personal_dictionary import with_listed_words
from tbl_lsp.settings.project import OWN_FILE, Projects, repository_root
from tbl_lsp.settings.recorded_hints import (
    IGNORED_FILE,
    RecordedHints,
    Table,
    change_table,
    key_of,
    nearest_file,
)
from tbl_lsp.settings.schema import Layer, Settings, combine, parse_layer
from tbl_lsp.settings.word_files import WordFiles
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import bundled_model, read_model

SECTION = "tbl-lsp"

AnyModel = TypeVar("AnyModel")


class Configuration:
    def __init__(self, warn: Callable[[str], None], model: Path | None) -> None:
        self._warn = warn
        self._forced_model = model
        self._projects = Projects(warn)
        self._word_files, self._recorded = WordFiles(warn), RecordedHints(self._projects)
        self._start_options: object = None
        self._editor_options: object = None
        self._folder_options: dict[Path, object] = {}
        self._editor_layers: dict[tuple[Path, bool, tuple[str, ...]], Layer] = {}
        self._editor_warnings: set[str] = set()
        self._last_good: dict[Path, Layer] = {}
        self._reported: dict[Path, str] = {}
        self._models = _ModelFiles(self._read_model, warn)
        self._corrected = CorrectedModels(self._projects, warn, strict=False)
        self._hint_models = _ModelFiles(read_hint_model, warn)

    def set_roots(self, roots: list[Path]) -> None:
        self._projects.roots = roots

    def set_start_options(self, options: object) -> None:
        self._start_options = _own_section(options)
        self._editor_layers = {}

    def set_editor_options(self, options: object) -> None:
        self._editor_options = _own_section(options)
        self._editor_layers = {}

    def set_folder_options(self, options: dict[Path, object]) -> None:
        """Set each workspace folder's own options, which replace the editor's general options."""
        self._folder_options = {root: _own_section(own) for root, own in options.items()}
        self._editor_layers = {}

    def _root_of(self, folder: Path | None) -> Path | None:
        """Return the workspace folder that holds a folder, or the first for an unsaved buffer."""
        if folder is None:
            return next(iter(self._projects.roots), None)
        holders = [root for root in self._projects.roots if folder.is_relative_to(root)]
        return max(holders, key=lambda root: len(root.parts), default=None)

    def settings_for(self, folder: Path | None) -> Settings:
        own_root = self._root_of(folder)
        project = self._project_layer(folder or self._root_of(None))
        patterns = tuple(pattern.name for pattern in project.get("patterns", ()))
        root = own_root or self._root_of(None) or Path.cwd()
        settings = combine(self._editor_layer(root, bool(own_root), patterns), project)
        return with_listed_words(settings, self._word_files, self._warn, strict=False)

    def _editor_layer(self, root: Path, is_inside: bool, patterns: tuple[str, ...]) -> Layer:
        if (key := (root, is_inside, patterns)) not in self._editor_layers:
            own = self._folder_options.get(root) if is_inside else None
            start, editor = (
                parse_layer(options, root, self._warn_of_editor, patterns)
                for options in (self._start_options, self._editor_options if own is None else own)
            )
            self._editor_layers[key] = {**start, **editor}
        return self._editor_layers[key]

    def _warn_of_editor(self, message: str) -> None:
        if message not in self._editor_warnings:
            self._editor_warnings.add(message)
            self._warn(f"editor settings: {message}")

    def _project_layer(self, folder: Path | None) -> Layer:
        found = self._projects.nearest(folder) if folder else None
        if not found:
            return {}
        path, outcome = found
        if not isinstance(outcome, TblError):
            self._last_good[path] = outcome
            self._reported.pop(path, None)
        else:
            self._warn_once(path, outcome)
        return self._last_good.get(path, {})

    def recorded_in(self, name: str, document: Path | None) -> Sequence[Record]:
        """Return a document's hints in the nearest file of this name."""
        if not document or not (file := nearest_file(name, document.parent)):
            return ()
        try:
            records = self._recorded.of(document, file)
        except TblError as error:
            self._warn_once(file, error)
            return ()
        self._reported.pop(file, None)
        return records

    def _warn_once(self, path: Path, error: TblError) -> None:
        if self._reported.get(path) != str(error):
            self._reported[path] = str(error)
            self._warn(str(error))

    def settings_file_for(self, folder: Path | None) -> Path | None:
        """Return the settings file in use, or else the path where a new file belongs."""
        folder = folder or self._root_of(None)
        if folder is None:
            return None
        if found := self._projects.nearest(folder):
            return found[0]
        return (self._root_of(folder) or repository_root(folder) or folder) / OWN_FILE

    def change_settings(self, folder: Path | None, change: Callable[[Path], None]) -> None:
        self._change(self.settings_file_for(folder), change)

    def corrections_file_for(self, folder: Path | None) -> Path | None:
        """Return the nearest corrections file, or else a new one's place beside the settings."""
        if (folder := folder or self._root_of(None)) and (path := self.settings_file_for(folder)):
            return nearest_corrections(folder) or path.with_name(CORRECTIONS_FILE)
        return None

    def change_corrections(self, folder: Path | None, change: Callable[[Path], None]) -> None:
        self._change(self.corrections_file_for(folder), change)

    def change_ignored(
        self, document: Path, change: Callable[[Sequence[Record]], Sequence[Record]]
    ) -> None:
        folder = document.parent
        file = self._recorded.place_for(IGNORED_FILE, folder, self._root_of(folder) or folder)

        def changed(table: Table) -> Table:
            key = key_of(document, file)
            return table | {key: change(table.get(key, ()))}

        self._change(file, lambda path: change_table(path, changed))

    def _change(self, path: Path | None, change: Callable[[Path], None]) -> None:
        if path:
            if message := self._projects.stray_link(path):
                raise TblError(message)
            change(path)

    def model_for(self, settings: Settings, folder: Path | None) -> Model:
        base = self._models.at(self._forced_model or settings.model) or _bundled_model()
        return self._corrected.model_for(base, folder or self._root_of(None))

    def hint_model_for(self, settings: Settings) -> HintModel | None:
        """Return the hint model that the settings name, or None for the bundled model."""
        return self._hint_models.at(settings.hint_model)

    def _read_model(self, path: Path) -> Model:
        model = read_model(path, named=path == self._forced_model)
        if not model.english:
            self._warn(f"{path} is not English with UPOS and Penn tags, so hints are off")
        return model


@cache
def _bundled_model() -> Model:
    with making_lasting_objects():
        return bundled_model()


class _ModelFiles(Generic[AnyModel]):
    """A cache of model files, each read again when it changes.

    A broken file gets one warning, and its last good model stays in use.
    """

    def __init__(self, read: Callable[[Path], AnyModel], warn: Callable[[str], None]) -> None:
        self._read, self._warn = read, warn
        self._known: dict[Path, tuple[Signature, AnyModel | None]] = {}

    def at(self, path: Path | None) -> AnyModel | None:
        if path is None:
            return None
        current = signature(path)
        known, model = self._known.get(path, (False, None))
        if known != current:
            try:
                model = self._read(path)
            except TblError as error:
                self._warn(f"{error}. Using the {'last good' if model else 'bundled'} model.")
            self._known[path] = current, model
        return model


def _own_section(options: object) -> object:
    """Extract our settings. A client may send them bare, as our section, or among all sections."""
    if not isinstance(options, dict):
        return options
    are_sections = {"checks", "markup"}.isdisjoint(options) and all(
        isinstance(v, dict) for v in options.values()
    )
    return options.get(SECTION, None if are_sections else options)
