"""Turns whatever a damaged model archive makes its reader raise into one clear error."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import BadZipFile

from tbl_lsp.errors import TblError


@contextmanager
def reporting_damage(path: Path, kind: str) -> Iterator[None]:
    try:
        yield
    except KeyError as error:
        raise TblError(f"{path}: damaged {kind}: {error} is missing") from None
    except (
        BadZipFile, zlib.error, EOFError, OSError, MemoryError, RuntimeError,
        ValueError, TypeError, AttributeError, IndexError, OverflowError,
    ) as error:  # fmt: skip
        raise TblError(f"{path}: damaged {kind}: {error}") from None
