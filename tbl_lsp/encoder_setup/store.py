"""The installed encoder in the user's data folder: where it is, and whether it can be used.

Each install has a subfolder of its own, and a manifest names the one in use. The manifest is
replaced atomically, so a reader sees the old install or the new one, and never half of either.
"""

import json
import os
import re
import zlib
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from platformdirs import user_data_path

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_bytes, reason, write_atomically
from tbl_lsp.hints.models.encoder import adapter as adapters
from tbl_lsp.hints.models.encoder.transformer import Encoder

FORMAT, VERSION = "tbl-lsp-encoder", 1
MANIFEST, OWN_ADAPTER = "installed.json", "adapter.npz"
SUBFOLDER_PREFIX = "model-"
INSTALL_COMMAND = "`tbl-lsp encoder install`"
NO_LIBRARIES = (
    "the encoder's libraries are missing. They come in the encoder extra: in a clone of tbl-lsp, "
    "run pip install '.[encoder]'"
)

_LIBRARIES = ("certifi", "ctranslate2", "safetensors", "tokenizers")
_NAME = re.compile(r"\w[\w.-]*")


class Manifest(NamedTuple):
    subfolder: str
    fingerprint: str
    """That of the adapter that was merged in."""
    checksums: dict[str, int]
    """The CRC-32 of each file in the subfolder."""


def store_folder() -> Path:
    chosen = os.environ.get("TBL_LSP_DATA_HOME")
    return (Path(chosen) if chosen else user_data_path("tbl-lsp", appauthor=False)) / "encoder"


def is_installed() -> bool:
    try:
        return (store_folder() / MANIFEST).exists()
    except OSError:
        return False


def has_libraries() -> bool:
    return all(map(find_spec, _LIBRARIES))


def require_libraries() -> None:
    if not has_libraries():
        raise TblError(NO_LIBRARIES)


def checksum(path: Path) -> int:
    total = 0
    with path.open("rb") as file:
        while step := file.read(1 << 20):
            total = zlib.crc32(step, total)
    return total


def write_manifest(manifest: Manifest) -> None:
    data = json.dumps({"format": FORMAT, "version": VERSION, **manifest._asdict()}, indent=2)
    write_atomically(store_folder() / MANIFEST, f"{data}\n".encode())


def read_manifest() -> Manifest:
    path = store_folder() / MANIFEST
    try:
        saved = json.loads(read_bytes(path, 1_000_000))
        if saved["format"] == FORMAT and saved["version"] > VERSION:
            raise _unusable(path, "a newer tbl-lsp installed the encoder")
        manifest = Manifest(saved["subfolder"], saved["fingerprint"], dict(saved["checksums"]))
        if manifest.checksums and all(
            map(_NAME.fullmatch, [manifest.subfolder, *manifest.checksums])
        ):
            return manifest
    except (ValueError, TypeError, KeyError, RecursionError):
        pass
    raise _unusable(path, "the encoder's manifest is damaged")


def _unusable(path: Path, cause: str) -> TblError:
    return TblError(f"{path}: {cause}; run {INSTALL_COMMAND}")


def load_installed() -> Encoder:
    """Return the installed encoder, or raise TblError to say why it cannot be used."""
    if not is_installed():
        raise TblError(f"the encoder is not installed; run {INSTALL_COMMAND}")
    require_libraries()
    manifest = read_manifest()
    folder = store_folder() / manifest.subfolder
    # Damaged weights would load without complaint, and then give wrong hints.
    for name, expected in manifest.checksums.items():
        try:
            if checksum(folder / name) != expected:
                raise _unusable(folder / name, "this file of the encoder is damaged")
        except OSError as error:
            raise _unusable(folder / name, f"cannot read the encoder: {reason(error)}") from None
    path = folder / OWN_ADAPTER if OWN_ADAPTER in manifest.checksums else adapters.BUNDLED_ADAPTER
    adapter = adapters.read_adapter(path, whole=False)
    if adapter.fingerprint != manifest.fingerprint:
        raise _unusable(folder, "the encoder was installed for another version of tbl-lsp")
    encoder = Encoder(folder, adapter, ascii((sorted(manifest.checksums.items()), checksum(path))))
    encoder.loaded()  # so that a broken library is reported now, and only once
    return encoder


def encoder_if_usable(*, required: bool) -> Encoder | None:
    """Like `load_installed`, but unless it is `required`, a mere absence is no error.

    Several environments may share the data folder, so one without the libraries counts as absent.
    """
    return load_installed() if required or (is_installed() and has_libraries()) else None
