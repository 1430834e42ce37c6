"""The one place that reads and writes users' files."""

import codecs
import os
import re
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.errors import TblError

MAX_DOCUMENT_SIZE = 10_000_000
"""In bytes for a file, and in characters for an editor's buffer."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}|\xf0\x9f[\x80-\xbf]{2}")


class Decoded(NamedTuple):
    text: str
    """Without the byte-order mark, and with line ends as they are."""
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Other text, saved the way this was."""
        return self.mark + text.encode(self.encoding, "surrogateescape")


def _detect(data: bytes) -> tuple[bytes, str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    # Latin text in UTF-16 has a zero in every other byte.
    even, odd = data[0:4096:2], data[1:4096:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) <= len(letters) / 20:
            return b"", encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        if not _UTF8_SEQUENCE.search(data):  # otherwise it is UTF-8 with a few stray bytes
            return b"", "cp1252"
    return b"", "utf-8"


def decode(data: bytes, name: str) -> Decoded:
    mark, encoding = _detect(data)
    wide = encoding.startswith(("utf-16", "utf-32"))
    try:
        text = data[len(mark) :].decode(encoding, "strict" if wide else "surrogateescape")
    except UnicodeDecodeError as error:
        raise TblError(f"{name}: not valid {encoding.upper()} at byte {error.start}") from None
    sample = text[:4096]
    if "\0" in text or len(_CONTROL.findall(sample)) > 2 + len(sample) / 30:
        raise TblError(f"{name}: a binary file, not text")
    return Decoded(text, encoding, mark)


def too_large(name: str) -> TblError:
    return TblError(f"{name}: larger than the limit of {MAX_DOCUMENT_SIZE // 1_000_000} MB")


def read_bytes(path: Path, limit: int = -1) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limit)
    except (OSError, ValueError) as error:
        raise TblError(f"{path}: cannot read: {reason(error)}") from None


def read_document(path: Path) -> Decoded:
    data = read_bytes(path, MAX_DOCUMENT_SIZE + 1)
    if len(data) > MAX_DOCUMENT_SIZE:
        raise too_large(str(path))
    return decode(data, str(path))


def reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def write_atomically(path: Path, data: bytes) -> None:
    """Replace the file whole or not at all, keeping its mode, owner and any link to it."""
    target = Path(os.path.realpath(path))
    temporary = None
    try:
        if target.exists() and not target.is_file():
            raise OSError("not a regular file")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError("the file is read-only")
        handle, temporary = tempfile.mkstemp(prefix=".tbl-lsp-", dir=target.parent)
        with os.fdopen(handle, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _copy_permissions(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        raise TblError(f"{path}: cannot write: {reason(error)}") from None
    finally:
        if temporary:
            Path(temporary).unlink(missing_ok=True)


def _copy_permissions(old: Path, new: str) -> None:
    if old.exists():
        status = old.stat()
        with suppress(OSError, AttributeError):  # not ours to give, or Windows
            os.chown(new, status.st_uid, status.st_gid)
        os.chmod(new, status.st_mode)
    else:
        umask = os.umask(0o022)
        os.umask(umask)
        os.chmod(new, 0o666 & ~umask)
