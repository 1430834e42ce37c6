"""Rebuild tbl_lsp/models/en_spelling.zip, as docs/spelling.md describes.

python -m scripts.build_spelling [--scowl FOLDER] [--data FOLDER]
"""

import argparse
from pathlib import Path

from scripts.edited_prose import edited_files
from tbl_lsp.errors import TblError
from tbl_lsp.hints.spelling.spelling_model import BUNDLED_SPELLING, save_spelling_model
from tbl_lsp.training.corpora.corrected import corrected_sentences
from tbl_lsp.training.spelling.scowl import DEBIAN_SCOWL, read_scowl
from tbl_lsp.training.spelling.spelling_trainer import SpellingTrainer
from tbl_lsp.training.spelling.word_counts import read_sources


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scowl", type=Path, default=DEBIAN_SCOWL, help="SCOWL's final lists")
    parser.add_argument(
        "--data", type=Path, default=Path("../shared/data"), help="holds prose/ and fixes/"
    )
    args = parser.parse_args()
    try:
        corrections = list(corrected_sentences(args.data / "fixes" / "dev.jsonl"))
        trainer = SpellingTrainer(read_scowl(args.scowl), read_sources(edited_files(args.data)))
        save_spelling_model(trainer.train(corrections), BUNDLED_SPELLING)
    except TblError as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
