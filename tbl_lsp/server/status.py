"""Tells the editor what the server is doing with each document. Our own plugins hear more."""

import json
from collections.abc import Callable

from tbl_lsp.errors import TblError
from tbl_lsp.server.documents import Document
from tbl_lsp.server.protocol import Json, StrictProtocol
from tbl_lsp.server.work_progress import WorkProgress

METHOD = "tbl-lsp/status"
CHECKING, READY, OFF, FAILED = "checking", "ready", "off", "failed"


class Status:
    def __init__(self, protocol: StrictProtocol, warn: Callable[[str], None]) -> None:
        self.is_wanted = False
        self.progress = WorkProgress(protocol)
        self._protocol, self._warn = protocol, warn
        self._sent: dict[str, tuple[str, bool]] = {}
        self._failures: set[str] = set()

    def report(self, document: Document, *, is_busy: bool) -> None:
        self._send(document, (CHECKING if is_busy else READY) if document.is_checked else OFF)

    def report_failure(self, document: Document, error: TblError) -> None:
        self._send(document, FAILED)
        if str(error) not in self._failures:
            self._failures.add(str(error))
            self._warn(str(error))

    def forget(self, uri: str) -> None:
        self._sent.pop(uri, None)
        self.progress.end(uri)

    def _send(self, document: Document, state: str) -> None:
        if state != CHECKING:
            self.progress.end(document.uri)
        if self.is_wanted and self._sent.get(document.uri) != (state, document.has_encoder):
            self._sent[document.uri] = state, document.has_encoder
            params = {"uri": document.uri, "state": state, "encoder": document.has_encoder}
            self._protocol.notify_in_json(METHOD, Json(json.dumps(params)))
