"""The `evaluate` command: scores a tagger model against tagged text."""

import argparse
import json
from pathlib import Path

from tbl_lsp.cli.inputs import add_model_option, chosen_model
from tbl_lsp.cli.terminal import counted, print_table, warn
from tbl_lsp.files import write_atomically
from tbl_lsp.training.corpora.tagged import read_corpus
from tbl_lsp.training.evaluation.accuracy import Evaluation, evaluate, learning_curve
from tbl_lsp.training.evaluation.html_report import html_report
from tbl_lsp.training.evaluation.raw_text import raw_text_f1

_CONFUSIONS_SHOWN = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpus", nargs="+", type=Path, metavar="CORPUS")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.add_argument(
        "--report",
        type=Path,
        metavar="FILE.html",
        help="also write a page with the learning curve and the confusion matrix",
    )
    add_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    model, corpus = chosen_model(arguments.model), read_corpus(arguments.corpus, warn)
    result = evaluate(model, corpus.sentences)
    if arguments.report:
        title = ", ".join(path.name for path in arguments.corpus)
        page = html_report(title, result, learning_curve(model, corpus.sentences))
        write_atomically(arguments.report, page.encode(errors="replace"))
    raw = raw_text_f1(model, corpus.sentences, list(result.accuracy))
    if arguments.format == "json":
        print(json.dumps({**_as_json(result), "raw_text_f1": raw}, indent=2))
        return 0
    print(f"{counted(result.words, 'word')}, {result.unknown_words:,} unknown to the model.\n")
    rows = [(column.upper(), *scores) for column, scores in result.accuracy.items()]
    print_table(["accuracy, %", "overall", "known", "unknown"], rows)
    if raw:
        scores = (
            f"{name if name == 'words' else name.upper()} {f1:.2f}" for name, f1 in raw.items()
        )
        print(f"\nFrom raw text: F1 {', '.join(scores)}")
    if result.phrase_f1 is not None:
        print(f"\nNoun phrases: F1 {result.phrase_f1:.2f}")
    print()
    print_table(["tag", "words", "precision", "recall"], result.tags)
    print()
    print_table(["right tag", "tagged as", "words"], result.top_confusions(_CONFUSIONS_SHOWN), 2)
    return 0


def _as_json(result: Evaluation) -> dict[str, object]:
    return {
        "words": result.words,
        "unknown_words": result.unknown_words,
        "accuracy": {column: scores._asdict() for column, scores in result.accuracy.items()},
        "noun_phrase_f1": result.phrase_f1,
        "tags": [score._asdict() for score in result.tags],
        "confusions": [
            {"right": right, "tagged": tagged, "words": words}
            for right, tagged, words in result.top_confusions(_CONFUSIONS_SHOWN)
        ],
    }
