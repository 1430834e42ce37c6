"""Applies the unambiguous fixes, for `check --fix` and `check --diff`."""

from pathlib import Path
from typing import NamedTuple

from tbl_lsp.analysis.analysis import Analysis, fix_all
from tbl_lsp.cli.check.opening import OpenFile
from tbl_lsp.errors import TblError
from tbl_lsp.files import signature, write_atomically


class Fixed(NamedTuple):
    analysis: Analysis
    fixes: int = 0
    is_final: bool = False


def fixed_once_more(file: OpenFile, version: Fixed, *, unsafe: bool) -> Fixed:
    """Apply one round of fixes. Several rounds may be needed, as one fix can reveal another."""
    analysis, parts, position = version.analysis, [], 0
    for finding in () if version.is_final else fix_all(file.wanted(analysis), unsafe=unsafe):
        parts += [analysis.source[position : finding.start], finding.replacements[0]]
        position = finding.end
    if not parts:
        return version._replace(is_final=True)
    source = "".join(parts) + analysis.source[position:]
    return Fixed(analysis.edited(source), version.fixes + len(parts) // 2)


def save(file: OpenFile, text: str) -> None:
    """Write the fixed text, unless the file has changed since it was read.

    Files are checked in groups, so seconds may have passed.
    """
    if signature(Path(file.name)) != file.signature:
        raise TblError(f"{file.name}: not fixed, as it changed while it was being checked")
    write_atomically(Path(file.name), file.content.encode(text))
