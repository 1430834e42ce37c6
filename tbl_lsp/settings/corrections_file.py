"""A project's corrected tags: sentences in CoNLL-U, with each corrected word marked."""

import re
from pathlib import Path

from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, locked, read_document, write_atomically
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.tagging.corrections import CODE_FORM, Correction
from tbl_lsp.tagging.guesser_features import FIRST
from tbl_lsp.tagging.labels import NO_TAG, join_label, split_label
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.conllu_lines import conllu_words, split_lines
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.line_index import LineIndex

CORRECTIONS_FILE = "tbl-lsp-tags.conllu"
_VERSION = 1
_HEADER = [
    f"# tbl-lsp corrections = {_VERSION}",
    "# The tagger follows each word that is marked Corrected=Yes. To undo, delete its sentence.",
]
_VERSION_LINE = re.compile(r"#\s*tbl-lsp corrections\s*=\s*(.*?)\s*")
_MARK = "Corrected=Yes"
_FORM, _UPOS, _XPOS, _MISC = 1, 3, 4, 9


def _lines(text: str, path: Path) -> list[str]:
    lines = split_lines(text)
    for number in (n for n, line in enumerate(lines, 1) if line.startswith("<<<<<<< ")):
        raise TblError(
            f"{path}:{number}: a merge conflict. Keep the sentences of both sides, "
            "with a blank line between them"
        )
    for found in filter(None, map(_VERSION_LINE.fullmatch, lines)):
        if found[1] != str(_VERSION):
            raise TblError(f"{path}: its format is version {found[1][:20]}; upgrade tbl-lsp")
    return lines


def _forms(words: list[tuple[int, list[str]]]) -> tuple[str, ...]:
    return tuple(normalise(columns[_FORM].strip()) for _, columns in words)


def read_corrections(path: Path) -> list[Correction]:
    corrections = []
    for words in conllu_words(_lines(read_document(path).text, path), str(path)):
        forms = _forms(words)
        for position, (line, columns) in enumerate(words):
            if _MARK in columns[_MISC].split("|"):
                label = join_label(*(columns[n].strip() or NO_TAG for n in (_UPOS, _XPOS)))
                corrections.append(Correction(forms, position, label, line))
    return corrections


def _form(token: Token) -> str:
    """Return a token's form as the tagger saw it."""
    return CODE_FORM if OPAQUE in token.text else token.entry.key.removeprefix(FIRST)


def _sentence(tokens: list[Token]) -> list[str]:
    text = tokens[0].text_through(tokens[-1]).replace(OPAQUE, CODE_FORM)
    rows = [
        "\t".join([str(number), _form(token), "_", *split_label(token.label), *"_____"])
        for number, token in enumerate(tokens, 1)
    ]
    return [f"# text = {' '.join(text.split())}", *rows]


def record_correction(path: Path, token: Token, label: str) -> None:
    """Save a token's corrected label, and leave the rest of the file as it is.

    If the file already has the token's sentence, change it in place. Otherwise append it.
    """
    with locked(path):
        old = read_document(path) if path.exists() else Decoded("", "utf-8")
        write_atomically(path, _with_correction(old, path, token, label))


def _with_correction(old: Decoded, path: Path, token: Token, label: str) -> bytes:
    before = list(token.before())[::-1]
    tokens = [*before, token, *token.after()]
    lines = _lines(old.text.rstrip(), path)
    sentences = list(conllu_words(lines, str(path)))
    forms = tuple(map(_form, tokens))
    if (words := next((words for words in sentences if _forms(words) == forms), None)) is None:
        lines = [*([*lines, ""] if old.text.strip() else _HEADER), *_sentence(tokens)]
        *_, words = conllu_words(lines, str(path))
    line, columns = words[len(before)]
    columns[_UPOS], columns[_XPOS] = split_label(label)
    notes = [note for note in columns[_MISC].split("|") if note not in (NO_TAG, _MARK)]
    columns[_MISC] = "|".join([*notes, _MARK])
    lines[line - 1] = "\t".join(columns)
    try:
        return old.encode(LineIndex(old.text).newline.join([*lines, "", ""]))
    except UnicodeEncodeError:
        raise TblError(f"{path}: cannot write this sentence in {old.encoding}") from None
