"""The cache's folder: where it is, who may open it, and how to empty it."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason

FILE_NAME = "findings-v1.sqlite"
"""The format's version is in the name, so that several releases can share the folder."""


def cache_folder() -> Path:
    chosen = os.environ.get("TBL_LSP_CACHE_HOME")
    return (Path(chosen) if chosen else user_cache_path("tbl-lsp", appauthor=False)) / "findings"


def clear_cache() -> int:
    """Delete every version's cache, and return how many bytes that freed."""
    freed = 0
    try:
        for path in cache_folder().glob("findings-v*"):
            with suppress(FileNotFoundError):  # another process was using it as a journal
                freed += path.lstat().st_size
                path.unlink()
    except OSError as error:
        raise TblError(f"{error.filename}: cannot clear the cache: {reason(error)}") from None
    return freed


def private_file() -> Path:
    """Return the database's path, in a folder that only this user can open.

    Anyone who could write there could choose what `--fix` writes.
    """
    folder = cache_folder()
    folder.mkdir(0o700, parents=True, exist_ok=True)
    if sys.platform != "win32":
        if (status := folder.stat()).st_uid != os.geteuid():
            raise PermissionError("another user's folder")
        if stat.S_IMODE(status.st_mode) & 0o077:
            folder.chmod(0o700)
    if not os.path.lexists(path := folder / FILE_NAME):
        path.touch(0o600)
    if not stat.S_ISREG(path.lstat().st_mode):
        raise OSError("not a regular file")
    return path
