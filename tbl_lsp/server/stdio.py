"""Runs a server on stdin and stdout."""

import asyncio
import os
import sys
import threading
from contextlib import suppress

from pygls.io_ import StdoutWriter, run_async
from pygls.server import JsonRPCServer

_READ_SIZE = 1 << 16


def run_on_stdio(server: JsonRPCServer) -> None:
    """Serve until the `exit` notification, or until the client goes away."""
    # Keep stdout for the protocol, so that not even a library's print can reach it.
    protocol_out = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    server.protocol.set_writer(StdoutWriter(protocol_out))
    with suppress(SystemExit, BrokenPipeError, asyncio.IncompleteReadError):
        asyncio.run(_serve(server))


async def _serve(server: JsonRPCServer) -> None:
    """Handle messages, with one dedicated thread reading stdin.

    pygls's own reader hands off to a thread three times a message, and each hand-off adds a wait.
    """
    loop, reader = asyncio.get_running_loop(), asyncio.StreamReader(limit=1 << 26)

    def pump() -> None:
        with suppress(RuntimeError):  # the loop has closed
            with suppress(OSError):
                while data := os.read(sys.stdin.fileno(), _READ_SIZE):
                    loop.call_soon_threadsafe(reader.feed_data, data)
            loop.call_soon_threadsafe(reader.feed_eof)

    threading.Thread(target=pump, daemon=True).start()
    await run_async(threading.Event(), reader, server.protocol, None, server.report_server_error)


async def let_requests_in() -> None:
    """Let pending requests run. Each needs a turn of the event loop to be read, and one to run."""
    for _ in range(3):
        await asyncio.sleep(0)
