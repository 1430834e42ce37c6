"""The `train` command: learns a tagger model from tagged text."""

import argparse
import math
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from tqdm import tqdm

from tbl_lsp.cli.inputs import check_output, chosen_model, whole_number
from tbl_lsp.cli.teaching import Teaching, add_teacher_options, check_teacher_options
from tbl_lsp.cli.terminal import counted, print_table, printable, report, warn
from tbl_lsp.errors import TblError
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import save_model
from tbl_lsp.tagging.rules import Rule
from tbl_lsp.training.corpora.tagged import Corpus, read_corpus
from tbl_lsp.training.corpora.treebanks import TREEBANKS, fetch
from tbl_lsp.training.evaluation.accuracy import accuracy, learning_curve
from tbl_lsp.training.evaluation.model_change import (
    Accuracies,
    accuracies,
    has_learned,
    hint_changes,
)
from tbl_lsp.training.tagger.refiner import REFINING_LIMITS, refine
from tbl_lsp.training.tagger.tagger_trainer import DEFAULT_LIMITS, Limits, train
from tbl_lsp.training.teacher.distiller import TAUGHT_LIMITS

_BUNDLED = "bundled"
_RULES_PER_LINE = 50


def _gain(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "corpus",
        nargs="*",
        type=Path,
        metavar="CORPUS",
        help="files or folders of CoNLL-U, Penn, word/TAG or word_TAG, gzipped or not",
    )
    add("-o", "--output", type=Path, required=True, metavar="MODEL", help=".json, or .json.gz")
    add("--treebank", choices=list(TREEBANKS), help="download this treebank and train on it")
    add("--mirror", metavar="URL", help="the folder to download the treebank's file from")
    add("--base", metavar="MODEL", help=f"refine this model ('{_BUNDLED}' for the English one)")
    add(
        "--compare-with",
        metavar="MODEL",
        help=f"report the change in accuracy and hints from this model, or '{_BUNDLED}'",
    )
    add("--dev", type=Path, metavar="CORPUS", help="stop at the rule where this corpus does best")
    add("--progress", action="store_true", help="report progress as lines, for logs and editors")
    add(
        "--max-rules",
        type=whole_number,
        metavar="N",
        help=f"default: {DEFAULT_LIMITS.max_rules}, or {TAUGHT_LIMITS.max_rules} with --teacher",
    )
    add(
        "--min-gain",
        type=_gain,
        metavar="WORDS",
        help=f"the least that a rule must fix (default: {DEFAULT_LIMITS.min_gain}; "
        f"{REFINING_LIMITS.min_gain} with --base; {TAUGHT_LIMITS.min_gain} with --teacher)",
    )
    add_teacher_options(parser)


def _progress_bar(rules: Iterable[Rule], stage: str, min_gain: float) -> Iterator[Rule]:
    """Yield the rules, with a bar that tracks their falling gain, as their number is unknown."""
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
    with tqdm(
        desc=f"Learning {stage}", total=1, bar_format=layout, leave=False, miniters=0, disable=None
    ) as bar:
        for number, rule in enumerate(rules, 1):
            bar.set_postfix_str(f"{number} rules, gain {rule.gain:g}", refresh=False)
            bar.update(max(min(min_gain / rule.gain, 1) - bar.n, 0))
            yield rule


def _progress_in_lines(rules: Iterable[Rule], stage: str, min_gain: float) -> Iterator[Rule]:
    print(f"Learning {stage}", file=sys.stderr, flush=True)
    for number, rule in enumerate(rules, 1):
        if number % _RULES_PER_LINE == 0:
            print(f"Learning {stage}: {number} rules", file=sys.stderr, flush=True)
        yield rule


def run(arguments: argparse.Namespace) -> int:
    started = time.perf_counter()
    paths: list[Path] = arguments.corpus
    if not paths and not arguments.treebank:
        raise TblError("nothing to train on: name a corpus, or pass --treebank en_ewt")
    if arguments.mirror and not arguments.treebank:
        raise TblError("--mirror needs --treebank")
    check_teacher_options(arguments)
    check_output(arguments.output, [*paths, *filter(None, [arguments.dev])])
    base, rival = map(_named_model, (arguments.base, arguments.compare_with))
    if arguments.treebank:
        report(f"getting {arguments.treebank} {TREEBANKS[arguments.treebank].release}")
        paths = [fetch(arguments.treebank, arguments.mirror), *paths]
    corpus = read_corpus(paths, warn)
    dev = read_corpus([arguments.dev], warn) if arguments.dev else None
    words = sum(len(sentence.forms) for sentence in corpus.sentences)
    print(
        f"Read {counted(len(corpus.sentences), 'sentence')}, {counted(words, 'word')}.", flush=True
    )

    learn, limits = _method(arguments, base)
    progress = _progress_in_lines if arguments.progress else _progress_bar
    model = learn(corpus, limits, dev, progress)
    save_model(model, arguments.output)

    corpora = {"training": corpus, "dev": dev}
    rows = [(name, *_before_and_after(base, model, c)) for name, c in corpora.items() if c]
    print_table(["accuracy, %", "base model" if base else "before rules", "after"], rows)
    learned = counted(len(model.rules) - len(base.rules if base else []), "rule")
    seconds = time.perf_counter() - started
    print(f"Learned {learned} in {seconds:.1f} s. Wrote {printable(str(arguments.output))}.")
    if not model.english:
        report("this model is not English with UPOS and Penn tags: it serves hover, but no hints")
    if rival:
        report("comparing the two models")
        twin = partial(learn, limits=limits, dev=dev, progress=progress)
        scores = accuracies(rival, model, corpus, twin, is_refined=bool(base))
        print(_accuracy_line(scores, has_learned(rival, corpus)))
        print(_hints_line(rival, model))
    return 0


def _method(
    arguments: argparse.Namespace, base: Model | None
) -> tuple[Callable[..., Model], Limits]:
    learn: Callable[..., Model] = partial(refine, base) if base else train
    usual = REFINING_LIMITS if base else DEFAULT_LIMITS
    if arguments.teacher:
        teaching = Teaching(arguments)
        check_output(arguments.output, teaching.files)
        learn, usual = teaching.train, TAUGHT_LIMITS
    max_rules = usual.max_rules if arguments.max_rules is None else arguments.max_rules
    return learn, Limits(max_rules, arguments.min_gain or usual.min_gain)


def _named_model(name: str | None) -> Model | None:
    return chosen_model(None if name == _BUNDLED else Path(name)) if name else None


def _accuracy_line(scores: Accuracies, old_knows_them: bool) -> str:
    old = "has other tags" if scores.old is None else f"gets {scores.old:.1f}%"
    kind = "held-out" if scores.are_held_out else "training"
    caution = "" if scores.are_held_out else " That is too few to hold any out."
    caution += " The old model was trained on this corpus." if old_knows_them else ""
    return (
        f"Accuracy: {scores.new:.1f}% on {counted(scores.sentences, f'{kind} sentence')}, "
        f"where the old model {old}.{caution}"
    )


def _hints_line(old: Model, new: Model) -> str:
    if not new.english:
        return "Hints: none at all, as the new model is not English with UPOS and Penn tags."
    if not old.english:
        return "Hints: the new model gives them, and the old one does not."
    found, lost, false = hint_changes(old, new)
    return (
        f"Hints: loses {lost or 'none'} of the {found} that the old model gives on the checks' "
        f"examples, and adds {counted(false, 'false hint') if false else 'no false hint'}."
    )


def _before_and_after(base: Model | None, model: Model, corpus: Corpus) -> tuple[float, float]:
    if base:
        return accuracy(base, corpus.sentences), accuracy(model, corpus.sentences)
    curve = learning_curve(model, corpus.sentences)
    return curve[0].main, curve[-1].main
