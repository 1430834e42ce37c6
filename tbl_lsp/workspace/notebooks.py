"""Tells a damaged notebook from one that has no prose."""

import json

from tbl_lsp.errors import TblError


def require_notebook(name: str, source: str) -> None:
    try:
        content = json.loads(source)
    except (ValueError, RecursionError) as error:
        raise TblError(f"{name}: not a notebook: not valid JSON ({error})") from None
    if not isinstance(content, dict) or not isinstance(content.get("cells"), list):
        raise TblError(f"{name}: not a notebook of format 4: it has no cells")
