"""Hints as a SARIF 2.1.0 log, for code scanning services."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tbl_lsp import __version__
from tbl_lsp.cli.check.reports.checked_file import CheckedFile, Reported
from tbl_lsp.cli.terminal import printable
from tbl_lsp.hints.check import Check

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS = {"error": "error", "warning": "warning"}
Json = dict[str, Any]


def as_sarif(files: Sequence[CheckedFile], errors: Sequence[str]) -> Json:
    rules: dict[str, Json] = {}
    results = []
    for file in files:
        for reported, fingerprint in zip(file.hints, file.fingerprints(), strict=True):
            if (code := reported.hint.code) not in rules:
                rules[code] = _rule(file.settings.catalogue[code])
            results.append(_result(file, reported, list(rules).index(code), fingerprint))
    notices = [{"level": "error", "message": _message(error)} for error in errors]
    run = {
        "tool": {"driver": {"name": "tbl-lsp", "version": __version__, "rules": [*rules.values()]}},
        "invocations": [{"executionSuccessful": not errors, "toolExecutionNotifications": notices}],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": results,
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


def _message(text: str) -> Json:
    """In SARIF's plain text, square brackets make a link, and braces a placeholder."""
    unlinked = re.sub(r"[\\\[\]]", r"\\\g<0>", printable(text))
    return {"text": re.sub("[{}]", r"\g<0>\g<0>", unlinked)}


def _rule(check: Check) -> Json:
    code, summary = check.code, check.reason or check.code
    whole = _message(check.explanation or code)
    return {
        "id": code,
        "shortDescription": _message(summary),
        "fullDescription": whole,
        "help": whole,
    }


def _result(file: CheckedFile, reported: Reported, rule: int, fingerprint: str) -> Json:
    hint, path = reported.hint, file.path_in_repository
    end_line, end_column = file.lines.line_and_column(hint.end)
    region = {"startLine": hint.line, "startColumn": hint.column}
    region |= {"endLine": end_line, "endColumn": end_column}
    artifact = {"uri": quote(path, errors="surrogateescape"), "uriBaseId": "%SRCROOT%"}
    if Path(path).is_absolute():
        artifact = {"uri": Path(path).as_uri()}
    fixes = [
        {
            "description": _message(f"Change to “{' '.join(new.split())}”" if new else "Remove"),
            "artifactChanges": [
                {
                    "artifactLocation": artifact,
                    "replacements": [{"deletedRegion": region, "insertedContent": {"text": new}}],
                }
            ],
        }
        for new in dict.fromkeys(hint.replacements)
    ]
    return {
        "ruleId": hint.code,
        "ruleIndex": rule,
        "level": _LEVELS.get(hint.severity, "note"),
        "message": _message(reported.message),
        "locations": [{"physicalLocation": {"artifactLocation": artifact, "region": region}}],
        "partialFingerprints": {"tblLspWords/v1": fingerprint},
        **({"fixes": fixes} if fixes else {}),
    }
