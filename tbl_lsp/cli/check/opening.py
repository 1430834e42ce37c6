"""Opens each file for `check`, with its settings, models, format and history."""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.cache.disk_store import store_for
from tbl_lsp.cli.check.changed_lines import changed_spans
from tbl_lsp.cli.check.file_selection import Selection
from tbl_lsp.cli.check.history import History
from tbl_lsp.cli.inputs import (
    STDIN,
    read_input,
)
from tbl_lsp.cli.terminal import (
    report,
    warn,
)
from tbl_lsp.encoder_setup.store import encoder_if_usable
from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, Signature, signature
from tbl_lsp.hints.finding import Record
from tbl_lsp.hints.models.encoder.reading import SHORT_TEXT, Reader
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import read_hint_model
from tbl_lsp.markup.formats import (
    COMMIT,
    NOTEBOOK,
    PLAIN,
    Format,
    commit_format,
    format_for_file,
    named_format,
    with_comments,
)
from tbl_lsp.markup.source_code import unreadable_kind
from tbl_lsp.settings.project import is_excluded
from tbl_lsp.settings.schema import OFF, ON, Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import bundled_model, read_model
from tbl_lsp.text.line_index import LineIndex, with_lf
from tbl_lsp.workspace.git import comment_mark
from tbl_lsp.workspace.notebooks import require_notebook


@dataclass
class OpenFile:
    name: str
    is_stdin: bool
    content: Decoded
    signature: Signature
    """The file's signature from just before it was read."""
    settings: Settings
    old_text: str | None
    """The earlier text, for --changed-since. If it is None, every line counts as changed."""
    analysis: Analysis
    hidden: Sequence[Record]
    """The hints that the baseline has."""
    ignored: Sequence[Record]

    def wanted(self, analysis: Analysis) -> Analysis:
        """Return a version of this file with only the findings that are to be shown or fixed."""
        analysis = analysis.without(self.ignored).without(self.hidden)
        if self.old_text is None or not analysis.findings():
            return analysis
        is_changed = changed_spans(self.old_text, analysis.source)
        return analysis.with_findings(
            [f for f in analysis.findings() if is_changed(f.start, f.end)]
        )


class _Models(NamedTuple):
    tagger: Model
    hints: HintModel | None
    """None stands for the bundled model, which is loaded only if some passage needs it."""
    encoder: Encoder | None


class Opener:
    def __init__(self, arguments: argparse.Namespace, selection: Selection) -> None:
        self.count = 0
        """How many checkable files were opened, including those skipped as unchanged."""
        self._arguments, self._selection = arguments, selection
        self._forced_format = named_format(arguments.language) if arguments.language else None
        since = arguments.changed_since
        self._history = History(since) if since is not None else None
        self._model_at = cache(self._read_model)
        self._hint_model_at = cache(_read_hint_model)
        self._encoder = cache(_load_encoder)
        self._analysers: dict[tuple[object, ...], Analyser] = {}

    def open(self, source: str) -> OpenFile | None:
        """Open a file by name, or `STDIN`. Return None if there is nothing to check in it."""
        name = (self._arguments.stdin_filename or STDIN) if source == STDIN else source
        path = Path(os.path.abspath(name))
        if isinstance(settings := self._selection.settings_in(path.parent), TblError):
            raise settings
        is_piped = self._arguments.fix and source == STDIN
        if name != STDIN and is_excluded(path, settings):
            if is_piped:  # an editor replaces its buffer with what we print
                sys.stdout.buffer.write(sys.stdin.buffer.read())
            return None
        models, before = self._models_for(settings, path.parent), signature(Path(name))
        file = read_input(source, name)
        if not (format := self._format_of(name, path, file)):
            return None
        if format is NOTEBOOK:
            require_notebook(name, file.text)
        if settings.comments or self._arguments.comments:
            format = with_comments(format)
        old = self._history.old_text(path, file.text) if self._history else None
        shows_all = self._arguments.no_baseline or self._arguments.write_baseline or name == STDIN
        hidden = () if shows_all else self._selection.baselines.hidden_in(path)
        ignored = () if name == STDIN else self._selection.baselines.ignored_in(path)
        self.count += 1
        if old is not None and with_lf(old) == with_lf(file.text) and not is_piped:
            return None
        analysis = Analysis(self._analyser_for(settings, models, file.text), format, file.text)
        _warn_of_directives(name, analysis)
        return OpenFile(
            name, source == STDIN, file, before, settings, old, analysis, hidden, ignored
        )

    def _models_for(self, settings: Settings, folder: Path) -> _Models:
        if isinstance(model := self._model_at(self._arguments.model or settings.model), TblError):
            raise model
        if isinstance(hint_model := self._hint_model_at(settings.hint_model), TblError):
            raise hint_model
        encoder = None if settings.encoder == OFF else self._encoder(settings.encoder == ON)
        if isinstance(encoder, TblError):
            raise encoder
        return _Models(self._selection.corrected(model, folder), hint_model, encoder)

    def _analyser_for(self, settings: Settings, models: _Models, text: str) -> Analyser:
        """Return a cached analyser. Files that share it are checked in the same batches."""
        reads_all = bool(models.encoder) and len(text) <= SHORT_TEXT
        if (
            key := (models, reads_all, settings.deciding_hints, settings.cache)
        ) not in self._analysers:
            reader = Reader(models.encoder, reads_all=reads_all) if models.encoder else None
            parts = models.tagger, settings, models.hints, reader
            store = None if self._arguments.no_cache else store_for(*parts)
            self._analysers[key] = Analyser(*parts, store)
        return self._analysers[key]

    def _read_model(self, path: Path | None) -> Model | TblError:
        try:
            is_named = path == self._arguments.model
            model = read_model(path, named=is_named) if path else bundled_model()
        except TblError as error:
            return error
        if not model.english:
            report(f"{path}: hints are off, as the model is not English with UPOS and Penn tags")
        return model

    def _format_of(self, name: str, path: Path, file: Decoded) -> Format | None:
        """Return a file's format, or None if the file is not to be checked."""
        format = self._forced_format or format_for_file(path)
        if format is COMMIT:
            return commit_format(comment_mark(Path.cwd()))
        if format or name == STDIN:
            return format or PLAIN
        if self._arguments.fix:
            raise TblError(f"{name}: not fixed, as it may not be prose; pass --language to fix it")
        if kind := unreadable_kind(path, file.text):
            warn(f"{name}: skipped, as it is {kind} and not prose; pass --language to check it")
            return None
        return PLAIN


def _read_hint_model(path: Path | None) -> HintModel | TblError | None:
    try:
        return read_hint_model(path) if path else None
    except TblError as error:
        return error


def _load_encoder(required: bool) -> Encoder | TblError | None:
    try:
        return encoder_if_usable(required=required)
    except TblError as error:
        if required:
            return TblError(f'the encoder setting is "on", but {error}')
        warn(f"{error}. Checking without it.")
        return None


def _warn_of_directives(name: str, analysis: Analysis) -> None:
    codes = analysis.analyser.settings.catalogue
    mistakes = [
        (d.start, mistake) for d in analysis.outline.directives() if (mistake := d.mistake(codes))
    ]
    lines = LineIndex(analysis.source if mistakes else "")
    for start, mistake in mistakes:
        warn(f"{name}:{lines.line_of(start) + 1}: {mistake}")
