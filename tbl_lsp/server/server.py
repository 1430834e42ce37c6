"""The language server: one handler for each LSP method, all on one thread."""

import asyncio
import gc
import json
import logging
import sys
from collections.abc import Awaitable, Coroutine, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from tbl_lsp import __version__
from tbl_lsp.errors import TblError
from tbl_lsp.files import too_large
from tbl_lsp.server import actions, colouring, commands, edits, workspace_check
from tbl_lsp.server.client_process import exit_without, watcher_of
from tbl_lsp.server.client_traits import ClientTraits, traits_of
from tbl_lsp.server.configuration import Configuration
from tbl_lsp.server.diagnostics import SOURCE, Diagnostics, current_diagnostics
from tbl_lsp.server.documents import Document
from tbl_lsp.server.editor_settings import EditorSettings
from tbl_lsp.server.encoder_thread import EncoderThread, import_native_libraries
from tbl_lsp.server.hover import hover
from tbl_lsp.server.nudging import needs_nudging, nudge
from tbl_lsp.server.protocol import Json, StrictProtocol
from tbl_lsp.server.status import Status
from tbl_lsp.server.stdio import run_on_stdio
from tbl_lsp.settings.recorded_hints import BASELINE_FILE, IGNORED_FILE

_log = logging.getLogger(__name__)
_PAUSE, _VIEWING = "tbl-lsp/pause", "tbl-lsp/viewing"
_POLL_SECONDS = 1.0
"""Settings and model files are polled, since not every editor watches files."""


class Server(LanguageServer):
    protocol: StrictProtocol

    def __init__(self, model: Path | None) -> None:
        super().__init__(SOURCE, __version__, protocol_cls=StrictProtocol)
        self._configuration = Configuration(self._warn, model)
        self._commands = commands.Commands(self, self._configuration)
        self._editor_settings = EditorSettings(self, self._configuration, self._reconfigure)
        self._encoder = EncoderThread(self._warn, self._reconfigure, self._wait_for_plain_hints)
        self._documents: dict[str, Document] = {}
        self._status = Status(self.protocol, self._warn)
        self._diagnostics = Diagnostics(self.protocol, self._status, None)
        self._paused: set[str] = set()
        """The URIs of paused documents. The empty string stands for all documents."""
        self._background: set[asyncio.Task[None]] = set()
        self._client = ClientTraits()
        kinds = [actions.QUICK_FIX, actions.FIX_ALL, actions.REWRITE]
        for method, handler, options in (
            (types.INITIALIZE, self._initialize, None),
            (types.INITIALIZED, self._initialized, None),
            (types.SHUTDOWN, self._shutdown, None),
            (types.EXIT, self._exit, None),
            (types.TEXT_DOCUMENT_DID_OPEN, self._did_open, None),
            (types.TEXT_DOCUMENT_DID_CHANGE, self._did_change, None),
            (types.TEXT_DOCUMENT_DID_SAVE, self._did_save, None),
            (types.TEXT_DOCUMENT_DID_CLOSE, self._did_close, None),
            (types.TEXT_DOCUMENT_HOVER, self._hover, None),
            (types.TEXT_DOCUMENT_CODE_ACTION, self._code_action, types.CodeActionOptions(kinds)),
            (types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, self._semantic_tokens, colouring.LEGEND),
            (types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, self._semantic_tokens, colouring.LEGEND),
            (types.TEXT_DOCUMENT_INLAY_HINT, self._inlay_hint, None),
            (types.WORKSPACE_DID_CHANGE_CONFIGURATION, self._did_change_configuration, None),
            (types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._did_change_files, None),
            (types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._did_change_folders, None),
            (types.WORKSPACE_EXECUTE_COMMAND, self._execute_command, None),
            (_PAUSE, self._pause, None),
            (_VIEWING, self._viewing, None),
            (workspace_check.METHOD, self._check_workspace, None),
        ):
            self.protocol.handle(method, handler, options)
        for command in commands.NAMES:
            self.protocol.advertise(command, self._execute_command)

    def _warn(self, message: str) -> None:
        # VS Code turns [text](target) in a message into a link.
        text = f"tbl-lsp: {message}".replace("](", "] (")
        self.window_show_message(types.ShowMessageParams(types.MessageType.Warning, text))

    async def _wait_for_plain_hints(self) -> None:
        await self._diagnostics.wait_until_sent()

    def report_server_error(self, error: Exception, source: Any) -> None:
        if isinstance(error, json.JSONDecodeError | UnicodeDecodeError):
            self.protocol.refuse(None, types.ErrorCodes.ParseError, "Not valid JSON")
        _log.error("%s", error)

    def _client_has(self, path: str) -> Any:
        capability: Any = self.client_capabilities
        for name in path.split("."):
            capability = getattr(capability, name, None)
        return capability

    def _in_background(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._background.add(task)
        task.add_done_callback(self._background.discard)

    def _initialize(self, params: types.InitializeParams) -> None:
        self._client = traits_of(params)
        self._status.is_wanted = self._client.is_ours
        self._status.progress.is_wanted = bool(self._client_has("window.work_done_progress"))
        self._configuration.set_start_options(params.initialization_options)
        self._configuration.set_roots(list(self._editor_settings.roots()))
        if is_running := watcher_of(params.process_id):
            asyncio.get_running_loop().call_soon(exit_without, is_running)
        # Let the client pull diagnostics only if we can prompt it to when the settings change.
        can_be_asked = self._client_has("workspace.diagnostics.refresh_support")
        if self._client_has("text_document.diagnostic") and can_be_asked:
            self._diagnostics = Diagnostics(self.protocol, self._status, self._ask_to_pull)
            options = types.DiagnosticOptions(False, False, SOURCE)
            self.protocol.handle(types.TEXT_DOCUMENT_DIAGNOSTIC, self._diagnostic, options)

    def _ask_to_pull(self) -> None:
        self.workspace_diagnostic_refresh(None)

    def _initialized(self, params: types.InitializedParams) -> None:
        self._in_background(self._poll())
        self._in_background(self._editor_settings.pull())
        if self._client_has("workspace.did_change_configuration.dynamic_registration"):
            # Unless we register, a client whose settings we pull never says that they changed.
            method = types.WORKSPACE_DID_CHANGE_CONFIGURATION
            self.client_register_capability(
                types.RegistrationParams([types.Registration(method, method)])
            )

    async def _poll(self) -> None:
        while True:
            await asyncio.sleep(_POLL_SECONDS)
            try:
                self._reconfigure()
            except OSError:
                _log.exception("Could not read the settings")

    def _configure(self, document: Document) -> bool:
        settings = self._configuration.settings_for(document.folder)
        model = self._configuration.model_for(settings, document.folder)
        changed = document.configure(settings, model, self._configuration.hint_model_for(settings))
        recorded = partial(self._configuration.recorded_in, document=document.lasting_path)
        changed |= document.hide(recorded(BASELINE_FILE), recorded(IGNORED_FILE))
        changed |= document.pause(not self._paused.isdisjoint(("", document.uri)))
        encoder = self._encoder.encoder_for(settings.encoder) if document.is_checked else None
        return document.use_encoder(encoder, self._encoder) or changed

    def _reconfigure(self) -> None:
        changed = [document for document in self._documents.values() if self._configure(document)]
        for document in changed:
            self._diagnostics.update(document, edited=False)
        if changed and self._client_has("workspace.semantic_tokens.refresh_support"):
            self.workspace_semantic_tokens_refresh(None)
        if changed and self._client_has("workspace.inlay_hint.refresh_support"):
            self.workspace_inlay_hint_refresh(None)

    def _did_change_configuration(self, params: types.DidChangeConfigurationParams) -> None:
        if pull := self._editor_settings.take(params.settings):
            self._in_background(pull)

    def _did_change_files(self, params: object) -> None:
        self._reconfigure()

    def _did_change_folders(self, params: object) -> None:
        self._configuration.set_roots(list(self._editor_settings.roots()))
        self._reconfigure()
        self._in_background(self._editor_settings.pull(only_folders=True))

    def _shutdown(self, params: None) -> None:
        for task in self._background:
            task.cancel()
        self._diagnostics.stop()
        for document in self._documents.values():
            document.save_findings()

    def _exit(self, params: None) -> None:
        raise SystemExit

    def _pause(self, params: Any) -> None:
        self._paused = {uri for uri in getattr(params, "uris", None) or () if isinstance(uri, str)}
        self._reconfigure()

    def _viewing(self, params: Any) -> None:
        uri, line = getattr(params, "uri", None), getattr(params, "line", None)
        if isinstance(uri, str) and isinstance(line, int) and 0 <= line < 2**31:
            self._looked_at(uri, types.Position(line, 0))

    def _looked_at(self, uri: str, position: types.Position) -> Document | None:
        """Return a document, and have any long check of it go on from this position."""
        if document := self._documents.get(uri):
            document.pace.move_to(document.store.offset(position))
        return document

    async def _check_workspace(self, params: object) -> Json:
        def report(done: int, total: int) -> None:
            progress = Json(json.dumps({"done": done, "total": total}))
            self.protocol.notify_in_json(workspace_check.PROGRESS, progress)

        check = workspace_check.WorkspaceCheck(
            self._configuration, list(self._editor_settings.roots())
        )
        opened = {document.path for document in self._documents.values()}
        return await check.run(opened, self._encoding, self._configure, report)

    @property
    def _encoding(self) -> str:
        encoding = self.workspace.position_encoding or types.PositionEncodingKind.Utf16
        return str(getattr(encoding, "value", encoding))

    def _did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        document = Document(params.text_document, self._encoding)
        self._documents[document.uri] = document
        self._configure(document)
        self._text_changed(document, was_too_large=False)

    def _did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self._documents.get(params.text_document.uri):
            was_too_large = document.is_too_large
            document.edit(params.content_changes, params.text_document.version)
            self._text_changed(document, was_too_large)

    def _text_changed(self, document: Document, was_too_large: bool) -> None:
        if document.is_too_large and not was_too_large:
            self._warn(f"{too_large(str(document.path or document.uri))}, so it is not checked")
        self._diagnostics.update(document, edited=True)

    def _did_save(self, params: types.DidSaveTextDocumentParams) -> None:
        self._reconfigure()

    def _did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        if document := self._documents.pop(params.text_document.uri, None):
            document.close()
            self._diagnostics.clear(document.uri)

    def _hover(self, params: types.HoverParams) -> types.Hover | None:
        document = self._looked_at(params.text_document.uri, params.position)
        formats = self._client_has("text_document.hover.content_format") or []
        markdown = types.MarkupKind.Markdown in formats
        return hover(document, params.position, markdown, self._client) if document else None

    async def _diagnostic(self, params: types.DocumentDiagnosticParams) -> Json:
        document = self._documents.get(params.text_document.uri)
        is_pulled = not self._diagnostics.pushes(params.text_document.uri)
        items = (await current_diagnostics(document))[0] if is_pulled and document else "[]"
        return Json(f'{{"kind":"full","items":{items}}}')

    async def _code_action(
        self, params: types.CodeActionParams
    ) -> Sequence[types.CodeAction | types.Command]:
        document = self._looked_at(params.text_document.uri, params.range.start)
        if document is None:
            return []
        version = document.version
        if actions.asks_to_fix_all(params):
            await document.finished_analysis()
            await self._diagnostics.wait_for_encoder(document.uri)
        analysis = await document.analysis_so_far()
        if analysis is None or document.version != version:
            return []
        has_project = self._configuration.settings_file_for(document.folder) is not None
        found = actions.Menu(document, analysis, self._client, has_project).actions(params)
        # A provisional analysis may take code for comments, so parse in full before offering a fix.
        # Skip that when there is nothing to offer, as editors ask automatically at each edit.
        if (found or params.context.only) and document.settle():
            self._diagnostics.update(document, edited=False)
            return await self._code_action(params)
        if not self._client_has("text_document.code_action.code_action_literal_support"):
            return [edits.as_command(document, action) for action in found]
        return [edits.as_literal(document, action, self._versions_edits) for action in found]

    @property
    def _versions_edits(self) -> bool:
        return bool(self._client_has("workspace.workspace_edit.document_changes"))

    def _execute_command(self, params: types.ExecuteCommandParams) -> None:
        uri, *rest = params.arguments or [None]
        if not isinstance(uri, str) or not (document := self._documents.get(uri)):
            raise JsonRpcInvalidParams("A command's first argument is an open document's URI")
        with self._changing_the_project():
            if question := self._commands.run(params.command, document, rest, self._versions_edits):
                self._in_background(self._ask(question))
        if needs_nudging(self._client.name):
            self._in_background(nudge(self.protocol))

    async def _ask(self, question: Awaitable[None]) -> None:
        with self._changing_the_project():
            await question

    @contextmanager
    def _changing_the_project(self) -> Iterator[None]:
        try:
            yield
        except TblError as error:
            self._warn(str(error))
        self._reconfigure()

    async def _semantic_tokens(
        self, params: types.SemanticTokensParams | types.SemanticTokensRangeParams
    ) -> object:
        await self._editor_settings.known()
        document = self._documents.get(params.text_document.uri)
        range = getattr(params, "range", None)
        return await colouring.semantic_tokens(document, range) if document else None

    async def _inlay_hint(self, params: types.InlayHintParams) -> object:
        await self._editor_settings.known()
        document = self._documents.get(params.text_document.uri)
        return await colouring.inlay_tags(document, params.range) if document else None


def serve(model: Path | None) -> int:
    """Run the server, and return the exit code, which is 0 only after a shutdown request."""
    logging.basicConfig(stream=sys.stderr, level=logging.WARNING, format="%(name)s: %(message)s")
    import_native_libraries()
    server = Server(model)
    gc.freeze()
    gc.set_threshold(20_000, 2, 2)  # tokens form cycles, so each hover leaves garbage
    run_on_stdio(server)
    return server.protocol.exit_code
