"""Installs and removes the encoder. A failure at any point leaves the earlier install in use."""

import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from tbl_lsp.encoder_setup import download, store
from tbl_lsp.encoder_setup.converting import convert
from tbl_lsp.errors import TblError
from tbl_lsp.files import reason
from tbl_lsp.hints.models.encoder.adapter import Adapter
from tbl_lsp.hints.models.encoder.encoder_inputs import Word
from tbl_lsp.hints.models.encoder.transformer import Encoder

INSTALLED_SIZE = 120_000_000
"""In bytes, about."""


def install(
    adapter: Adapter,
    own_file: Path | None,
    base: Path | None,
    progress: Callable[[str], Callable[[float], None]],
) -> Path:
    """Return the new install's folder. Without a `base` folder, the base model is downloaded.

    `own_file` is where the adapter came from, unless it is the bundled one.
    """
    store.require_libraries()
    if base:
        download.require_base(base, adapter.base)
    elif adapter.base != download.BASE_DIGESTS:
        raise TblError(f"{own_file}: it was trained on another base model; name that with --from")
    with _changing_the_store() as root:
        _remove_unused(root)
        needed = INSTALLED_SIZE + (0 if base else download.BASE_SIZE)
        if shutil.disk_usage(root).free < needed:
            raise TblError(f"{root}: the disk is too full; installing needs {needed // 10**6} MB")
        try:
            folder = Path(tempfile.mkdtemp(prefix=store.SUBFOLDER_PREFIX, dir=root))
            folder.chmod(root.stat().st_mode)
            if base is None:
                base = Path(tempfile.mkdtemp(prefix=store.SUBFOLDER_PREFIX, dir=root))
                download.download_base(base, progress("Downloading"))
            _fill(folder, base, adapter)
            if own_file:
                shutil.copyfile(own_file, folder / store.OWN_ADAPTER)
            checksums = {path.name: _synced_checksum(path) for path in sorted(folder.iterdir())}
            store.write_manifest(store.Manifest(folder.name, adapter.fingerprint, checksums))
        finally:
            _remove_unused(root)
    return folder


def _fill(folder: Path, base: Path, adapter: Adapter) -> None:
    """Convert the model, and prove that it runs on this machine."""
    try:
        convert(base, adapter, folder)
        Encoder(folder, adapter).score([[Word("It"), Word("works"), Word(".", False)]])
    except (ValueError, KeyError, IndexError, RuntimeError, ImportError) as error:
        raise TblError(f"{base}: cannot convert the model: {error}") from None


def _synced_checksum(path: Path) -> int:
    with path.open("rb+") as file:
        os.fsync(file.fileno())
    return store.checksum(path)


def remove() -> bool:
    """Return whether there was an install to remove."""
    if not store.store_folder().exists():
        return False
    with _changing_the_store() as root:
        was_installed = store.is_installed()
        (root / store.MANIFEST).unlink(missing_ok=True)
        _remove_unused(root)
    return was_installed


@contextmanager
def _changing_the_store() -> Iterator[Path]:
    root = store.store_folder()
    try:
        root.mkdir(parents=True, exist_ok=True)
        with FileLock(root / "lock", timeout=0):
            yield root
    except Timeout:
        raise TblError(f"{root}: another install or removal is running; let it finish") from None
    except OSError as error:
        raise TblError(f"{root}: cannot write: {reason(error)}") from None


def _remove_unused(root: Path) -> None:
    """Remove older installs, and whatever an interrupted one left. The lock must be held."""
    used = None
    if store.is_installed():
        try:
            used = store.read_manifest().subfolder
        except TblError:
            return  # it may be a newer version's
    for path in root.glob(f"{store.SUBFOLDER_PREFIX}*"):
        if path.name != used:
            shutil.rmtree(path, ignore_errors=True)  # Windows keeps files that a server has open
