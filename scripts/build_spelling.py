"""Rebuild tbl_lsp/models/en_spelling.zip, as docs/spelling.md describes.

python -m scripts.build_spelling [--scowl FOLDER] [--data FOLDER]
"""

import argparse
from pathlib import Path

from scripts.edited_prose import prose_files
from tbl_lsp.errors import TblError
from tbl_lsp.hints.spelling.spelling_model import BUNDLED_SPELLING, save_spelling_model
from tbl_lsp.training.corpora.corrected import corrected_sentences
from tbl_lsp.training.spelling.scowl import DEBIAN_SCOWL, read_scowl
from tbl_lsp.training.spelling.spelling_trainer import SpellingTrainer
from tbl_lsp.training.spelling.word_counts import read_sources

_LITTLE_EDITED = ("recipes",)
"""The speller would take these files' typos for right words."""


def spelling_trainer(data: Path, scowl: Path) -> SpellingTrainer:
    paths = [path for path in prose_files(data) if path.stem not in _LITTLE_EDITED]
    corrections = list(corrected_sentences(data / "fixes" / "train.jsonl"))
    return SpellingTrainer(read_scowl(scowl), read_sources(paths), corrections)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scowl", type=Path, default=DEBIAN_SCOWL, help="SCOWL's final lists")
    parser.add_argument(
        "--data", type=Path, default=Path("../shared/data"), help="holds prose/ and fixes/"
    )
    args = parser.parse_args()
    try:
        trainer = spelling_trainer(args.data, args.scowl)
        paths = (args.data / name / "dev.jsonl" for name in ("fixes", "essays"))
        more = [paragraph for path in paths for paragraph in corrected_sentences(path)]
        save_spelling_model(trainer.train(more), BUNDLED_SPELLING)
    except TblError as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
