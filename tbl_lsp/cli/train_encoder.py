"""The `train-encoder` command: learns an adapter from edited text and people's corrections."""

import argparse
import hashlib
import time
from pathlib import Path

from tbl_lsp.cli.inputs import check_output, whole_number
from tbl_lsp.cli.prose_files import prose_files, prose_passages_by_file
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import counted, printable, report
from tbl_lsp.encoder_setup import download
from tbl_lsp.encoder_setup.store import require_libraries
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.encoder.adapter import save_adapter
from tbl_lsp.training.checkpoints import work_folder
from tbl_lsp.training.corpora.corrected import corrected_sentences, read_fixes
from tbl_lsp.training.encoder.samples import real_mistakes
from tbl_lsp.training.pretrained import identity_of, require_train_extra

_DEFAULT_WORDS, _FEWEST_WORDS = 2_200_000, 2000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="files or folders of edited English")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the adapter to write")
    add("--fixes", type=Path, required=True, metavar="FILE", help="corrections, as JSON Lines")
    add("--scorer-fixes", type=Path, metavar="FILE", help="other corrections, for the scorer")
    add(
        "--words",
        type=whole_number,
        default=_DEFAULT_WORDS,
        metavar="N",
        help="how many words and marks to train on (default: %(default)s)",
    )
    add("--seed", type=whole_number, default=0, metavar="N", help="default: %(default)s")
    add("--base", type=Path, metavar="FOLDER", help=f"default: download {download.BASE_NAME}")


def run(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    require_train_extra("train-encoder")
    require_libraries()
    if not arguments.words:
        raise TblError("--words must be at least 1")
    paths = list(prose_files(arguments.paths))
    inputs = [*paths, arguments.fixes, *filter(None, [arguments.scorer_fixes])]
    check_output(arguments.output, inputs)
    real = real_mistakes(corrected_sentences(arguments.fixes))
    if not real.made:
        raise TblError(f"{arguments.fixes}: it holds no corrections")
    calibration = read_fixes(arguments.scorer_fixes) if arguments.scorer_fixes else None
    files = list(prose_passages_by_file(paths, arguments.paths))
    words = sum(len(passage.text.split()) for own in files for passage in set(own))
    if words < _FEWEST_WORDS:
        raise TblError(
            f"{', '.join(map(str, arguments.paths))}: too little prose to learn from: "
            f"{counted(words, 'word')}, and it takes at least {_FEWEST_WORDS}"
        )
    print(f"Read {counted(words, 'word')} in {counted(len(files), 'file')}.", flush=True)

    base, digest = arguments.base or _downloaded_base(), hashlib.sha256()
    for own in (*files, real.samples, real.corrected):
        digest.update(ascii(own).encode())
    key = identity_of(str(base)), digest.hexdigest(), arguments.words, arguments.seed
    folder = work_folder("adapter", *key)
    report(f"checkpoints are kept in {folder}, so a rerun resumes")
    from tbl_lsp.training.encoder.encoder_trainer import train_encoder  # this imports PyTorch

    adapter = train_encoder(
        base,
        files,
        real,
        calibration,
        words=arguments.words,
        seed=arguments.seed,
        checkpoint=folder / "adapter.pt",
        progress=show_stage,
    )
    save_adapter(adapter, arguments.output)
    seconds = time.perf_counter() - started
    print(f"Learned in {seconds:.0f} s. Wrote {printable(str(arguments.output))}.")
    return 0


def _downloaded_base() -> Path:
    folder = work_folder("base", download.BASE_DIGESTS)
    try:
        download.require_base(folder, download.BASE_DIGESTS)
    except TblError:
        download.download_base(folder, show_stage(f"Downloading {download.BASE_NAME}"))
    return folder
