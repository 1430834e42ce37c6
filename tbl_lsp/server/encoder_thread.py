"""Loads and runs the encoder on a thread of its own, so that no request waits for it."""

import asyncio
import os
import sys
import threading
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from importlib import import_module

from tbl_lsp.encoder_setup import store
from tbl_lsp.errors import TblError
from tbl_lsp.files import Signature, signature
from tbl_lsp.hints.models.encoder.heads import EditScores
from tbl_lsp.hints.models.encoder.reading import Words
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.settings.schema import OFF, ON

_NICENESS = 10


def import_native_libraries() -> None:
    """On Windows, loading one hangs once another thread is reading stdin."""
    if sys.platform == "win32" and store.has_libraries():
        with suppress(ImportError, OSError):  # loading the encoder reports it
            import_module("ctranslate2")
            import_module("tokenizers")


def _lower_priority() -> None:
    """Only Linux gives each thread its own niceness. The model's own thread inherits this one's."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, threading.get_native_id(), _NICENESS)


class EncoderThread:
    """Follows what is installed, so an install or a removal needs no restart."""

    def __init__(
        self,
        warn: Callable[[str], None],
        on_change: Callable[[], None],
        wait_for_turn: Callable[[], Awaitable[None]],
    ) -> None:
        """Loading starts after `wait_for_turn`, since it would slow down the plain hints."""
        self._warn, self._on_change, self._wait_for_turn = warn, on_change, wait_for_turn
        self._thread = ThreadPoolExecutor(1, "encoder", _lower_priority)
        self._encoder: Encoder | None = None
        self._loading: asyncio.Task[None] | None = None
        self._tried: tuple[Signature, bool] = None, False
        """The manifest that was last tried, and whether the encoder was required then."""
        self._warned: set[str] = set()

    def encoder_for(self, setting: str) -> Encoder | None:
        """Return the encoder if it is loaded. If it should be, start loading it."""
        if setting == OFF:
            return None
        manifest, (tried, was_required) = (
            signature(store.store_folder() / store.MANIFEST),
            self._tried,
        )
        needs_excuse = setting == ON and not was_required and not self._encoder
        if not self._loading and (manifest != tried or needs_excuse):
            self._tried = manifest, setting == ON
            self._loading = asyncio.create_task(self._reload(setting == ON))
        return self._encoder

    async def _reload(self, required: bool) -> None:
        try:
            await self._wait_for_turn()
            loop = asyncio.get_running_loop()
            load = partial(store.encoder_if_usable, required=required)
            self._encoder = await loop.run_in_executor(self._thread, load)
            self._warned.clear()
        except TblError as error:
            self._encoder = None
            if str(error) not in self._warned:
                self._warned.add(str(error))
                self._warn(f"{error}. Checking without it.")
        finally:
            self._loading = None
        self._on_change()

    async def score(self, encoder: Encoder, sentences: Sequence[Words]) -> list[EditScores]:
        return await asyncio.get_running_loop().run_in_executor(
            self._thread, encoder.score, sentences
        )
