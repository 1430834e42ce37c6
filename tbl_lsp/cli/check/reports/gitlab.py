"""Hints as a GitLab Code Quality report, which is a subset of Code Climate's format."""

from collections.abc import Sequence

from tbl_lsp.cli.check.reports.checked_file import CheckedFile
from tbl_lsp.cli.terminal import printable

_SEVERITIES = {"error": "major", "warning": "minor"}


def as_gitlab(files: Sequence[CheckedFile]) -> list[dict[str, object]]:
    return [
        {
            "type": "issue",
            "check_name": reported.hint.code,
            "description": printable(reported.message),
            "categories": ["Style"],
            "fingerprint": fingerprint,
            "severity": _SEVERITIES.get(reported.hint.severity, "info"),
            "location": {
                "path": file.path_in_repository,
                "lines": {
                    "begin": reported.hint.line,
                    "end": file.lines.line_of(reported.hint.end - 1) + 1,
                },
            },
        }
        for file in files
        for reported, fingerprint in zip(file.hints, file.fingerprints(), strict=True)
    ]
