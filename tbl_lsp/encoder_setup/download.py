"""Downloads the base model. Nothing else outside training uses the network."""

import hashlib
import os
import re
import ssl
from collections.abc import Callable, Iterator, Mapping
from http.client import HTTPException
from pathlib import Path
from urllib.error import URLError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from tbl_lsp.errors import TblError
from tbl_lsp.files import reason

BASE_NAME = "distilbert/distilroberta-base"
BASE_REVISION = "fb53ab8802853c8e4fbdbcd0529f21fc6f459b2b"
BASE_DIGESTS = {
    "config.json": "c89c71e1352d0d95f0cc3da0b4d1d22b64c2be0bbdaa36cd9be451d6c781b4fa",
    "tokenizer.json": "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
    "model.safetensors": "2b11ca9cf3d2cbb44cc1a93ad96aedc2894231ae6e33e2d2268c3d7b1ff97663",
}
"""The SHA-256 of each file."""
BASE_SIZE = 332_412_306
"""In bytes, for all the files."""
_DEFAULT_ENDPOINT = "https://huggingface.co"
_TIMEOUT_SECONDS = 300


def endpoint() -> str:
    return (os.environ.get("HF_ENDPOINT") or _DEFAULT_ENDPOINT).rstrip("/")


def digest_of(path: Path) -> str:
    try:
        if path.exists() and not path.is_file():
            raise OSError("not a regular file")
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise TblError(f"{path}: cannot read: {reason(error)}") from None


def require_base(folder: Path, digests: Mapping[str, str]) -> None:
    for name, expected in sorted(digests.items()):
        if digest_of(folder / name) != expected:
            raise TblError(
                f"{folder / name}: not the file that the adapter was trained on; "
                f"its SHA-256 should be {expected}"
            )


def download_base(folder: Path, advance: Callable[[float], None]) -> None:
    """Download the files into `folder`. A failure to write raises OSError."""
    done = 0
    for name, expected in BASE_DIGESTS.items():
        url, digest = f"{endpoint()}/{BASE_NAME}/resolve/{BASE_REVISION}/{name}", hashlib.sha256()
        with (folder / name).open("wb") as file:
            for step in _steps(url):
                if (done := done + len(step)) > BASE_SIZE:
                    raise _failed(url, "the file is larger than it should be")
                file.write(step)
                digest.update(step)
                advance(min(done / BASE_SIZE, 0.999))
        if digest.hexdigest() != expected:
            raise _failed(url, "the file is incomplete or altered, as its SHA-256 is wrong")
    advance(1)


def _steps(url: str) -> Iterator[bytes]:
    try:
        if urlsplit(url).scheme not in ("http", "https"):
            raise ValueError("HF_ENDPOINT must start with https:// or http://")
        request = Request(url, headers={"User-Agent": "tbl-lsp"})
        with urlopen(request, timeout=_TIMEOUT_SECONDS, context=_trusting()) as response:
            while step := response.read(1 << 18):
                yield step
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if type(error) is URLError else error
        raise _failed(url, reason(cause) if isinstance(cause, Exception) else str(cause)) from None


def _trusting() -> ssl.SSLContext:
    """Trust certifi's authorities besides the system's, as Python on macOS may see none."""
    import certifi

    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _failed(url: str, cause: str) -> TblError:
    without_password = re.sub(r"//[^/]*@", "//", url)
    return TblError(f"{without_password}: cannot download: {cause}")
