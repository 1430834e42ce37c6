"""The `compare` command: trains and scores the reference taggers beside ours."""

import argparse
import json
from pathlib import Path

from tbl_lsp.cli.terminal import print_table, warn, with_progress
from tbl_lsp.training.corpora.tagged import read_corpus
from tbl_lsp.training.evaluation.comparison import TAGGERS, compare


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("train", type=Path, metavar="TRAIN")
    parser.add_argument("test", type=Path, metavar="TEST")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    parser.add_argument(
        "--decoder",
        choices=["viterbi", "beam", "greedy"],
        default="viterbi",
        help="how the HMM and the MEMM choose a sequence of tags",
    )


def run(arguments: argparse.Namespace) -> int:
    training, test = read_corpus([arguments.train], warn), read_corpus([arguments.test], warn)
    names = with_progress(TAGGERS, "Comparing", "taggers")
    scores = [score for name in names for score in compare(name, training, test, arguments.decoder)]
    if arguments.format == "json":
        print(json.dumps([score._asdict() for score in scores], indent=2))
    else:
        print_table(["tagger", "accuracy, %", "unknown, %", "training, s", "words/s"], scores)
    return 0
