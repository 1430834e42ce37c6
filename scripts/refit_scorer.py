"""Refit the bundled hint model's rates and scorer, and keep its LSTM. See docs/hint-model.md.

python -m scripts.refit_scorer [--data FOLDER]
"""

import argparse
from pathlib import Path

from scripts.edited_prose import held_out
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.transformer import Encoder
from tbl_lsp.hints.models.hint_model_file import (
    BUNDLED_HINT_MODEL,
    bundled_hint_model,
    save_hint_model,
)
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.grammar.encoder_labels import encoder_teacher
from tbl_lsp.training.grammar.hint_trainer import HintTrainer


def hint_trainer(data: Path, encoder: Encoder) -> HintTrainer:
    fixes, lstm = read_fixes(data / "fixes" / "train.jsonl"), bundled_hint_model().lstm
    return HintTrainer(lstm, held_out(data), fixes, 0, encoder_teacher(encoder))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--data", type=Path, default=Path("../shared/data"), help="holds prose/ and fixes/"
    )
    data, old = parser.parse_args().data, bundled_hint_model()
    try:
        fixes = read_fixes(data / "fixes" / "dev.jsonl")
        model = hint_trainer(data, load_installed()).train(fixes, show_stage)
        model.about.update(old.about)
        save_hint_model(model, BUNDLED_HINT_MODEL)
    except TblError as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
