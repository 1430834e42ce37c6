"""The one place that reads and writes users' files."""

import codecs
import gzip
import hashlib
import io
import os
import re
import stat
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.errors import TblError

MAX_DOCUMENT_SIZE = 10_000_000
"""The size limit for a document: in bytes for a file, and in characters for an editor's buffer."""
MAX_NOTEBOOK_SIZE = 200_000_000
"""In bytes. Most of a large notebook is plots, which are not read."""
MAX_CORPUS_SIZE = 300_000_000
"""The size limit, in bytes, for each file that is found in a folder of training data."""

_WITHOUT_WAITING = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)
_STEP = 1 << 20
_LOCK_SECONDS = 5
_GZIP_MARK = b"\x1f\x8b"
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
    """The text without its byte-order mark, and with its line ends unchanged."""
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """Encode new text with this file's encoding and byte-order mark."""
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


def too_large(name: object, limit: int = MAX_DOCUMENT_SIZE) -> TblError:
    return TblError(f"{name}: larger than the limit of {limit // 1_000_000} MB")


def _read_within(file: io.BufferedIOBase, limit: int | None) -> bytes | None:
    """Read the whole file, or return None if it is larger than `limit`.

    It reads in steps, because a single large read allocates all its memory up front.
    """
    if limit is None:
        return file.read()
    data = io.BytesIO()
    while data.tell() <= limit and (step := file.read(_STEP)):
        data.write(step)
    return data.getvalue() if data.tell() <= limit else None


def read_bytes(path: Path, limit: int | None = None, *, named: bool = False) -> bytes:
    """Read a file. Pipes and devices can block for ever, so only a `named` path may be either.

    `named` means that the user gave this very path, rather than a folder that holds it.
    """
    try:
        if not named and not stat.S_ISREG(os.stat(path).st_mode):
            raise OSError("not a regular file")
        with open(path if named else os.open(path, _WITHOUT_WAITING), "rb") as file:
            is_known_large = limit is not None and os.fstat(file.fileno()).st_size > limit
            data = None if is_known_large else _read_within(file, limit)
    except (OSError, ValueError) as error:
        raise TblError(f"{path}: cannot read: {reason(error)}") from None
    if data is None:
        raise too_large(path, limit or 0)
    return data


def read_unpacked(path: Path, limit: int | None, *, named: bool = False) -> bytes:
    """Read a file that may be gzipped. The limit applies both before and after unpacking."""
    data = read_bytes(path, limit, named=named)
    if not data.startswith(_GZIP_MARK):
        return data
    try:
        unpacked = _read_within(gzip.GzipFile(fileobj=io.BytesIO(data)), limit)
    except (OSError, EOFError, zlib.error) as error:
        raise TblError(f"{path}: damaged gzip file ({error})") from None
    if unpacked is None:
        raise TblError(f"{too_large(path, limit or 0)} when unpacked")
    return unpacked


def size_limit(path: Path) -> int:
    return MAX_NOTEBOOK_SIZE if path.suffix.lower() == ".ipynb" else MAX_DOCUMENT_SIZE


def read_document(path: Path, *, named: bool = False) -> Decoded:
    return decode(read_bytes(path, size_limit(path), named=named), str(path))


Signature = tuple[int, int, int] | None


def signature(path: Path) -> Signature:
    """Return a value that changes whenever the file does, or None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


def is_within(path: Path, root: Path) -> bool:
    """Whether `path` is inside `root`, once all symbolic links are resolved."""
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root))


def leads_outside(link: Path, root: Path) -> str:
    return f"{link}: skipped, as it is a link that leads outside {os.path.abspath(root)}"


def reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other tbl-lsp processes from changing a file between our read and our write.

    The lock is a file in the user's cache folder, so that it litters no project.
    """
    from filelock import FileLock, Timeout
    from platformdirs import user_cache_path

    name = hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]
    folder = user_cache_path("tbl-lsp") / "locks"
    lock = FileLock(folder / name, timeout=_LOCK_SECONDS)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except OSError as error:
        cause = "another tbl-lsp is changing it" if isinstance(error, Timeout) else reason(error)
        raise TblError(f"{path}: cannot lock it in {folder}: {cause}") from None
    try:
        yield
    finally:
        lock.release()


def write_atomically(path: Path, data: bytes) -> None:
    """Replace the file whole or not at all, keeping its mode, owner and symbolic links to it."""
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
        with suppress(OSError, AttributeError):  # not permitted, or no chown on Windows
            os.chown(new, status.st_uid, status.st_gid)
        os.chmod(new, status.st_mode)
    else:
        umask = os.umask(0o022)
        os.umask(umask)
        os.chmod(new, 0o666 & ~umask)
