"""The `train-hints` command: learns a hint model from edited text."""

import argparse
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from tqdm import tqdm

from tbl_lsp.cli.inputs import add_language_option, check_output, whole_number
from tbl_lsp.cli.terminal import counted, printable, warn
from tbl_lsp.cli.walking import Walk
from tbl_lsp.errors import TblError
from tbl_lsp.files import MAX_CORPUS_SIZE, decode, read_bytes
from tbl_lsp.hints.models.hint_model_file import save_hint_model
from tbl_lsp.markup.formats import PLAIN, Format, format_for_file, named_format
from tbl_lsp.text.passages import Passage
from tbl_lsp.training.corpora.corrected import read_fixes
from tbl_lsp.training.corpora.edited import read_passages, split_prose
from tbl_lsp.training.grammar.hint_trainer import Advance, learn_hints, learn_lstm

_FEWEST_WORDS, _ENOUGH_WORDS = 500, 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="+", type=Path, metavar="PATH", help="files or folders of edited English")
    add("-o", "--output", type=Path, required=True, metavar="FILE", help="the hint model to write")
    add("--fixes", type=Path, metavar="FILE", help="people's corrections, as JSON Lines")
    add("--passes", type=whole_number, default=6, metavar="N", help="default: %(default)s")
    add("--seed", type=whole_number, default=0, metavar="N", help="default: %(default)s")
    add_language_option(parser)


def _stage(name: str) -> Advance:
    """Return a progress callback that shows a bar at a terminal, or else a line for each tenth."""
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    bar = tqdm(desc=name, total=1000, bar_format=layout, leave=False, disable=None)
    tenths = -1

    def advance(share: float) -> None:
        nonlocal tenths
        if not bar.disable:
            bar.update(int(1000 * share) - bar.n)
        if not sys.stderr.isatty() and int(10 * share) > tenths:
            tenths = int(10 * share)
            print(f"{name}: {10 * tenths}%", file=sys.stderr, flush=True)
        if share >= 1:
            bar.close()

    advance(0)
    return advance


def _files(paths: list[Path]) -> Iterator[Path]:
    def is_prose(path: Path, is_folder: bool) -> bool:
        return is_folder or ((format := format_for_file(path)) is not None and not format.is_code)

    def fail(error: TblError) -> None:
        raise error

    for path in paths:
        yield from Walk(is_prose, fail, warn).files(path) if os.path.isdir(path) else [path]


def _passages(files: list[Path], named: list[Path], forced: Format | None) -> Iterator[Passage]:
    advance = _stage("Reading")
    for number, path in enumerate(files):
        limit = None if path in named else MAX_CORPUS_SIZE
        source = decode(read_bytes(path, limit, named=path in named), str(path)).text
        yield from read_passages(source, forced or format_for_file(path) or PLAIN)
        advance(number / len(files))
    advance(1)


def run(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    if not arguments.passes:
        raise TblError("--passes must be at least 1")
    format = named_format(arguments.language) if arguments.language else None
    files = list(_files(arguments.paths))
    check_output(arguments.output, [*files, *filter(None, [arguments.fixes])])
    fixes = read_fixes(arguments.fixes) if arguments.fixes else None
    prose = split_prose(_passages(files, arguments.paths, format))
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
    lstm = learn_lstm(prose.sentences, arguments.passes, arguments.seed, _stage)
    model = learn_hints(lstm, prose.held_out, fixes, arguments.seed, _stage)
    model.about.update(words=words, passes=arguments.passes, seed=arguments.seed)
    save_hint_model(model, arguments.output)
    seconds = time.perf_counter() - started
    print(f"Learned in {seconds:.0f} s. Wrote {printable(str(arguments.output))}.")
    return 0
