"""The bundled spelling model, and its file: a versioned zip, which docs/spelling.md describes."""

import io
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

from tbl_lsp.files import write_atomically
from tbl_lsp.hints.models.scoring_model import Judge
from tbl_lsp.hints.spelling.typos import Rates
from tbl_lsp.hints.spelling.word_list import Standing, WordList
from tbl_lsp.tagging.model_file import require_version

FORMAT, VERSION = "tbl-lsp-spelling", 1
BUNDLED_SPELLING = Path(__file__).parents[2] / "models" / "en_spelling.zip"
_JUDGE_ARRAYS = ("clue_weights", "measure_weights", "outputs")


@dataclass(eq=False)
class SpellingModel:
    words: WordList
    names: dict[str, str]
    """The one right spelling of each name, by its lower case."""
    closed: frozenset[tuple[str, str]]
    """Pairs of words that are nearly always written as one."""
    rates: Rates
    letter_table: bytes
    judge: Judge


def _grouped(standings: dict[str, Standing]) -> list[tuple[Standing, str]]:
    groups = defaultdict(list)
    for word in sorted(standings):
        groups[standings[word]].append(word)
    return [(standing, " ".join(groups[standing])) for standing in sorted(groups)]


def _ungrouped(groups: list[tuple[list[int], str]]) -> dict[str, Standing]:
    standings: dict[str, Standing] = {}
    for numbers, words in groups:
        standings.update(dict.fromkeys(words.split(), Standing(*numbers)))
    return standings


def save_spelling_model(model: SpellingModel, path: Path) -> None:
    words, judge = model.words, model.judge
    content = {
        "format": FORMAT,
        "version": VERSION,
        "accepted": _grouped(words.accepted),
        "doubtful": _grouped(words.doubtful),
        "obscure": words.obscure,
        "suggestions": " ".join(words.suggestions),
        "respellings": words.respellings,
        "names": sorted(model.names.values()),
        "closed": sorted(map(" ".join, model.closed)),
        "rates": model.rates,
        "clues": judge.clues,
        "columns": len(judge.outputs) + 1,
    }
    members = {"model.json": json.dumps(content, indent=0).encode(), "letters": model.letter_table}
    members |= {name: getattr(judge, name).astype("<f2").tobytes() for name in _JUDGE_ARRAYS}
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for name, member in members.items():
            archive.writestr(ZipInfo(name), member, ZIP_DEFLATED, 9)
    write_atomically(path, data.getvalue())


def read_spelling_model(path: Path) -> SpellingModel:
    with ZipFile(path) as archive:
        content, letter_table = json.loads(archive.read("model.json")), archive.read("letters")
        require_version(content["version"], VERSION, f"{path}: the spelling model")
        clue_weights, measure_weights, outputs = (
            np.frombuffer(archive.read(name), "<f2").astype(np.float32) for name in _JUDGE_ARRAYS
        )
    shape = -1, content["columns"]
    return SpellingModel(
        WordList(
            _ungrouped(content["accepted"]),
            _ungrouped(content["doubtful"]),
            content["obscure"],
            content["suggestions"].split(),
            content["respellings"],
        ),
        {name.lower(): name for name in content["names"]},
        frozenset(pair.partition(" ")[::2] for pair in content["closed"]),
        content["rates"],
        letter_table,
        Judge(
            content["clues"],
            clue_weights.reshape(shape),
            measure_weights.reshape(shape),
            outputs,
            {},
        ),
    )


@cache
def bundled_spelling_model() -> SpellingModel:
    return read_spelling_model(BUNDLED_SPELLING)
