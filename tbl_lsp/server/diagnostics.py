"""Keeps the client's diagnostics fresh, by push or by pull but never both."""

import asyncio
import json
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from lsprotocol import types

from tbl_lsp.errors import TblError
from tbl_lsp.hints.finding import Finding
from tbl_lsp.server.documents import Document
from tbl_lsp.server.protocol import Json, StrictProtocol
from tbl_lsp.server.status import Status
from tbl_lsp.server.writing import PAUSES
from tbl_lsp.settings.schema import SEVERITIES

SOURCE = "tbl-lsp"
_SECONDS_FOR_A_VETO = 0.6
_SECONDS_BEFORE_ENCODER = 0.035
"""Longer than a held key takes to repeat. Reading each edit of a burst would delay the next."""


def severity_number(severity: str) -> int:
    return SEVERITIES.index(severity) + 1


@lru_cache(maxsize=20_000)
def _description(severity: str, code: str, message: str) -> str:
    """Return the part of a diagnostic's JSON that follows its range."""
    number = severity_number(severity)
    return json.dumps({"severity": number, "code": code, "source": SOURCE, "message": message})[1:]


def _as_json(document: Document, findings: list[Finding]) -> str:
    """Return the diagnostics as a JSON array.

    Every edit resends them all, and writing JSON directly is several times faster than via objects.
    """
    place, severity, items = document.store.place, cache(document.settings.severity), []
    for start, end, message, _, code, *_ in findings:
        (line, column), (end_line, end_column) = place(start), place(end)
        items.append(
            f'{{"range":{{"start":{{"line":{line},"character":{column}}},'
            f'"end":{{"line":{end_line},"character":{end_column}}}}},'
            f"{_description(severity(code), code, message)}"
        )
    return f"[{','.join(items)}]"


async def current_diagnostics(document: Document) -> tuple[str, int]:
    """Return the diagnostics as a JSON array, and the number of hints that are held back.

    Both describe the text as it is on return, even if it was edited during the wait. In a long
    document, they may be only those found so far.
    """
    analysis = await document.analysis_so_far()
    findings = analysis.findings() if analysis else []
    shown = document.writing.show(findings, document.store.text)
    return _as_json(document, shown), len(findings) - len(shown)


class _Delivery(NamedTuple):
    task: asyncio.Task[None]
    sent: asyncio.Event
    """Is set once the first diagnostics have gone."""
    read: asyncio.Event
    """Is set once the encoder has had its say."""


class Diagnostics:
    def __init__(
        self, protocol: StrictProtocol, status: Status, ask_to_pull: Callable[[], None] | None
    ) -> None:
        """With `ask_to_pull`, the client pulls; without it, we push."""
        self._protocol, self._status = protocol, status
        self._ask_to_pull = ask_to_pull
        self._deliveries: dict[str, _Delivery] = {}

    def pushes(self, uri: str) -> bool:
        """VS Code pulls only for a document that has a tab, which its commit box has not."""
        return not self._ask_to_pull or uri.startswith("vscode-scm:")

    def update(self, document: Document, *, edited: bool) -> None:
        """Start delivering fresh diagnostics. If `edited`, a client that pulls needs no prompt."""
        self._cancel(document.uri)
        sent, read = asyncio.Event(), asyncio.Event()
        task = asyncio.ensure_future(self._deliver(document, edited, sent, read))
        task.add_done_callback(lambda _: sent.set())  # so that a failure leaves no one waiting
        task.add_done_callback(lambda _: read.set())
        self._deliveries[document.uri] = _Delivery(task, sent, read)

    async def wait_until_sent(self) -> None:
        for delivery in list(self._deliveries.values()):
            await delivery.sent.wait()

    async def wait_for_encoder(self, uri: str) -> None:
        """Give the encoder a moment to finish, since it may veto a fix."""
        if delivery := self._deliveries.get(uri):
            with suppress(TimeoutError):
                await asyncio.wait_for(delivery.read.wait(), _SECONDS_FOR_A_VETO)

    def clear(self, uri: str) -> None:
        self._cancel(uri)
        self._status.forget(uri)
        if self.pushes(uri):
            self._publish("[]", uri=uri)

    def stop(self) -> None:
        for uri in list(self._deliveries):
            self._cancel(uri)

    def _cancel(self, uri: str) -> None:
        if delivery := self._deliveries.pop(uri, None):
            delivery.task.cancel()

    def _publish(self, items: str, **document: object) -> None:
        params = Json(f'{{"diagnostics":{items},{json.dumps(document)[1:]}')
        self._protocol.notify_in_json(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    async def _deliver(
        self, document: Document, edited: bool, sent: asyncio.Event, read: asyncio.Event
    ) -> None:
        """Send diagnostics now, and again when more checking or a pause in typing changes them.

        At the first pause, a provisional analysis of source code is replaced by a full parse.
        """
        self._status.report(document, is_busy=True)
        try:
            items, held = await current_diagnostics(document)
        except TblError as error:  # a bundled model is damaged
            self._status.report_failure(document, error)
            return
        self._send(document, items, client_knows=edited)
        sent.set()

        async def send_if_changed() -> None:
            nonlocal items, held
            later, held = await current_diagnostics(document)
            if later != items:
                self._send(document, items := later, client_knows=False)

        async def follow(work: AsyncIterator[float], title: str) -> None:
            async for share in work:
                self._status.progress.show(document.uri, title, share)
                await send_if_changed()
                document.save_findings()

        async def finish() -> None:
            if (analysis := document.analysis) and not analysis.is_finished:
                await follow(document.checking(), "Checking")
                self._status.progress.end(document.uri)
                await send_if_changed()
                document.save_findings()
            if document.has_encoder:
                await asyncio.sleep(_SECONDS_BEFORE_ENCODER)
                await follow(document.reading_with_encoder(), "Reading with the encoder")
                await send_if_changed()
            read.set()
            self._status.report(document, is_busy=False)

        finishing, waited = asyncio.ensure_future(finish()), 0.0
        try:
            for unit, seconds in PAUSES.items():
                await asyncio.sleep(seconds - waited)
                waited = seconds
                document.writing.pause(unit)
                if is_reparsed := document.settle():
                    finishing.cancel()
                    finishing = asyncio.ensure_future(finish())
                if is_reparsed or held:
                    await send_if_changed()
                document.save_findings()
            await finishing
            document.save_findings()
        finally:
            finishing.cancel()

    def _send(self, document: Document, items: str, *, client_knows: bool) -> None:
        if self.pushes(document.uri):
            self._publish(items, uri=document.uri, version=document.version)
        elif self._ask_to_pull and not client_knows:
            self._ask_to_pull()
