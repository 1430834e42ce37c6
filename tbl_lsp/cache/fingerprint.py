"""A digest of everything but the passage that a passage's findings depend on."""

import unicodedata
from functools import cache
from hashlib import sha256
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.hint_model_file import BUNDLED_HINT_MODEL
from tbl_lsp.hints.spelling.spelling_model import BUNDLED_SPELLING
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import bundled_model

_PACKAGE = Path(__file__).parents[1]
_DECIDING_CODE = ("analysis/checking", "cache", "english", "hints", "markup", "tagging", "text")


@cache
def _program() -> str | None:
    """Digest the code and the hint models, since a clone changes with no new version number."""
    digest = sha256()
    try:
        sources = [path for part in _DECIDING_CODE for path in (_PACKAGE / part).rglob("*.py")]
        for path in sorted(sources, key=str):
            digest.update(path.read_bytes())
        for path in (BUNDLED_HINT_MODEL, BUNDLED_SPELLING):
            with ZipFile(path) as archive:  # its checksums are far quicker to read than its data
                members = [(one.filename, one.file_size, one.CRC) for one in archive.infolist()]
            digest.update(ascii(members).encode())
    except (OSError, BadZipFile):
        return None
    return digest.hexdigest() if sources else None


def fingerprint(
    model: Model, settings: Settings, hint_model: HintModel | None, reader: Reader | None
) -> bytes | None:
    """Return None if some part cannot be identified, as a model that was never saved cannot."""
    parts = [_program(), model.digest, hint_model.digest if hint_model else "bundled"]
    if reader:
        parts.append(bundled_model().digest)  # the gate uses its dictionary
        parts += [reader.encoder.digest, "reading all" if reader.reads_all else "gated"]
    if not all(parts):
        return None
    chosen = sorted(settings.enabled), settings.sensitivity, settings.dialect
    own = settings.accept, sorted(set(settings.words))
    # A house rule's parsed pattern holds sets, whose order varies. Its `match` says the same.
    rules = [rule._replace(pattern=()) for rule in settings.patterns]
    return sha256(ascii((parts, chosen, own, rules, unicodedata.unidata_version)).encode()).digest()
