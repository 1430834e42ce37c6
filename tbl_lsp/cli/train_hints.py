"""The `train-hints` command: learns a hint model from edited text."""

import argparse
import time
from pathlib import Path

from tbl_lsp.cli.inputs import add_language_option, check_output, whole_number
from tbl_lsp.cli.prose_files import prose_files, prose_passages
from tbl_lsp.cli.stages import show_stage
from tbl_lsp.cli.terminal import counted, printable, warn
from tbl_lsp.errors import TblError
from tbl_lsp.hints.models.hint_model_file import save_hint_model
from tbl_lsp.markup.formats import named_format
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.corpora.edited import split_prose
from tbl_lsp.training.grammar.hint_trainer import learn_hints, learn_lstm

_FEWEST_WORDS, _ENOUGH_WORDS = 500, 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="files or folders of edited English")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the hint model to write")
    add("--fixes", type=Path, metavar="FILE", help="people's corrections, as JSON Lines")
    add("--passes", type=whole_number, default=6, metavar="N", help="default: %(default)s")
    add("--seed", type=whole_number, default=0, metavar="N", help="default: %(default)s")
    add_language_option(parser)


def run(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    if not arguments.passes:
        raise TblError("--passes must be at least 1")
    format = named_format(arguments.language) if arguments.language else None
    files = list(prose_files(arguments.paths))
    check_output(arguments.output, [*files, *filter(None, [arguments.fixes])])
    fixes = read_fixes(arguments.fixes) if arguments.fixes else None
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
    model = learn_hints(lstm, prose.held_out, fixes, arguments.seed, show_stage)
    model.about.update(words=words, passes=arguments.passes, seed=arguments.seed)
    save_hint_model(model, arguments.output)
    seconds = time.perf_counter() - started
    print(f"Learned in {seconds:.0f} s. Wrote {printable(str(arguments.output))}.")
    return 0
