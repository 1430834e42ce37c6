"""Checks the workspace's files that are not open, as they would be checked if they were."""

import json
from collections.abc import Callable, Container, Sequence
from pathlib import Path

from lsprotocol import types

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_document
from tbl_lsp.markup.formats import NOTEBOOK, PLAIN, format_for_file
from tbl_lsp.server.configuration import Configuration
from tbl_lsp.server.diagnostics import current_diagnostics
from tbl_lsp.server.documents import Document
from tbl_lsp.server.protocol import Json
from tbl_lsp.server.stdio import let_requests_in
from tbl_lsp.settings.project import is_excluded
from tbl_lsp.workspace.notebooks import require_notebook
from tbl_lsp.workspace.walking import Walk
from tbl_lsp.workspace.word_lists import WordLists

METHOD, PROGRESS = "tbl-lsp/checkWorkspace", "tbl-lsp/workspaceProgress"


class WorkspaceCheck:
    def __init__(self, configuration: Configuration, roots: Sequence[Path]) -> None:
        self._configuration, self._roots = configuration, roots
        self._word_lists = WordLists(roots)
        self._errors: list[str] = []

    def _is_wanted(self, path: Path, is_folder: bool) -> bool:
        format = None if is_folder else format_for_file(path)
        if not is_folder and not format:
            return False
        settings = self._configuration.settings_for(path.parent)
        if is_excluded(path, settings, is_folder=is_folder):
            return False
        if not format:
            return is_folder
        is_list = format is PLAIN and self._word_lists.has(path, settings)
        return not is_list and (settings.comments or not format.is_code)

    async def run(
        self,
        skipped: Container[Path | None],
        encoding: str,
        prepare: Callable[[Document], object],
        report: Callable[[int, int], None],
    ) -> Json:
        """Return the `files` that have hints, with their diagnostics, and the `errors`."""
        walk = Walk(self._is_wanted, lambda error: self._errors.append(str(error)), lambda _: None)
        found = dict.fromkeys(path for root in self._roots for path in walk.files(root))
        paths, files = [path for path in found if path not in skipped], []
        for number, path in enumerate(paths):
            report(number, len(paths))
            await let_requests_in()
            try:
                uri, text = path.as_uri(), read_document(path).text
                if format_for_file(path) is NOTEBOOK:
                    require_notebook(str(path), text)
            except TblError as error:
                self._errors.append(str(error))
                continue
            document = Document(types.TextDocumentItem(uri, "", 0, text), encoding)
            prepare(document)
            async for _ in document.reading_with_encoder():
                pass
            if (items := (await current_diagnostics(document))[0]) != "[]":
                files.append(f'{{"uri":{json.dumps(uri)},"diagnostics":{items}}}')
            document.close()
        errors = json.dumps(self._errors)
        return Json(f'{{"checked":{len(paths)},"errors":{errors},"files":[{",".join(files)}]}}')
