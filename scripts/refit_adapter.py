"""Refit the bundled adapter's scorer and gate, with the installed encoder. See docs/encoder.md.

python -m scripts.refit_adapter [--data FOLDER]
"""

import argparse
from dataclasses import replace
from pathlib import Path

from scripts.edited_prose import held_out
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.adapter import BUNDLED_ADAPTER, read_adapter, save_adapter
from tbl_lsp.hints.models.hint_model_file import bundled_hint_model
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.encoder.calibration import calibrated


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--data", type=Path, default=Path("../shared/data"), help="holds prose/ and fixes/"
    )
    data = parser.parse_args().data
    try:
        encoder, old = load_installed(), read_adapter(BUNDLED_ADAPTER)
        if encoder.adapter.fingerprint != old.fingerprint:
            raise TblError("the installed encoder has another adapter than the bundled one")
        fixes = read_fixes(data / "fixes" / "dev.jsonl")
        new = calibrated(encoder, bundled_hint_model(), held_out(data), fixes, 0, show_stage)
        save_adapter(replace(new, weights=old.weights), BUNDLED_ADAPTER)
    except TblError as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
