"""An open document: its text, its settings and its current analysis."""

from collections.abc import AsyncIterator, Sequence
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.analysis.checking.carrying_over import carry_over
from tbl_lsp.cache.disk_store import store_for
from tbl_lsp.files import MAX_DOCUMENT_SIZE
from tbl_lsp.hints.finding import Finding, Record
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.markup.formats import (
    COMMIT,
    PLAIN,
    Format,
    format_for_file,
    format_for_language,
    with_comments,
)
from tbl_lsp.markup.source_code import unreadable_kind
from tbl_lsp.markup.unchanged import Unchanged
from tbl_lsp.server.encoder_thread import EncoderThread
from tbl_lsp.server.pace import Pace, at_hand, plain_steps
from tbl_lsp.server.second_reading import SecondReading
from tbl_lsp.server.stdio import let_requests_in
from tbl_lsp.server.text_store import TextStore
from tbl_lsp.server.writing import Writing
from tbl_lsp.settings.project import is_excluded
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model

_CELL_OF_A_FILE = "sZmlsZQ=="
"""VS Code ends a cell's fragment with its notebook's scheme, here "file", in Base64."""


def local_path(uri: str) -> Path | None:
    """Return the path of a file's URI. For a notebook cell, return the notebook's path."""
    try:
        parts = urlsplit(uri)
        is_cell = parts.scheme == "vscode-notebook-cell"
        # The authority is the host of a network share, or else the remote machine that we run on.
        is_remote = is_cell and not unquote(parts.fragment).endswith(_CELL_OF_A_FILE)
        is_here = is_remote or parts.netloc.lower() == "localhost"
        parts = parts._replace(netloc="" if is_here else parts.netloc)
        parts = parts._replace(scheme="file", fragment="") if is_cell else parts
        path = to_fs_path(parts.geturl()) if parts.path.startswith("/") else None
    except ValueError:
        return None
    return Path(path) if path else None


def _format_of(item: types.TextDocumentItem) -> Format | None:
    """Return a document's format, or None for a programming language that no reader supports.

    Editors report an unknown file type as plain text, so for plain text the file's name decides.
    """
    by_language = format_for_language(str(getattr(item.language_id, "value", item.language_id)))
    if by_language and by_language is not PLAIN:
        return by_language
    path = PurePosixPath(unquote(item.uri))
    if format := format_for_file(path) or by_language:
        return format
    return None if unreadable_kind(path, item.text) else PLAIN


class Document:
    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        self.version = item.version
        self.store = TextStore(item.text, encoding)
        format = _format_of(item)
        self.format, self._is_readable = format or PLAIN, format is not None
        self.path = local_path(item.uri)
        self.settings = Settings()
        self.writing, self.pace = Writing(), Pace()
        self.was_coloured = False
        self._analyser: Analyser | None = None
        self._analysis: Analysis | None = None
        """The latest analysis, which is out of date if the text has since been edited."""
        self._same: Unchanged | None = None
        """How much of the text is unchanged since `_analysis`, or None if there was no edit."""
        self._active = False
        self._is_paused = False
        self._baseline: Sequence[Record] = ()
        self._ignored: Sequence[Record] = []
        self.ignored_until_closed: Sequence[Record] = ()
        """The ignored hints of a document that is not a lasting file."""
        self._second: SecondReading | None = None

    @property
    def folder(self) -> Path | None:
        return self.path.parent if self.path else None

    @property
    def lasting_path(self) -> Path | None:
        """Git writes each commit's message in the same file."""
        return None if self.format is COMMIT else self.path

    @property
    def has_encoder(self) -> bool:
        return self._second is not None

    @property
    def is_too_large(self) -> bool:
        return len(self.store.text) > MAX_DOCUMENT_SIZE

    def configure(self, settings: Settings, model: Model, hint_model: HintModel | None) -> bool:
        """Apply settings and models, and return whether any of them changed."""
        old = self._analyser
        if old and (self.settings, old.model, old.hint_model) == (settings, model, hint_model):
            return False
        self.save_findings()
        if (settings.comments, settings.markup) != (self.settings.comments, self.settings.markup):
            self._analysis = None
        self.settings = settings
        excluded = self.path is not None and is_excluded(self.path, settings)
        is_wanted = self._is_readable and (settings.comments or not self.format.is_code)
        self._active = is_wanted and not excluded
        before = old and (
            old.model,
            old.hint_model,
            old.settings.deciding_hints,
            old.settings.cache,
        )
        if before != (model, hint_model, settings.deciding_hints, settings.cache):
            store = store_for(model, settings, hint_model)
            self._analyser = Analyser(model, settings, hint_model, store=store)
            self._analysis = self._analysis and self._analysis.checked_by(self._analyser)
            if old:
                carry_over(old, self._analyser)
        return True

    def use_encoder(self, encoder: Encoder | None, thread: EncoderThread) -> bool:
        """Return whether the encoder is another than before."""
        if encoder is (self._second and self._second.encoder):
            return False
        self._second = SecondReading(encoder, thread) if encoder else None
        return True

    @property
    def is_checked(self) -> bool:
        return self._active and not self._is_paused and not self.is_too_large

    def edit(self, changes: Sequence[types.TextDocumentContentChangeEvent], version: int) -> None:
        for change in changes:
            old, (start, end) = self.store.text, self.store.apply(change)
            same = Unchanged(start, len(old) - end)
            self._same = same.and_in(self._same) if self._same else same
            self.writing.follow(old, start, end, change.text)
            self.pace.move_to(start)
            if self._second:
                self._second.follow(old, start, end, change.text)
        self.version = version

    def close(self) -> None:
        self.save_findings()
        self._analyser = self._analysis = self._second = None

    @property
    def analysis(self) -> Analysis | None:
        """The analysis of the current text, or None if this document is not to be checked."""
        if not self._analyser or not self.is_checked:
            return None
        if self._analysis is None:
            format = with_comments(self.format) if self.settings.comments else self.format
            self._analysis = Analysis(self._analyser, format, self.store.text)
        elif self._same:
            # A client that sends the whole text leaves us to find what changed.
            same = self._same if any(self._same) else None
            self._analysis = self._analysis.edited(self.store.text, same, hurried=True)
        self._same = None
        return self._analysis

    def settle(self) -> bool:
        """Parse the whole text if the analysis is provisional, and return whether it was."""
        if not (analysis := self.analysis) or not analysis.is_provisional:
            return False
        self._analysis = analysis.edited(analysis.source)
        return True

    def amended(self, analysis: Analysis) -> Analysis:
        """Return the current analysis, with the encoder's changes and without hidden hints."""
        return self.not_ignored(analysis).without(self._baseline)

    def not_ignored(self, analysis: Analysis) -> Analysis:
        return self._with_encoder(analysis).without(self._ignored)

    def _with_encoder(self, analysis: Analysis) -> Analysis:
        return self._second.amended(at_hand(analysis)) if self._second else at_hand(analysis)

    def ignored_findings(self) -> list[Finding]:
        if not self._ignored or not (analysis := self.analysis):
            return []
        every = self._with_encoder(analysis)
        shown = set(every.without(self._ignored).findings())
        return [finding for finding in every.findings() if finding not in shown]

    def hide(self, baseline: Sequence[Record], ignored: Sequence[Record]) -> bool:
        """Set the hints that are not to be shown, and return whether they changed."""
        old = self._baseline, self._ignored
        self._baseline, self._ignored = baseline, [*ignored, *self.ignored_until_closed]
        return old != (self._baseline, self._ignored)

    def pause(self, is_paused: bool) -> bool:
        """Return whether this changes anything."""
        old, self._is_paused = self._is_paused, is_paused
        return old != is_paused

    def save_findings(self) -> None:
        """Store the new findings, but not those of text that has since been typed over."""
        if self._analysis and self._analysis.outline.is_complete:
            self._analysis.analyser.save(self._analysis.outline.passages())
        if self._second:
            self._second.save_findings()

    async def finished_analysis(self) -> Analysis | None:
        """Wait for the plain findings, but not for the encoder's."""
        async for _ in self.checking():
            pass
        return self.analysis and self.amended(self.analysis)

    async def analysis_so_far(self) -> Analysis | None:
        """Like `finished_analysis`, but if much is left, wait only for the writer's screen."""
        async for _ in self._stepping(is_whole=False):
            pass
        return self.analysis and self.amended(self.analysis)

    async def checking(self) -> AsyncIterator[float]:
        """Find all the plain findings. Now and then, yield the share of the text that is done."""
        async for analysis in self._stepping(is_whole=True):
            if analysis.outline.is_complete and self.pace.is_report_due(analysis.backlog):
                yield analysis.share_checked

    async def reading_with_encoder(self) -> AsyncIterator[float]:
        """Like `checking`, for the encoder's findings."""
        await self.finished_analysis()
        if self._second and (analysis := self.analysis):
            async for share in self._second.catching_up(analysis, self.pace):
                yield share

    async def _stepping(self, *, is_whole: bool) -> AsyncIterator[Analysis]:
        """Work in short steps, with requests handled in between. Start over after an edit."""
        while analysis := self.analysis:
            for _ in plain_steps(analysis, self.pace, is_whole=is_whole):
                yield analysis
                await let_requests_in()
                if analysis is not self.analysis:
                    break
            else:
                return
