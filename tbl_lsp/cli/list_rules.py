"""The `rules` command: lists a tagger model's rules in plain words."""

import argparse
import json

from tbl_lsp.cli.inputs import add_model_option, chosen_model
from tbl_lsp.cli.terminal import printable, styled
from tbl_lsp.tagging.model_file import rule_as_json
from tbl_lsp.tagging.rule_wording import rule_in_words


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--phrases", action="store_true", help="list the noun-phrase rules instead")
    parser.add_argument("--format", choices=["text", "json"], default="text")
    add_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    model = chosen_model(arguments.model)
    phrase_rules = model.chunker.rules if model.chunker else []
    rules = phrase_rules if arguments.phrases else model.rules
    if arguments.format == "json":
        print(json.dumps([{**rule_as_json(rule), "text": rule_in_words(rule)} for rule in rules]))
        return 0
    print(styled("rule     gain  (training words fixed, less those broken)", "bold"))
    for number, rule in enumerate(rules, 1):
        print(f"{number:4}  {rule.gain:7g}  {printable(rule_in_words(rule))}")
    return 0
