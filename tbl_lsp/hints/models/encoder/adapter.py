"""The adapter: all that `train-encoder` learns, and its versioned file, as in docs/encoder.md."""

import hashlib
import io
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_bytes, write_atomically
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.damage import reporting_damage
from tbl_lsp.hints.models.scoring_model import (
    ANY_RULE,
    ENCODER_COLUMNS,
    GRAMMAR_COLUMNS,
    ScoringModel,
)
from tbl_lsp.tagging.guesser import Floats
from tbl_lsp.tagging.model_file import require, require_version, strings

FORMAT, VERSION = "tbl-lsp-adapter", 1
BUNDLED_ADAPTER = Path(__file__).parents[3] / "models" / "en_adapter.npz"
BASE_FILES = CONFIG_FILE, TOKENIZER_FILE, WEIGHTS_FILE = (
    "config.json",
    "tokenizer.json",
    "model.safetensors",
)
BASE_PREFIX = "roberta."
"""Starts the names of the weights that installing merges into the base."""

_MOST_BYTES = 64_000_000
_WORD = re.compile(r"(?:to )?[A-Za-z'-]+|[,;]")
_COLUMNS = {"features": "<u2", "written": "<u2", "meant": "<u2", "kinds": "u1", "rates": "<f2"}
_SCORER = ("categorical_weights", "numeric_weights", "outputs")


@dataclass(eq=False, repr=False)
class Adapter:
    table: ConfusionSet
    """The edits. A word's `features` are its first and last pieces."""
    weights: dict[str, Floats]
    """The heads, and the changes to the base."""
    scorer: ScoringModel
    gate: Floats
    """A bias and a slope for each of the table's actions. See `scoring.gate`."""
    base: dict[str, str]
    """The SHA-256 of each of the base model's files."""
    about: dict[str, Any]
    fingerprint: str = ""
    """Stands for all that installing depends on. A new scorer or gate needs no new install."""


def fingerprint_of(adapter: Adapter) -> str:
    digest = hashlib.sha256(json.dumps(adapter.base, sort_keys=True).encode())
    digest.update(np.unique(adapter.table.features).astype("<u2").tobytes())
    for name in sorted(name for name in adapter.weights if name.startswith(BASE_PREFIX)):
        digest.update(adapter.weights[name].astype("<f2").tobytes())
    return digest.hexdigest()


def save_adapter(adapter: Adapter, path: Path) -> None:
    table, scorer = adapter.table, adapter.scorer
    header = {
        "format": FORMAT,
        "version": VERSION,
        "about": adapter.about,
        "base": adapter.base,
        "fingerprint": fingerprint_of(adapter),
        "words": table.words,
        "kinds": table.kind_names,
        "categorical": scorer.categorical,
        "rule_priors": scorer.rule_priors,
    }
    arrays: dict[str, Any] = {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}
    arrays |= {f"table.{n}": getattr(table, n).astype(kind) for n, kind in _COLUMNS.items()}
    arrays |= {f"weights.{name}": array.astype("<f2") for name, array in adapter.weights.items()}
    arrays |= {f"scorer.{name}": getattr(scorer, name).astype("<f4") for name in _SCORER}
    np.savez_compressed(data := io.BytesIO(), **arrays, gate=adapter.gate.astype("<f4"))
    write_atomically(path, data.getvalue())


def read_adapter(path: Path, *, whole: bool = True) -> Adapter:
    """Unless it is wanted `whole`, leave out the weights that only installing needs."""
    data = read_bytes(path, _MOST_BYTES)
    with reporting_damage(path, "adapter"):
        if data[:2] != b"PK" or "header" not in (archive := np.load(io.BytesIO(data))):
            raise TblError(f"{path}: not a tbl-lsp adapter; `tbl-lsp train-encoder` makes one")
        require(sum(member.file_size for member in archive.zip.infolist()) <= _MOST_BYTES, "size")
        header = json.loads(archive["header"].tobytes())
        require(header["format"] == FORMAT, "format")
        require_version(header["version"], VERSION, f"{path}: the adapter")
        skipped = ("header",) if whole else ("header", f"weights.{BASE_PREFIX}")
        return _adapter(header, {n: archive[n] for n in archive if not n.startswith(skipped)})


def _adapter(header: dict[str, Any], arrays: dict[str, Any]) -> Adapter:
    for name, array in arrays.items():
        require(bool(np.isfinite(array).all()), name)
        arrays[name] = array.astype(np.float32 if array.dtype.kind == "f" else np.intp)
    words, kinds, names = (strings(header[key], key) for key in ("words", "kinds", "categorical"))
    require(words[:1] == [""] and all(map(_WORD.fullmatch, words[1:])), "words")
    pieces, written, meant, kind_ids, rates = (arrays[f"table.{name}"] for name in _COLUMNS)
    weights = {n.removeprefix("weights."): a for n, a in arrays.items() if n.startswith("weights.")}
    require(
        len({a.shape for a in (written, meant, kind_ids, rates, weights["log_rates"])}) == 1,
        "table",
    )
    require(
        pieces.shape == (len(words), 2) and max(written.max(), meant.max()) < len(words), "table"
    )
    require(kind_ids.max() < len(kinds), "kinds")
    priors = {id: (float(a), float(b)) for id, (a, b) in header["rule_priors"].items()}
    categorical, numeric, outputs = (arrays[f"scorer.{name}"] for name in _SCORER)
    scorer, width = ScoringModel(names, categorical, numeric, outputs, priors), len(outputs) + 1
    require(ANY_RULE in priors and categorical.shape == (len(names) + 1, width), "scorer")
    require(numeric.shape == (GRAMMAR_COLUMNS + ENCODER_COLUMNS, width), "scorer")
    table = ConfusionSet(words, pieces, kinds, written, meant, kind_ids, rates)
    require(arrays["gate"].shape == (len(table.actions), 2), "gate")
    base, about = dict(header["base"]), dict(header["about"])
    require(sorted(base) == sorted(BASE_FILES), "base")
    return Adapter(table, weights, scorer, arrays["gate"], base, about, header["fingerprint"])
