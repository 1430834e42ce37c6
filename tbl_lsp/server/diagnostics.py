"""Keeps the client's diagnostics fresh, by push or by pull but never both."""

import asyncio
from collections.abc import Callable

from lsprotocol import types

from tbl_lsp.hints.check import Finding
from tbl_lsp.server.documents import Document
from tbl_lsp.server.protocol import StrictProtocol
from tbl_lsp.settings.schema import SEVERITIES

SOURCE = "tbl-lsp"
_PAUSE_SECONDS = 0.8
"""After this long without a keystroke, the last word is checked, and code is parsed whole."""
_LONG_PAUSE_SECONDS = 4
"""After this much longer, so is the sentence, for a missing bracket or full stop."""


def severity_number(document: Document, hint: Finding) -> int:
    return SEVERITIES.index(document.settings.severity(hint.code)) + 1


def diagnostic(document: Document, hint: Finding) -> dict[str, object]:
    return {
        "range": document.store.plain_range(hint.start, hint.end),
        "severity": severity_number(document, hint),
        "code": hint.code,
        "source": SOURCE,
        "message": hint.message,
    }


async def current_diagnostics(document: Document) -> tuple[list[dict[str, object]], bool]:
    """For the text as it is when this returns; and whether any hint is held back."""
    analysis = await document.finished_analysis()
    hints = analysis.findings() if analysis else []
    shown = [hint for hint in hints if not document.is_held_back(hint)]
    document.shown = {(hint.start, hint.code) for hint in shown}
    return [diagnostic(document, hint) for hint in shown], len(shown) < len(hints)


class Diagnostics:
    def __init__(self, protocol: StrictProtocol, ask_to_pull: Callable[[], None] | None) -> None:
        """With `ask_to_pull`, the client pulls; without it, we push."""
        self._protocol = protocol
        self._ask_to_pull = ask_to_pull
        self._tasks: dict[str, asyncio.Task[None]] = {}

    def update(self, document: Document, *, edited: bool) -> None:
        """A client that pulls does so by itself after an edit."""
        self._cancel(document.uri)
        self._tasks[document.uri] = asyncio.ensure_future(self._deliver(document, edited))

    def clear(self, uri: str) -> None:
        self._cancel(uri)
        if not self._ask_to_pull:
            self._publish(uri=uri, diagnostics=[])

    def stop(self) -> None:
        for uri in list(self._tasks):
            self._cancel(uri)

    def _cancel(self, uri: str) -> None:
        if task := self._tasks.pop(uri, None):
            task.cancel()

    def _publish(self, **params: object) -> None:
        self._protocol.send_plain(method=types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params=params)

    async def _deliver(self, document: Document, edited: bool) -> None:
        holding = await self._send(document, client_knows=edited)
        await asyncio.sleep(_PAUSE_SECONDS)
        was_typing, document.typing_at = document.typing_at is not None, None
        if document.settle() or (holding and was_typing):
            holding = await self._send(document, client_knows=False)
        if holding and document.writing_at is not None:
            await asyncio.sleep(_LONG_PAUSE_SECONDS)
            document.writing_at = None
            await self._send(document, client_knows=False)

    async def _send(self, document: Document, *, client_knows: bool) -> bool:
        items, holding = await current_diagnostics(document)
        if not self._ask_to_pull:
            self._publish(uri=document.uri, version=document.version, diagnostics=items)
        elif not client_knows:
            self._ask_to_pull()
        return holding
