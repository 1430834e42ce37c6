"""Prints each file's hints in the chosen format."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import TextIO

from tbl_lsp.cli.check.reports.by_hint import as_concise, as_github, as_text
from tbl_lsp.cli.check.reports.checked_file import CheckedFile
from tbl_lsp.cli.check.reports.gitlab import as_gitlab
from tbl_lsp.cli.check.reports.junit import as_junit
from tbl_lsp.cli.check.reports.sarif import as_sarif
from tbl_lsp.cli.terminal import erase_progress


def _as_json(files: Sequence[CheckedFile]) -> list[dict[str, object]]:
    return [
        {"path": file.name, **asdict(hint), **({"cell": cell} if cell else {})}
        for file in files
        for hint, _, cell in file.hints
    ]


_BY_HINT = {"text": as_text, "concise": as_concise, "github": as_github}
_WHOLE: dict[str, Callable[[Sequence[CheckedFile], Sequence[str]], str]] = {
    "json": lambda files, _: json.dumps(_as_json(files)),
    "sarif": lambda files, errors: json.dumps(as_sarif(files, errors), indent=1),
    "gitlab": lambda files, _: json.dumps(as_gitlab(files), indent=1),
    "junit": as_junit,
}
FORMATS = (*_BY_HINT, *_WHOLE)


class Report:
    def __init__(self, format: str) -> None:
        self._format = format
        self._files: list[CheckedFile] = []

    def add(self, file: CheckedFile, stream: TextIO) -> None:
        """Print the hints now, or keep them if the format is one document."""
        if self._format in _WHOLE:
            self._files.append(file)
        elif file.hints:
            erase_progress()
            for reported in file.hints:
                print(_BY_HINT[self._format](file, reported), file=stream)

    def finish(self, errors: Sequence[str]) -> None:
        if self._format in _WHOLE:
            print(_inert(_WHOLE[self._format](self._files, errors), self._format))


def _inert(document: str, format: str) -> str:
    """GitHub acts on "##[" anywhere in a log. A JSON string can say the same with an escape."""
    return document if format == "junit" else document.replace("##[", "##\\u005b")
