"""Measure the share of people's corrections that plain `check` also suggests, by cross-validation.

python -m benchmarks.hints [--cache FILE]

The bundled scorer was trained on those corrections. So the repositories are split into folds, and
the scorer is fitted again without each fold. That needs the installed encoder, as its teacher.
"""

from pathlib import Path

from benchmarks.common import parser
from benchmarks.folds import (
    Remembering,
    fixes_outside,
    hints_for,
    in_folds,
    scoring_tool,
    show_tally,
)
from scripts.refit_scorer import hint_trainer
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.hints.scoring.selection import SENSITIVITIES
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model


def measure(trainer, data):
    tool = scoring_tool(data)
    folds = in_folds(rows := tool.read_rows(data / "fixes" / "dev.jsonl"))
    results = {level: [] for level in SENSITIVITIES}
    for fold in folds:
        model = trainer.train(fixes_outside(fold, rows), lambda _: id)
        for level, hints in results.items():
            analyser = Analyser(bundled_model(), Settings(sensitivity=level), model)
            hints += hints_for(fold, analyser, tool.Hint)
    rows = [row for fold in folds for row in fold]
    for level, hints in results.items():
        show_tally(tool, level, rows, hints, by_kind=level == "normal")


def main():
    options = parser(__doc__)
    options.add_argument("--cache", type=Path, help="keeps the encoder's scores between runs")
    arguments = options.parse_args()
    encoder = Remembering(load_installed(), arguments.cache)
    measure(hint_trainer(arguments.data, encoder), arguments.data)
    encoder.save()


if __name__ == "__main__":
    main()
