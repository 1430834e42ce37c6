"""Shows how far a long document has been checked, in the editor's own progress display."""

from itertools import count

from lsprotocol import types

from tbl_lsp.server.protocol import StrictProtocol


class WorkProgress:
    def __init__(self, protocol: StrictProtocol) -> None:
        self.is_wanted = False
        self._protocol, self._numbers = protocol, count(1)
        self._tokens: dict[str, str] = {}
        """By URI, for each document whose progress is shown or has been asked for."""
        self._begun: set[str] = set()

    def show(self, uri: str, title: str, share: float) -> None:
        if not self.is_wanted:
            return
        percentage = int(100 * share)
        if (token := self._tokens.get(uri)) is None:
            new = self._tokens[uri] = f"tbl-lsp-{next(self._numbers)}"
            self._protocol.send_request(
                types.WINDOW_WORK_DONE_PROGRESS_CREATE,
                types.WorkDoneProgressCreateParams(new),
                lambda _: self._begin(uri, new, title, percentage),
            )
        elif token in self._begun:
            self._send(token, kind="report", percentage=percentage, message=f"{percentage}%")

    def end(self, uri: str) -> None:
        if (token := self._tokens.pop(uri, None)) and token in self._begun:
            self._begun.remove(token)
            self._send(token, kind="end")

    def _begin(self, uri: str, token: str, title: str, percentage: int) -> None:
        """The client has now accepted the token, but the work may be over."""
        self._send(token, kind="begin", title=title, percentage=percentage)
        if self._tokens.get(uri) == token:
            self._begun.add(token)
        else:
            self._send(token, kind="end")

    def _send(self, token: str, **value: object) -> None:
        self._protocol.send_plain(method=types.PROGRESS, params={"token": token, "value": value})
