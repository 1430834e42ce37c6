"""Measure the share of people's corrections that `check` also suggests, by cross-validation.

python -m benchmarks.hints

The bundled models' rates and scorers were trained on those corrections. So the repositories are
split into folds, and the rates and scorers are fitted again without each fold. The bundled LSTM is
reused, since it has seen only the `prose` corpus.
"""

import json
import os
import shlex
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.common import parser, show
from scripts.build_spelling import spelling_trainer
from scripts.edited_prose import held_out_from_lstm
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model, save_hint_model
from tbl_lsp.hints.scoring.selection import SENSITIVITIES
from tbl_lsp.hints.spelling.spelling_model import save_spelling_model
from tbl_lsp.training.corpora.corrected import corrected_sentences, read_fixes
from tbl_lsp.training.grammar.hint_trainer import learn_hints
from tbl_lsp.training.spelling.scowl import DEBIAN_SCOWL

FOLDS = 4
WITH_SPELLING = """
import pathlib, sys
from tbl_lsp.hints.spelling import spelling_model
spelling_model.BUNDLED_SPELLING = pathlib.Path(sys.argv.pop(1))
from tbl_lsp.cli.main import main
sys.exit(main())
"""
"""A program that runs tbl-lsp with another spelling model, since no setting can replace it."""


def owner(row):
    return row["repo"].split("/")[0]


def in_folds(rows):
    """Split the rows into folds by owner, since an owner's repositories share writers and words."""
    folds = [[] for _ in range(FOLDS)]
    for name, _ in Counter(map(owner, rows)).most_common():
        min(folds, key=len).extend(row for row in rows if owner(row) == name)
    return folds


def score_fold(data, held_out, speller, rows, fold):
    sys.path.insert(0, str(data.parent / "tools"))
    import score_fixes

    scored = set(map(owner, fold))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        others = (json.dumps(row) + "\n" for row in rows if owner(row) not in scored)
        (folder / "fixes.jsonl").write_text("".join(others))
        fixes = read_fixes(folder / "fixes.jsonl")
        model = learn_hints(bundled_hint_model().lstm, held_out, fixes, 0, lambda _: id)
        save_hint_model(model, folder / "hints.zip")
        corrections = list(corrected_sentences(folder / "fixes.jsonl"))
        save_spelling_model(speller.train(corrections), folder / "spelling.zip")
        command = shlex.join([sys.executable, "-c", WITH_SPELLING, str(folder / "spelling.zip")])
        # `score_fixes` now makes its temporary folders inside this one, so these settings apply.
        tempfile.tempdir, hints = name, {}
        for level in SENSITIVITIES:
            settings = f'hint_model = "hints.zip"\nsensitivity = "{level}"\n'
            (folder / "tbl-lsp.toml").write_text(settings)
            hints[level] = score_fixes.hints_for(fold, command)
        tempfile.tempdir = None
    return hints


def main():
    options = parser(__doc__)
    options.add_argument("--scowl", type=Path, default=DEBIAN_SCOWL)
    arguments = options.parse_args()
    data = arguments.data
    sys.path.insert(0, str(data.parent / "tools"))
    import score_fixes

    rows = score_fixes.read_rows(data / "fixes" / "dev.jsonl")
    held_out = held_out_from_lstm(data)
    speller = spelling_trainer(data, arguments.scowl)
    folds = in_folds(rows)
    with ProcessPoolExecutor(min(FOLDS, os.cpu_count())) as pool:
        results = list(pool.map(partial(score_fold, data, held_out, speller, rows), folds))
    rows = [row for fold in folds for row in fold]
    for level in SENSITIVITIES:
        hints = [pair for result in results for pair in result[level]]
        for kind, n in sorted(score_fixes.tally(rows, hints).items(), key=lambda k: -k[1]["edits"]):
            if level == "normal" or kind in ("GRAMMAR", "SPELLING"):
                shares = f"{n['found'] / n['edits']:.1%}, {n['fixed'] / n['edits']:.1%}"
                show(f"{level}: {kind}, found and fixed of {n['edits']}", shares)
        show(
            f"{level}: hints left per 10,000 words", f"{score_fixes.left_per_10k(rows, hints):.1f}"
        )


if __name__ == "__main__":
    main()
