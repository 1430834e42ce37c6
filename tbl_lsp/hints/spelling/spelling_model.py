"""The bundled spelling model, and its file: a versioned zip, which docs/spelling.md describes."""

import io
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import repeat
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from tbl_lsp.files import write_atomically
from tbl_lsp.hints.models.damage import reporting_damage
from tbl_lsp.hints.models.scoring_model import ScoringModel
from tbl_lsp.hints.spelling.pronunciation import SoundIndex
from tbl_lsp.hints.spelling.typos import Rates
from tbl_lsp.hints.spelling.word_list import Frequency, WordList
from tbl_lsp.tagging.model_file import require_version

FORMAT, VERSION = "tbl-lsp-spelling", 3
BUNDLED_SPELLING = Path(__file__).parents[2] / "models" / "en_spelling.zip"
_SCORER_ARRAYS = ("clue_weights", "measure_weights", "outputs")


@dataclass(eq=False)
class SpellingModel:
    words: WordList
    names: dict[str, str]
    """The one right spelling of each name, by its lower case."""
    closed: frozenset[tuple[str, str]]
    """Pairs of words that are nearly always written as one."""
    rates: Rates
    letter_table: bytes
    scorer: ScoringModel


def _grouped(frequencies: dict[str, Frequency]) -> list[tuple[Frequency, str]]:
    groups = defaultdict(list)
    for word in sorted(frequencies):
        groups[frequencies[word]].append(word)
    return [(frequency, " ".join(groups[frequency])) for frequency in sorted(groups)]


def _ungrouped(groups: list[tuple[list[int], str]]) -> dict[str, Frequency]:
    frequencies: dict[str, Frequency] = {}
    for numbers, words in groups:
        frequencies.update(zip(words.split(), repeat(Frequency(*numbers))))
    return frequencies


def _numbered(words: list[str], content: dict[str, Any]) -> bytes:
    """Return each word's place among those in `content`, so that the lists share their strings."""
    listed = " ".join(own for _, own in content["accepted"] + content["doubtful"]).split()
    numbers = {word: number for number, word in enumerate(listed + content["only suggested"])}
    # Each byte of the numbers has a row of its own, which packs smaller.
    return np.array([numbers[word] for word in words], "<u4").view("u1").reshape(-1, 4).T.tobytes()


def save_spelling_model(model: SpellingModel, path: Path) -> None:
    words, scorer = model.words, model.scorer
    content: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "accepted": _grouped(words.accepted),
        "doubtful": _grouped(words.doubtful),
        "obscure": words.obscure,
        "only suggested": sorted(set(words.suggestions).difference(words.accepted, words.doubtful)),
        "sounds": words.sounds.words,
        "respellings": words.respellings,
        "accented": words.accented,
        "names": sorted(model.names.values()),
        "closed": sorted(map(" ".join, model.closed)),
        "rates": model.rates,
        "clues": scorer.categorical,
        "columns": len(scorer.outputs) + 1,
    }
    members = {"model.json": json.dumps(content, indent=0).encode(), "letters": model.letter_table}
    members["suggestions"] = _numbered(words.suggestions, content)
    arrays = scorer.categorical_weights, scorer.numeric_weights, scorer.outputs
    members |= {n: a.astype("<f2").tobytes() for n, a in zip(_SCORER_ARRAYS, arrays, strict=True)}
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for name, member in members.items():
            archive.writestr(ZipInfo(name), member, ZIP_DEFLATED, 9)
    write_atomically(path, data.getvalue())


def read_spelling_model(path: Path) -> SpellingModel:
    with reporting_damage(path, "spelling model"):
        return _read(path)


def _read(path: Path) -> SpellingModel:
    with ZipFile(path) as archive:
        content, letter_table = json.loads(archive.read("model.json")), archive.read("letters")
        require_version(content["version"], VERSION, f"{path}: the spelling model")
        categorical_weights, numeric_weights, outputs = (
            np.frombuffer(archive.read(name), "<f2").astype(np.float32) for name in _SCORER_ARRAYS
        )
        byte_rows = np.frombuffer(archive.read("suggestions"), "u1").reshape(4, -1)
    shape = -1, content["columns"]
    accepted, doubtful = _ungrouped(content["accepted"]), _ungrouped(content["doubtful"])
    listed = np.array([*accepted, *doubtful, *content["only suggested"]], object)
    suggestions = listed[byte_rows.T.copy().view("<u4").ravel()].tolist()
    obscure, respellings, accented = map(content.get, ("obscure", "respellings", "accented"))
    weights = categorical_weights.reshape(shape), numeric_weights.reshape(shape), outputs
    words = WordList(accepted, doubtful, obscure, suggestions, respellings, accented)
    words.sounds = SoundIndex(content["sounds"])
    return SpellingModel(
        words,
        {name.lower(): name for name in content["names"]},
        frozenset(pair.partition(" ")[::2] for pair in content["closed"]),
        content["rates"],
        letter_table,
        ScoringModel(content["clues"], *weights, {}),
    )


@cache
def bundled_spelling_model() -> SpellingModel:
    return read_spelling_model(BUNDLED_SPELLING)
