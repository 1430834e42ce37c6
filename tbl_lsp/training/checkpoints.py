"""Keeps a long PyTorch run's state in the user's cache folder, so that it can resume."""

import hashlib
import io
import json
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason, write_atomically

SECONDS_BETWEEN_CHECKPOINTS = 300
_VERSION = 1


def work_folder(kind: str, *inputs: object) -> Path:
    """Make the folder for a run with these inputs. It is private, as it may hold the text."""
    key = hashlib.sha256(json.dumps(inputs).encode()).hexdigest()[:16]
    folder = user_cache_path("tbl-lsp") / f"{kind}-{key}"
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise TblError(f"{folder}: cannot make the cache folder: {reason(error)}") from None
    return folder


def save_checkpoint(path: Path, **state: object) -> None:
    import torch

    data = io.BytesIO()
    torch.save({"version": _VERSION, **state}, data)
    write_atomically(path, data.getvalue())


def read_checkpoint(path: Path) -> dict[str, Any] | None:
    """Return the saved state, or None if the run has not saved any."""
    import torch

    if not path.exists():
        return None
    try:
        state: dict[str, Any] = torch.load(path, weights_only=True)
        if state["version"] == _VERSION:
            return state
    except Exception:  # PyTorch has many errors for a damaged file
        pass
    raise TblError(f"{path}: the checkpoint is damaged or too new; delete it to start afresh")
