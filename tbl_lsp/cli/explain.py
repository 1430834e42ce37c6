"""The `explain` command: says why each word of a sentence got its tag."""

import argparse

from tbl_lsp.cli.inputs import add_model_option, chosen_model
from tbl_lsp.cli.terminal import printable, styled
from tbl_lsp.tagging.explanation import explain
from tbl_lsp.tagging.tagger import tag_passages
from tbl_lsp.text.passages import Passage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sentence", nargs="+", metavar="SENTENCE")
    add_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    passage = Passage(" ".join(arguments.sentence))
    for sentence in tag_passages(chosen_model(arguments.model), [passage], history=True)[0]:
        for word, tag, name, facts, steps, details in map(explain, sentence.tokens):
            print(styled(printable(word), "bold"), printable(f" {tag}  {name}"))
            for fact in facts:
                print("   ", styled(printable(fact), "dim"))
            for step in steps:
                print("   ", printable(step))
            for detail in details:
                print("   ", styled(printable(detail), "dim"))
    return 0
