"""Treebanks that `train --treebank` can fetch, pinned by release and checksum."""

import hashlib
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_cache_path

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_bytes, reason, write_atomically

_TIMEOUT_SECONDS = 30
_MOST_BYTES = 200_000_000


class Treebank(NamedTuple):
    release: str
    folder_url: str
    file: str
    sha256: str
    notice: str


TREEBANKS = {
    "en_ewt": Treebank(
        "2.16",
        "https://raw.githubusercontent.com/UniversalDependencies/UD_English-EWT/r2.16",
        "en_ewt-ud-train.conllu",
        "3fb78e2b55482c8ee00caa653af436c88c9e5bc9a73ce26e4ae3ddc79d2b7e7b",
        "Trained on the Universal Dependencies English Web Treebank 2.16, labelled by Silveira, "
        "Dozat, Manning, Schneider and others. The treebank's annotations are © 2013-2021 by The "
        "Board of Trustees of The Leland Stanford Junior University. This model adapts them into "
        "word counts and learned rules. Both are licensed under CC BY-SA 4.0, without warranty: "
        "https://creativecommons.org/licenses/by-sa/4.0/",
    )
}


def notice_for(checksums: Collection[object]) -> str:
    """Return the credit that a model must carry if it was trained on files with these checksums."""
    return " ".join(bank.notice for bank in TREEBANKS.values() if bank.sha256 in checksums)


def fetch(name: str, mirror: str | None = None) -> Path:
    """Return the treebank's training file. Download it unless the cache has an intact copy."""
    bank = TREEBANKS[name]
    path = user_cache_path("tbl-lsp") / f"{name}-{bank.release}" / bank.file
    if path.is_file() and hashlib.sha256(read_bytes(path)).hexdigest() == bank.sha256:
        return path
    url = f"{(mirror or bank.folder_url).rstrip('/')}/{bank.file}"
    advice = f"Get {bank.file} ({bank.release}) another way, and run: tbl-lsp train FILE -o MODEL"
    data = _download(url, advice)
    if hashlib.sha256(data).hexdigest() != bank.sha256:
        raise TblError(f"{url}: the download does not match its pinned checksum. {advice}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise TblError(f"{path.parent}: cannot make the cache folder: {reason(error)}") from None
    write_atomically(path, data)
    return path


def _download(url: str, advice: str) -> bytes:
    from http.client import HTTPException
    from urllib.request import urlopen

    try:
        with urlopen(url, timeout=_TIMEOUT_SECONDS) as response:
            return bytes(response.read(_MOST_BYTES))
    except (OSError, HTTPException, ValueError) as error:
        cause = getattr(error, "reason", error)
        raise TblError(f"{url}: cannot download ({cause}). {advice}") from None
