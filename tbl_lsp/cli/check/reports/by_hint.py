"""The formats that print each hint as it is found: text, concise and github."""

import re
import unicodedata

from tbl_lsp.cli.check.reports.checked_file import CheckedFile, Reported
from tbl_lsp.cli.terminal import printable, styled

_CONTEXT = 60
_GITHUB_LEVELS = {"error": "error", "warning": "warning"}


def _width(text: str) -> int:
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in visible)


def _name(file: CheckedFile) -> str:
    """GitHub acts on a log line that starts with "::"."""
    return printable(f"./{file.name}" if file.name.lstrip().startswith("::") else file.name)


def as_text(file: CheckedFile, reported: Reported) -> str:
    hint, lines = reported.hint, file.lines
    start, end = lines.span(hint.line - 1)
    left, stop = max(start, hint.start - _CONTEXT), min(end, hint.end, hint.start + 4 * _CONTEXT)
    right = min(end, stop + _CONTEXT)
    before = "…" * (left > start) + printable(lines.text[left : hint.start])
    marked = printable(lines.text[hint.start : stop])
    after = printable(lines.text[stop:right]) + "…" * (right < end)
    fixes = " or ".join(printable(" ".join(fix.split())) for fix in hint.replacements)
    gutter = " " * len(str(hint.line))
    return (
        f"{styled(f'{_name(file)}:{hint.line}:{hint.column}:', 'bold')} "
        f"{styled(hint.code, hint.severity)}: {printable(reported.message)}\n"
        f"  {styled(f'{hint.line} |', 'dim')} {before}{marked}{after}\n"
        f"  {gutter} {styled('|', 'dim')} {' ' * _width(before)}"
        f"{styled('^' * max(_width(marked), 1), hint.severity)}"
        f"{styled(f' fix: {fixes}', 'fix') if fixes else ''}"
    )


def _github_escaped(text: str, special: str = "") -> str:
    return printable(re.sub(f"[%\r\n{special}]", lambda match: f"%{ord(match[0]):02X}", text))


def as_concise(file: CheckedFile, reported: Reported) -> str:
    hint = reported.hint
    return f"{_name(file)}:{hint.line}:{hint.column}: {hint.code} {printable(reported.message)}"


def as_github(file: CheckedFile, reported: Reported) -> str:
    """GitHub shows only ten annotations of a level. It logs the rest, but only their messages."""
    hint, path = reported.hint, file.path_in_repository
    end_line, end_column = file.lines.line_and_column(hint.end)
    place = f"line={hint.line},col={hint.column},endLine={end_line},endColumn={end_column}"
    if end_line != hint.line:  # GitHub allows columns only within one line
        place = f"line={hint.line},endLine={end_line}"
    message = f"{path}:{hint.line}:{hint.column}: {hint.code} {reported.message}"
    return (
        f"::{_GITHUB_LEVELS.get(hint.severity, 'notice')} file={_github_escaped(path, ':,')},"
        f"{place},title={hint.code}::{_github_escaped(message)}"
    )
