"""Saves and recalls passages' findings, for one set of models and settings."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from tbl_lsp.cache.fingerprint import fingerprint
from tbl_lsp.cache.sealing import Seal
from tbl_lsp.hints.finding import Caveat, Choice, Finding, PossibleTerm
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.text.passages import Passage

if TYPE_CHECKING:
    from tbl_lsp.cache.database import Database


@cache
def _database() -> "Database | None":
    try:
        from tbl_lsp.cache.database import Database
    except ImportError:  # Python can be built without SQLite
        return None
    return Database()


def _as_bytes(findings: Sequence[Finding]) -> bytes:
    rows = [finding._asdict() | {"caveats": finding.caveats.value} for finding in findings]
    for row in rows:
        del row["excerpt"]  # only placing sets it
    values = [list(row.values()) for row in rows]
    return json.dumps(values, separators=(",", ":"), default=lambda n: n.item()).encode()


def _from_bytes(data: bytes) -> Sequence[Finding]:
    return () if data == b"[]" else [_rebuilt(Finding(*row)) for row in json.loads(data)]


def _rebuilt(read: Finding) -> Finding:
    """Give each field its own type again, as JSON has only lists and numbers."""
    term = read.term and PossibleTerm(read.term[0], tuple(read.term[1]), *read.term[2:])
    return read._replace(
        replacements=tuple(read.replacements),
        caveats=Caveat(read.caveats),
        term=term,
        choice=read.choice and Choice(*read.choice),
    )


@dataclass(frozen=True)
class DiskStore:
    _database: "Database"
    _context: bytes

    def _seal(self, passage: Passage) -> Seal:
        return Seal.of(self._context, ascii(tuple(passage)).encode())

    def recall(self, passages: Iterable[Passage]) -> dict[Passage, Sequence[Finding]]:
        seals = {passage: self._seal(passage) for passage in passages}
        entries = self._database.read([seal.name for seal in seals.values()])
        return {
            passage: _from_bytes(content)
            for passage, seal in seals.items()
            if seal.name in entries and (content := seal.opened(entries[seal.name]))
        }

    def save(self, found: Mapping[Passage, Sequence[Finding]]) -> None:
        pairs = zip(map(self._seal, found), found.values(), strict=True)
        self._database.write({seal.name: seal.closed(_as_bytes(own)) for seal, own in pairs})


def store_for(
    model: Model, settings: Settings, hint_model: HintModel | None, reader: Reader | None = None
) -> DiskStore | None:
    """Return None if the cache is off. The store is for the reader's present way of reading."""
    if not settings.cache or not (database := _database()):
        return None
    context = fingerprint(model, settings, hint_model, reader)
    return DiskStore(database, context) if context else None
