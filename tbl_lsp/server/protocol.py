"""Makes pygls follow the specification on errors and exit, and leave documents to us.

No other file touches pygls's internals.
"""

import json
import logging
from concurrent.futures import Future
from enum import Enum, EnumType
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol

_log = logging.getLogger(__name__)
# pygls's own store breaks lines at U+2028 and form feeds, and is slow on long documents.
_HANDLED_BY_US = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
    types.EXIT,
)
_REJECTED = object()


class Json(str):
    """A result or params that is already serialised as ASCII JSON."""


def _member_or_value(value: object, kind: Any) -> object:
    """Return an enum's member, or the raw value if unknown: later LSP versions may add values."""
    try:
        return kind(value)
    except ValueError:
        if isinstance(value, int | str):
            return value
        raise


class StrictProtocol(LanguageServerProtocol):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        for method in _HANDLED_BY_US:
            del self.fm.builtin_features[method]
        for kind in vars(types).values():
            if isinstance(kind, EnumType) and kind is not Enum:
                self._converter.register_structure_hook(kind, _member_or_value)

    def handle(self, method: str, handler: Any, options: object) -> None:
        """Register a method's handler. pygls's own decorator cannot take a bound method."""
        self.fm.features[method] = handler
        if options is not None:
            self.fm.feature_options[method] = options

    def advertise(self, command: str, handler: Any) -> None:
        self.fm.commands[command] = handler

    @property
    def exit_code(self) -> int:
        return 0 if self._shutdown else 1

    def send_plain(self, **message: object) -> None:
        """Send plain dicts and lists, because converting thousands of LSP objects is slow."""
        self._send_data({"jsonrpc": "2.0", **message})

    def notify_in_json(self, method: str, params: Json) -> None:
        self._write(f'"method":"{method}","params":{params}')

    def _write(self, members: str) -> None:
        body = f'{{"jsonrpc":"2.0",{members}}}'.encode()
        if self.writer:
            self.writer.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def _send_response(self, msg_id: Any, result: Any = None, error: Any = None) -> None:
        """Send a response. The result may be `Json`, or mix plain dicts with LSP objects."""
        if error is None and isinstance(result, Json):
            self._write(f'"id":{json.dumps(msg_id)},"result":{result}')
        elif error is None:
            self.send_plain(id=msg_id, result=result)
        else:
            self.refuse(msg_id, error.code, error.message)

    def _send_handler_result(self, future: Future[Any], *, msg_id: Any) -> None:
        """Send a handler's deliberate `JsonRpcException` as its reply, and log no traceback."""
        if not future.cancelled() and isinstance(error := future.exception(), JsonRpcException):
            self._request_futures.pop(msg_id, None)
            self.refuse(msg_id, error.code, error.message)
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def refuse(self, request_id: object, code: int, message: str) -> None:
        self.send_plain(id=request_id, error={"code": int(code), "message": message})

    def _objection(self, method: object) -> tuple[int, str] | None:
        """Return an error code and message if this method must be refused now."""
        codes = types.ErrorCodes
        if not isinstance(method, str):
            return codes.InvalidRequest, "The method must be a string"
        if method == types.EXIT:
            return None
        if self._shutdown:
            return codes.InvalidRequest, "The server has shut down"
        if self._workspace is None and method != types.INITIALIZE:
            return codes.ServerNotInitialized, "The server is not initialized"
        if self._workspace is not None and method == types.INITIALIZE:
            return codes.InvalidRequest, "The server is already initialized"
        known = method in self.fm.features or method in self.fm.builtin_features
        if not known and method != types.CANCEL_REQUEST:
            return codes.MethodNotFound, f"Unknown method {method}"
        return None

    def structure_message(self, data: dict[str, Any]) -> Any:
        """Convert or reject a message. pygls also calls this for each nested JSON object."""
        if "jsonrpc" not in data:
            return data
        objection = self._objection(data["method"]) if "method" in data else None
        if not objection:
            try:
                return super().structure_message(data)
            except JsonRpcException:
                objection = types.ErrorCodes.InvalidParams, "Invalid params"
        if "id" in data and "method" in data:
            self.refuse(data["id"], *objection)
        elif objection[0] != types.ErrorCodes.MethodNotFound:
            _log.warning("Ignored %r: %s", data.get("method", "a response"), objection[1])
        return _REJECTED

    def handle_message(self, message: Any) -> None:
        if hasattr(message, "jsonrpc"):
            super().handle_message(message)
        elif message is not _REJECTED:
            request_id = message.get("id") if isinstance(message, dict) else None
            self.refuse(request_id, types.ErrorCodes.InvalidRequest, "Not a JSON-RPC 2.0 message")
