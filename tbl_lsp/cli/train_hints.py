"""The `train-hints` command: learns a hint model from edited text."""

import argparse
import time
from pathlib import Path

from tbl_lsp.cli.inputs import add_language_option, check_output, whole_number
from tbl_lsp.cli.prose_files import prose_files, prose_passages
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import counted, printable, warn
from tbl_lsp.encoder_setup.store import load_installed
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.hint_model_file import save_hint_model
from tbl_lsp.markup.formats import named_format
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.corpora.edited import split_prose
from tbl_lsp.training.grammar.encoder_labels import encoder_teacher
from tbl_lsp.training.grammar.hint_trainer import HintTrainer, learn_lstm
from tbl_lsp.training.grammar.labelled_candidates import usually_overlooked

_FEWEST_WORDS, _ENOUGH_WORDS = 500, 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="files or folders of edited English")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the hint model to write")
    add("--fixes", type=Path, metavar="FILE", help="people's corrections, as JSON Lines")
    add("--scorer-fixes", type=Path, metavar="FILE", help="more corrections, for the scorer alone")
    add("--use-encoder", action="store_true", help="let the installed encoder teach the scorer")
    add("--passes", type=whole_number, default=6, metavar="N", help="default: %(default)s")
    add("--seed", type=whole_number, default=0, metavar="N", help="default: %(default)s")
    add_language_option(parser)


def run(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    if not arguments.passes:
        raise TblError("--passes must be at least 1")
    format = named_format(arguments.language) if arguments.language else None
    files = list(prose_files(arguments.paths))
    corrections = arguments.fixes, arguments.scorer_fixes
    check_output(arguments.output, [*files, *filter(None, corrections)])
    fixes, more = (read_fixes(path) if path else None for path in corrections)
    teacher = encoder_teacher(load_installed()) if arguments.use_encoder else usually_overlooked
    prose = split_prose(prose_passages(files, arguments.paths, format))
    words = prose.count_words()
    if words < _FEWEST_WORDS or not prose.held_out:
        names = ", ".join(map(str, arguments.paths))
        raise TblError(
            f"{names}: too little prose to learn from: {counted(words, 'word')} in distinct "
            f"sentences, and it takes at least {_FEWEST_WORDS}"
        )
    print(f"Read {counted(words, 'word')} in {counted(len(files), 'file')}.", flush=True)
    if words < _ENOUGH_WORDS:
        warn("with under a million words, expect worse hints than the bundled model's")
    lstm = learn_lstm(prose.sentences, arguments.passes, arguments.seed, show_stage)
    model = HintTrainer(lstm, prose.held_out, fixes, arguments.seed, teacher).train(
        more, show_stage
    )
    model.about.update(words=words, passes=arguments.passes, seed=arguments.seed)
    save_hint_model(model, arguments.output)
    seconds = time.perf_counter() - started
    print(f"Learned in {seconds:.0f} s. Wrote {printable(str(arguments.output))}.")
    return 0
