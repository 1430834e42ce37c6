"""Makes Emacs read the messages that follow a command's reply.

Eglot waits for that reply, and jsonrpc.el stops parsing once it has it. Fresh hints or a question
that came in the same read then lie unseen until more bytes arrive.
"""

import asyncio

from tbl_lsp.server.protocol import Json, StrictProtocol

_NUDGE = "$/tbl-lsp/nudge"
"""The protocol lets a client ignore any notification that starts with `$/`."""
_GAPS = (0.1, 0.3, 1.0, 3.0, 6.0)
"""Seconds between nudges. A busy Emacs may read the reply at any time in its 10 s wait."""


def needs_nudging(client_name: str) -> bool:
    return client_name.lower() in ("eglot", "")  # Eglot 1.9 gives no name


async def nudge(protocol: StrictProtocol) -> None:
    for seconds in _GAPS:
        await asyncio.sleep(seconds)
        protocol.notify_in_json(_NUDGE, Json("{}"))
