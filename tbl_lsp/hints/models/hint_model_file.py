"""The hint model as a versioned zip of JSON and arrays, which docs/hint-model.md describes."""

import io
import json
import re
from functools import cache
from hashlib import sha256
from itertools import chain
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from tbl_lsp.errors import TblError
from tbl_lsp.files import read_bytes, write_atomically
from tbl_lsp.hints.models.confusion_set import ConfusionSet
from tbl_lsp.hints.models.damage import reporting_damage
from tbl_lsp.hints.models.encoding import Lstm
from tbl_lsp.hints.models.hint_model import HintModel
from tbl_lsp.hints.models.lstm import GATES, LstmWeights
from tbl_lsp.hints.models.scoring_model import ANY_RULE, GRAMMAR_COLUMNS, ScoringModel
from tbl_lsp.hints.models.vocabulary import GROUPS, Vocabulary
from tbl_lsp.tagging.model_file import require, require_version, strings

FORMAT = "tbl-lsp-hint-model"
VERSION = 1
BUNDLED_HINT_MODEL = Path(__file__).parents[2] / "models" / "en_hints.zip"

_HEADER = "model.json"
_MOST_BYTES = 64_000_000  # packed or unpacked
_MOST_HEADER_BYTES = 8_000_000
_ARRAYS = {
    "vectors": ("i1", "features width"),
    "vector_scales": ("<f4", "features"),
    "biases": ("<f2", "features"),
    "inputs": ("<f2", "two width gates"),
    "gate_biases": ("<f2", "two gates"),
    "recurrences": ("<f2", "two memory gates"),
    "sides": ("<f2", "two memory joint"),
    "joint_biases": ("<f2", "joint"),
    "outputs": ("<f2", "joint width"),
    "commonest": ("<u2", "commonest groups"),
    "word_features": ("<u2", "words groups"),
    "written": ("<u4", "slips"),  # "slips" is the number of rows in the confusion set
    "meant": ("<u4", "slips"),
    "kinds": ("u1", "slips"),
    "rates": ("<f2", "slips"),
    "clue_weights": ("<f4", "clues columns"),  # the scorer's categorical weights
    "measure_weights": ("<f4", "measures columns"),  # the scorer's numeric weights
    "judge_outputs": ("<f4", "hidden"),  # the scorer's output layer
}
"""Each array's type, and the names of its dimensions."""
_INDEXES = {
    "commonest": "features",
    "word_features": "features",
    "written": "words",
    "meant": "words",
    "kinds": "kinds",
}
"""The arrays that hold indexes, each with the dimension that it indexes."""
_WORD = re.compile(r"[a-z']+")

Arrays = dict[str, NDArray[Any]]


def _lstm_arrays(lstm: Lstm) -> Arrays:
    vectors, scales = lstm.weights.vectors, lstm.vector_scales
    if scales is None:
        scales = np.maximum(np.abs(vectors).max(axis=1), 1e-6) / 127
        vectors = np.rint(vectors / scales[:, None])
    arrays = {"vectors": vectors, "vector_scales": scales, "commonest": lstm.commonest}
    return lstm.weights._asdict() | arrays


def _lstm(vocabulary: Vocabulary, arrays: Arrays) -> Lstm:
    """The vectors stay at 8 bits, as they are most of the model's memory."""
    others = (arrays[name].astype(np.float32) for name in LstmWeights._fields[1:])
    weights, commonest = LstmWeights(arrays["vectors"], *others), arrays["commonest"]
    return Lstm(vocabulary, weights, commonest.astype(np.intp), arrays["vector_scales"])


def as_saved(lstm: Lstm) -> Lstm:
    """Return the LSTM with its weights rounded as the file rounds them."""
    arrays = {name: array.astype(_ARRAYS[name][0]) for name, array in _lstm_arrays(lstm).items()}
    return _lstm(lstm.vocabulary, arrays)


def save_hint_model(model: HintModel, path: Path) -> None:
    lstm, confusions, scorer = model.lstm, model.confusions, model.scorer
    arrays = {
        **_lstm_arrays(lstm),
        "word_features": confusions.features,
        **{name: getattr(confusions, name) for name in ("written", "meant", "kinds", "rates")},
        "clue_weights": scorer.categorical_weights,
        "measure_weights": scorer.numeric_weights,
        "judge_outputs": scorer.outputs,
    }
    header = {
        "format": FORMAT,
        "version": VERSION,
        "about": model.about,
        "shapes": {name: array.shape for name, array in arrays.items()},
        "features": dict(zip(GROUPS, lstm.vocabulary.values, strict=True)),
        "words": confusions.words,
        "kinds": confusions.kind_names,
        "clues": scorer.categorical,
        "trust": scorer.rule_priors,
    }
    members = {_HEADER: json.dumps(header, indent=0).encode()}
    members |= {name: array.astype(_ARRAYS[name][0]).tobytes() for name, array in arrays.items()}
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for name, content in members.items():
            # The LSTM's weights hardly compress, and unpacking them would slow every start.
            packing = ZIP_STORED if name in LstmWeights._fields else ZIP_DEFLATED
            archive.writestr(ZipInfo(name), content, packing)
    write_atomically(path, data.getvalue())


@cache
def bundled_hint_model() -> HintModel:
    return read_hint_model(BUNDLED_HINT_MODEL)


def read_hint_model(path: Path) -> HintModel:
    data = read_bytes(path, _MOST_BYTES)
    if data[:2] != b"PK":
        raise TblError(f"{path}: not a tbl-lsp hint model; `tbl-lsp train-hints` makes one")
    with reporting_damage(path, "hint model"), ZipFile(io.BytesIO(data)) as archive:
        model = _read(archive, path)
    model.digest = sha256(data).hexdigest()
    return model


def _read(archive: ZipFile, path: Path) -> HintModel:
    sizes = {member.filename: member.file_size for member in archive.infolist()}
    if sum(sizes.values()) > _MOST_BYTES:
        raise ValueError(f"it unpacks to more than {_MOST_BYTES // 1_000_000} MB")

    def member(name: str) -> bytes:
        size = sizes[name]
        with archive.open(name) as file:
            return file.read(size)  # without a size, all is unpacked whatever the zip declares

    require(sizes.get(_HEADER, 0) <= _MOST_HEADER_BYTES, _HEADER)
    header = json.loads(member(_HEADER)) if _HEADER in sizes else None
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise TblError(f"{path}: not a tbl-lsp hint model")
    require_version(header.get("version"), VERSION, f"{path}: the hint model")
    arrays = {
        name: np.frombuffer(member(name), kind).reshape(header["shapes"][name])
        for name, (kind, _) in _ARRAYS.items()
    }
    return _model(header, arrays)


def _check(arrays: Arrays, sizes: dict[str, int]) -> None:
    """Check the shapes. A dimension that is not in `sizes` is set by the first array to have it."""
    for name, array in arrays.items():
        names = _ARRAYS[name][1].split()
        expected = tuple(map(sizes.setdefault, names, array.shape))
        require(array.ndim == len(names) and array.shape == expected and array.size > 0, name)
        require(array.dtype.kind != "f" or bool(np.isfinite(array).all()), name)
    require(sizes["gates"] == GATES * sizes["memory"], "recurrences")
    require(sizes["columns"] == sizes["hidden"] + 1, "judge_outputs")
    for name, size in _INDEXES.items():
        require(arrays[name].max() < sizes[size], name)
    require(bool((arrays["written"][:-1] <= arrays["written"][1:]).all()), "written")


def _model(header: dict[str, Any], arrays: Arrays) -> HintModel:
    vocabulary = Vocabulary([strings(header["features"][group], "features") for group in GROUPS])
    words, kinds, names = (strings(header[key], key) for key in ("words", "kinds", "clues"))
    require(words[:1] == [""] and all(map(_WORD.fullmatch, words[1:])), "words")
    require(isinstance(header["about"], dict), "about")
    priors = {id: (float(bias), float(weight)) for id, (bias, weight) in header["trust"].items()}
    require(ANY_RULE in priors and all(abs(n) < 100 for n in chain(*priors.values())), "trust")
    sizes = {"two": 2, "groups": len(GROUPS), "measures": GRAMMAR_COLUMNS, "clues": len(names) + 1}
    _check(arrays, sizes | {"words": len(words), "kinds": len(kinds), "features": vocabulary.size})
    _, features, written, meant, kind_ids = (arrays[n].astype(np.intp) for n in _INDEXES)
    rates = arrays["rates"].astype(np.float32)
    weights = arrays["clue_weights"], arrays["measure_weights"], arrays["judge_outputs"]
    return HintModel(
        _lstm(vocabulary, arrays),
        ConfusionSet(words, features, kinds, written, meant, kind_ids, rates),
        ScoringModel(names, *weights, priors),
        header["about"],
    )
