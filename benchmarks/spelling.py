"""Measure the share of misspellings whose first fix is right, by cross-validation.

python -m benchmarks.spelling

The scorer is fitted again without each fold. Projects' corrections are split by owner, and
learners' by the word that was meant.
"""

import json
import tempfile
import zlib
from pathlib import Path

from benchmarks.common import parser, show
from benchmarks.folds import FOLDS, hints_for, in_folds, scoring_tool
from scripts.build_spelling import spelling_trainer
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.hints.spelling import spelling_model
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.corpora.corrected import corrected_sentences
from tbl_lsp.training.spelling.scowl import DEBIAN_SCOWL


def by_meant_word(rows):
    folds = [[] for _ in range(FOLDS)]
    for row in rows:
        folds[zlib.crc32(row["edits"][0]["new"].lower().encode()) % FOLDS].append(row)
    return folds


def measure(trainer, data):
    score_fixes = scoring_tool(data)
    projects, learners = (
        score_fixes.read_rows(data / n / "dev.jsonl") for n in ("fixes", "essays")
    )
    projects = [row for row in projects if any(e["kind"] == "non-word" for e in row["edits"])]
    corpora = {"Projects' docs": in_folds(projects), "Learners' essays": by_meant_word(learners)}
    hints = {name: [] for name in corpora}
    with tempfile.TemporaryDirectory() as folder:
        others, spelling_model.BUNDLED_SPELLING = Path(folder, "a.jsonl"), Path(folder, "m.zip")
        for number in range(FOLDS):
            kept = (f for folds in corpora.values() for n, f in enumerate(folds) if n != number)
            others.write_text("".join(json.dumps(row) + "\n" for fold in kept for row in fold))
            model = trainer.train(list(corrected_sentences(others)))
            spelling_model.save_spelling_model(model, spelling_model.BUNDLED_SPELLING)
            spelling_model.bundled_spelling_model.cache_clear()
            analyser = Analyser(bundled_model(), Settings())
            for name, folds in corpora.items():
                hints[name] += hints_for(folds[number], analyser, score_fixes.Hint)
    for name, folds in corpora.items():
        n = score_fixes.tally([row for fold in folds for row in fold], hints[name])["SPELLING"]
        shares = f"{n['found'] / n['edits']:.1%}, {n['fixed'] / n['edits']:.1%}"
        show(f"{name}: found and fixed of {n['edits']}", shares)


def main():
    options = parser(__doc__)
    options.add_argument("--scowl", type=Path, default=DEBIAN_SCOWL)
    arguments = options.parse_args()
    measure(spelling_trainer(arguments.data, arguments.scowl), arguments.data)


if __name__ == "__main__":
    main()
