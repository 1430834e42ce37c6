"""The `tag` command: prints each word's part of speech."""

import argparse
import json
import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from conllu.models import Metadata, TokenList
from conllu.models import Token as Row

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.analyser import Analyser
from tbl_lsp.analysis.tagged_words import Word, tagged_sentences
from tbl_lsp.cli.inputs import (
    STDIN,
    add_language_option,
    add_model_option,
    chosen_model,
    read_input,
)
from tbl_lsp.cli.terminal import keep_line_ends, printable
from tbl_lsp.files import decode, read_bytes
from tbl_lsp.markup.formats import PLAIN, for_tagging, format_for_file, named_format
from tbl_lsp.settings.schema import Settings
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.labels import main_tag, split_label
from tbl_lsp.tagging.model import Model
from tbl_lsp.text.conllu_lines import conllu_words, split_lines
from tbl_lsp.text.forms import normalise

_COLUMNS = "id form lemma upos xpos feats head deprel deps misc".split()


class _Tagged(NamedTuple):
    text: str
    label: str
    start: int | None = None
    end: int | None = None
    stands_for: str = ""
    """The word that a part of a contraction stands for, such as "à" or "le" in French "au"."""

    @property
    def form(self) -> str:
        return self.stands_for or self.text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", default=STDIN, metavar="FILE", help="default: stdin")
    parser.add_argument(
        "--input",
        choices=["text", "conllu"],
        default="text",
        help="conllu keeps the given tokens and fills in UPOS and XPOS",
    )
    parser.add_argument(
        "--format", choices=["text", "conllu", "json"], help="default: the same as --input"
    )
    add_language_option(parser)
    add_model_option(parser)


def run(arguments: argparse.Namespace) -> int:
    model, name = chosen_model(arguments.model), arguments.file
    output = arguments.format or arguments.input
    if output == "conllu":
        keep_line_ends()
    if arguments.input == "conllu":
        data = sys.stdin.buffer.read() if name == STDIN else read_bytes(Path(name), named=True)
        name = "stdin" if name == STDIN else name
        lines = split_lines(decode(data, name).text)
        sentences = _retag(lines, name, model)
        if output == "conllu":
            print(_composed("\n".join(lines).rstrip("\n")), end="\n\n" if sentences else "")
            return 0
    else:
        by_name = format_for_file(Path(name)) or PLAIN
        format = named_format(arguments.language) if arguments.language else by_name
        source = read_input(name).text
        words = list(
            tagged_sentences(Analysis(Analyser(model, Settings()), for_tagging(format), source))
        )
        sentences = [[_tagged(word, source) for word in sentence] for sentence in words]
        if output == "conllu":
            for number, (sentence, tagged) in enumerate(zip(words, sentences, strict=True), 1):
                print(_composed(_as_conllu(number, sentence, tagged)), end="")
            return 0
    if output == "json":
        print(json.dumps([[_as_json(word) for word in sentence] for sentence in sentences]))
    else:
        for tagged in sentences:
            print(printable(" ".join(f"{word.form}/{main_tag(word.label)}" for word in tagged)))
    return 0


def _composed(conllu: str) -> str:
    """Return the text in Unicode NFC, which CoNLL-U requires."""
    return unicodedata.normalize("NFC", conllu)


def _tagged(word: Word, source: str) -> _Tagged:
    text = source[word.start : word.end] if word.token.is_opaque else word.token.text
    token, key = word.token, word.token.entry.key.removeprefix(FIRST)
    is_part = token.ends_contraction or token.next.ends_contraction
    stands_for = key if is_part and key.lower() != normalise(text).lower() else ""
    return _Tagged(" ".join(text.split()), token.label, word.start, word.end, stands_for)


def _retag(lines: list[str], name: str, model: Model) -> list[list[_Tagged]]:
    """Fill in the tags in place, leaving every other line and column as it is."""
    sentences = list(conllu_words(lines, name))
    forms = [[normalise(columns[1].strip()) for _, columns in words] for words in sentences]
    labels = iter(model.tag(forms, phrases=False).labels)
    tagged: list[list[_Tagged]] = []
    for words in sentences:
        tagged.append([])
        for (number, columns), label in zip(words, labels, strict=False):
            columns[3:5] = split_label(label)
            lines[number - 1] = "\t".join(columns)
            tagged[-1].append(_Tagged(columns[1], label))
    return tagged


def _as_json(word: _Tagged) -> dict[str, object]:
    upos, xpos = split_label(word.label)
    return {"text": word.text, "upos": upos, "xpos": xpos, "start": word.start, "end": word.end}


def _written_words(sentence: list[Word]) -> Iterator[range]:
    """Yield the range of token indices for each written word: "didn't" has two tokens."""
    starts = [n for n, word in enumerate(sentence) if not word.token.ends_contraction]
    return map(range, starts, [*starts[1:], len(sentence)])


def _as_conllu(number: int, sentence: list[Word], tagged: list[_Tagged]) -> str:
    def row(**columns: Any) -> Row:
        return Row({**dict.fromkeys(_COLUMNS), **columns})

    rows, text = [], ""
    for parts in _written_words(sentence):
        form = "".join(tagged[n].text for n in parts)
        joined = sentence[parts[-1]].token.next.touches_prev
        text += form + ("" if joined else " ")
        misc = {"SpaceAfter": "No"} if joined else None
        if len(parts) > 1:
            rows.append(row(id=(parts.start + 1, "-", parts.stop), form=form, misc=misc))
            misc = None
        for n in parts:
            upos, xpos = split_label(tagged[n].label)
            rows.append(
                row(
                    id=n + 1,
                    form=tagged[n].form,
                    upos=upos,
                    xpos=xpos,
                    misc=misc,
                )
            )
    return TokenList(rows, Metadata(sent_id=str(number), text=text.rstrip())).serialize()
