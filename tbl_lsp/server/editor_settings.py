"""Gets the editor's settings, which some clients send and others must be asked for."""

import asyncio
from collections.abc import Callable, Coroutine
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from tbl_lsp.server.configuration import SECTION, Configuration
from tbl_lsp.server.documents import local_path

_WAIT_SECONDS = 5.0


class EditorSettings:
    def __init__(
        self, server: LanguageServer, configuration: Configuration, apply: Callable[[], None]
    ) -> None:
        self._server, self._configuration, self._apply = server, configuration, apply
        self._are_known = asyncio.Event()

    def roots(self) -> dict[Path, str]:
        """Return each workspace folder, with its URI."""
        workspace = self._server.workspace
        uris = [*workspace.folders, *filter(None, [workspace.root_uri])]
        return {path: uri for uri in uris if (path := local_path(uri))}

    @property
    def _can_ask(self) -> bool:
        workspace = self._server.client_capabilities.workspace
        return bool(workspace and workspace.configuration)

    async def known(self) -> None:
        """Wait until the editor's settings have arrived, or the wait times out.

        The first inlays must be right, because VS Code ignores refreshes until it has some inlays.
        """
        if self._can_ask and not self._are_known.is_set():
            try:
                await asyncio.wait_for(self._are_known.wait(), _WAIT_SECONDS)
            except TimeoutError:
                self._are_known.set()

    async def pull(self, *, only_folders: bool = False) -> None:
        if not self._can_ask:
            return
        roots = self.roots()
        items = [types.ConfigurationItem(uri, SECTION) for uri in (None, *roots.values())]
        try:
            answers = await self._server.workspace_configuration_async(
                types.ConfigurationParams(items)
            )
        except JsonRpcException:
            return
        finally:
            self._are_known.set()
        general, *own = answers or [None]
        if not only_folders:
            self._configuration.set_editor_options(general)
        self._configuration.set_folder_options(dict(zip(roots, own, strict=False)))
        self._apply()

    def take(self, sent: object) -> Coroutine[None, None, None] | None:
        """Apply the settings that a client sent. If more must be pulled, return that coroutine."""
        if self._can_ask and not (isinstance(sent, dict) and SECTION in sent):
            return self.pull()
        self._configuration.set_editor_options(sent)
        has_folders = self._can_ask and len(self.roots()) > 1
        if not has_folders:
            self._configuration.set_folder_options({})
        self._apply()
        return self.pull(only_folders=True) if has_folders else None
