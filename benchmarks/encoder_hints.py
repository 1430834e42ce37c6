"""Measure the share of people's corrections that the encoder also suggests, by cross-validation.

python -m benchmarks.encoder_hints [--cache FILE]

It uses the installed encoder, which was trained on other repositories. Its scorer and its gate are
fitted again without each fold. The plain scorer decides no hint in a sentence that it reads.
"""

from copy import copy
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
from scripts.edited_prose import held_out
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.hints.models.encoder.reading import Reader
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.model_file import bundled_model
from tbl_lsp.training.encoder.calibration import calibrated


def main():
    options = parser(__doc__)
    options.add_argument("--cache", type=Path, help="keeps the encoder's scores between runs")
    arguments = options.parse_args()
    tool, encoder = scoring_tool(arguments.data), Remembering(load_installed(), arguments.cache)
    folds = in_folds(rows := tool.read_rows(arguments.data / "fixes" / "dev.jsonl"))
    prose, results = held_out(arguments.data), {"read whole": [], "behind the gate": []}
    for fold in folds:
        fixes, refitted = fixes_outside(fold, rows), copy(encoder)
        refitted.adapter = calibrated(encoder, bundled_hint_model(), prose, fixes, 0, lambda _: id)
        for name, hints in results.items():
            reader = Reader(refitted, reads_all=name == "read whole")
            hints += hints_for(fold, Analyser(bundled_model(), Settings(), None, reader), tool.Hint)
        encoder.save()
    rows = [row for fold in folds for row in fold]
    for name, hints in results.items():
        show_tally(tool, name, rows, hints, by_kind=name == "read whole")


if __name__ == "__main__":
    main()
