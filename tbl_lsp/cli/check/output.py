"""Hints and fixes as `check` prints them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from difflib import unified_diff

from tbl_lsp.api import Hint
from tbl_lsp.cli.terminal import printable, styled
from tbl_lsp.text.line_index import LineIndex

_CONTEXT = 60
_GITHUB_LEVELS = {"error": "error", "warning": "warning"}
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def as_json(path: str, hint: Hint, cell: int | None) -> dict[str, object]:
    return {"path": path, **asdict(hint), **({"cell": cell} if cell else {})}


def _width(text: str) -> int:
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in visible)


def as_text(path: str, hint: Hint, lines: LineIndex) -> str:
    start, end = lines.span(hint.line - 1)
    left, stop = max(start, hint.start - _CONTEXT), min(end, hint.end, hint.start + 4 * _CONTEXT)
    right = min(end, stop + _CONTEXT)
    before = "…" * (left > start) + printable(lines.text[left : hint.start])
    marked = printable(lines.text[hint.start : stop])
    after = printable(lines.text[stop:right]) + "…" * (right < end)
    fixes = " or ".join(printable(" ".join(fix.split())) for fix in hint.replacements)
    # GitHub acts on a log line that starts with "::".
    name = printable(f"./{path}" if path.lstrip().startswith("::") else path)
    gutter = " " * len(str(hint.line))
    return (
        f"{styled(f'{name}:{hint.line}:{hint.column}:', 'bold')} "
        f"{styled(hint.code, hint.severity)}: {printable(hint.message)}\n"
        f"  {styled(f'{hint.line} |', 'dim')} {before}{marked}{after}\n"
        f"  {gutter} {styled('|', 'dim')} {' ' * _width(before)}"
        f"{styled('^' * max(_width(marked), 1), hint.severity)}"
        f"{styled(f' fix: {fixes}', 'fix') if fixes else ''}"
    )


def _github_escaped(text: str, special: str = "") -> str:
    return printable(re.sub(f"[%\r\n{special}]", lambda match: f"%{ord(match[0]):02X}", text))


def as_github(path: str, hint: Hint, lines: LineIndex) -> str:
    end_line, end_column = lines.line_and_column(hint.end)
    place = f"line={hint.line},col={hint.column},endLine={end_line},endColumn={end_column}"
    return (
        f"::{_GITHUB_LEVELS.get(hint.severity, 'notice')} file={_github_escaped(path, ':,')},"
        f"{place},title={hint.code}::{_github_escaped(hint.message)}"
    )


def as_diff(path: str, old: str, new: str) -> Iterator[str]:
    """Yield the lines of a unified diff, with their original line ends, which `patch` needs."""
    sides: Sequence[list[str]] = [_LINE.findall(old), _LINE.findall(new)]
    name = printable(path) + "\t" * (" " in path)  # a tab ends a name that has spaces
    for line in unified_diff(sides[0], sides[1], name, name):
        yield line if line.endswith("\n") else line + "\n\\ No newline at end of file\n"
