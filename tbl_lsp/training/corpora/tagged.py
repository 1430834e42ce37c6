"""Reads tagged corpora: CoNLL-U, Penn, word/TAG and word_TAG, from files, folders or gzip."""

import hashlib
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from sys import intern
from typing import NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.files import MAX_CORPUS_SIZE, decode, is_within, leads_outside, read_unpacked
from tbl_lsp.tagging.corrections import as_tagged
from tbl_lsp.tagging.labels import NO_TAG, join_label
from tbl_lsp.tagging.tagsets import UPOS_NAMES
from tbl_lsp.text.conllu_lines import conllu_words, split_lines
from tbl_lsp.text.forms import normalise

_NOT_DATA = re.compile(r"\.|(readme|licen[cs]e|contents|contributing|cats\.txt|stats\.xml)", re.I)
_CONLLU_LINE = re.compile(r"1(-\d+)?[\t ]|#\s*(sent_id|text|newdoc|newpar|global)\b")
_TEXT_OR_RANGE = re.compile(
    r"#\s*text\s*=(?P<text>.+)|(?P<first>\d{1,9})-(?P<last>\d{1,9})\t(?P<form>[^\t]+)"
)
_PENN_RULE, _PENN_PHRASE = re.compile(r"\s*={4,}\s*$"), re.compile(r"\s*\[ \S+/\S+ .*\]")
_PENN_CLOSERS = ("''", ")", "-RRB-")


class GoldSentence(NamedTuple):
    forms: list[str]
    labels: list[str]
    heads: list[int]
    """Each word's head, counted from 1, or 0 for the root. Empty if there are no dependencies."""
    relations: list[str]
    text: str = ""
    """The sentence as it was written, if the corpus gives that."""
    multiwords: tuple[tuple[str, int, int], ...] = ()
    """Each written word that stands for several tokens, with their start and end in `forms`."""


class CorpusFile(NamedTuple):
    name: str
    sha256: str


class Corpus(NamedTuple):
    sentences: list[GoldSentence]
    sources: list[CorpusFile]


def all_labels(sentences: Sequence[GoldSentence]) -> list[str]:
    return [label for sentence in sentences for label in sentence.labels]


def read_corpus(paths: Sequence[Path], warn: Callable[[str], None] = lambda _: None) -> Corpus:
    sentences: list[GoldSentence] = []
    sources = []
    for file in (file for path in paths for file in _files(path, warn)):
        named = file in paths
        data = read_unpacked(file, None if named else MAX_CORPUS_SIZE, named=named)
        lines = split_lines(decode(data, str(file)).text)
        read = _conllu if _is_conllu(file, lines) else _penn if _is_penn(lines) else _tagged_text
        sentences += read(lines, str(file))
        sources.append(CorpusFile(file.name, hashlib.sha256(data).hexdigest()))
    if not sentences:
        raise TblError(f"{', '.join(map(str, paths))}: no tagged sentences found")
    return Corpus(_with_upos_in_place(sentences), sources)


def _files(path: Path, warn: Callable[[str], None]) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = sorted(
        file
        for file in path.rglob("*")
        if not file.is_dir() and not any(map(_NOT_DATA.match, file.relative_to(path).parts))
    )
    for link in (file for file in files if not is_within(file, path)):
        warn(leads_outside(link, path))
    files = [file for file in files if is_within(file, path)]
    # A treebank's folder also holds its raw text, scripts and logs.
    return [file for file in files if ".conllu" in file.name.lower()] or files


def _is_conllu(file: Path, lines: list[str]) -> bool:
    starts = (line for line in lines if line.strip())
    first = next((line for line in starts if _CONLLU_LINE.match(line) or line[0] != "#"), "")
    return ".conll" in file.name.lower() or bool(_CONLLU_LINE.match(first))


def _conllu(lines: list[str], name: str) -> Iterator[GoldSentence]:
    labels: dict[tuple[str, str], str] = {}
    for words in conllu_words(lines, name):
        sentence = GoldSentence([], [], [], [], *_as_written(lines, words[0][0], words[-1][0]))
        for number, (_, form, _, upos, xpos, _, head, relation, _, _) in words:
            if (upos, xpos) not in labels:
                labels[upos, xpos] = _label(upos, xpos, f"{name}:{number}")
            sentence.forms.append(intern(as_tagged(normalise(form.strip()))))
            sentence.labels.append(labels[upos, xpos])
            if head.isdecimal() and len(head) < 10 and int(head) <= len(words):
                sentence.heads.append(int(head))
                sentence.relations.append(intern(relation))
            elif head != "_":
                raise TblError(f"{name}:{number}: the head {head!r} is not a word of the sentence")
        whole = len(sentence.heads) == len(words)
        yield sentence if whole else sentence._replace(heads=[], relations=[])


def _as_written(
    lines: list[str], first: int, last: int
) -> tuple[str, tuple[tuple[str, int, int], ...]]:
    """Return the text and multiwords of the sentence on lines `first` to `last`, counted from 1."""
    while first > 1 and lines[first - 2].strip():
        first -= 1
    text, multiwords = "", []
    for line in lines[first - 1 : last]:
        if found := _TEXT_OR_RANGE.match(line):
            if found["text"]:
                text = found["text"].strip()
            elif int(found["first"]):
                multiwords.append(
                    (normalise(found["form"]), int(found["first"]) - 1, int(found["last"]))
                )
    return text, tuple(multiwords)


def _label(upos: str, xpos: str, place: str) -> str:
    tags = ["_".join(tag.split()) or NO_TAG for tag in (upos, xpos)]
    if tags == [NO_TAG, NO_TAG]:
        raise TblError(f"{place}: the word has neither a UPOS nor an XPOS tag")
    return join_label(*tags)


def _tagged_text(lines: list[str], name: str) -> Iterator[GoldSentence]:
    """Read a sentence from each line. A tag follows the last separator, as words may hold one."""
    sample = [item for line in lines[:500] for item in line.split()]
    separator = max("/_", key=lambda mark: sum(mark in item[1:-1] for item in sample))
    for number, line in enumerate(lines, 1):
        sentence = GoldSentence([], [], [], [])
        for item in line.split():
            _add_word(sentence, item, separator, f"{name}:{number}")
        if sentence.forms:
            yield sentence


def _add_word(sentence: GoldSentence, item: str, separator: str, place: str) -> None:
    form, _, tag = item.rpartition(separator)
    if not form or not tag:
        raise TblError(f"{place}: expected word{separator}TAG, found {item[:40]!r}")
    sentence.forms.append(intern(normalise(form.replace("\\/", "/"))))
    sentence.labels.append(intern(join_label(NO_TAG, tag)))


def _is_penn(lines: list[str]) -> bool:
    return any(_PENN_RULE.match(line) or _PENN_PHRASE.match(line) for line in lines[:500])


def _penn(lines: list[str], name: str) -> Iterator[GoldSentence]:
    """Read Penn's tagged files.

    A sentence continues over lines, even blank ones, until a row of "=" or its final punctuation.
    """
    sentence, has_ended = GoldSentence([], [], [], []), False
    for number, line in enumerate([*lines, "===="], 1):
        if _PENN_RULE.match(line):
            yield from [sentence] if sentence.forms else []
            sentence, has_ended = GoldSentence([], [], [], []), False
        elif not line.startswith("*x*"):  # the copyright box
            for item in (item for item in line.split() if item not in ("[", "]")):
                # Where the annotators could not decide, as in "NN|JJ", the first tag is used.
                form, slash, tags = item.replace("\\*", "*").rpartition("/")
                tag = tags.partition("|")[0]
                if has_ended and tag not in (".", *_PENN_CLOSERS):
                    yield sentence
                    sentence, has_ended = GoldSentence([], [], [], []), False
                _add_word(sentence, form + slash + tag, "/", f"{name}:{number}")
                has_ended |= tag == "."


def _with_upos_in_place(sentences: list[GoldSentence]) -> list[GoldSentence]:
    """Move a corpus's only tags from the XPOS column to UPOS, if all of them are UPOS tags."""
    moved = {join_label(NO_TAG, tag): join_label(tag, NO_TAG) for tag in UPOS_NAMES}
    if all(label in moved for sentence in sentences for label in sentence.labels):
        return [s._replace(labels=[moved[label] for label in s.labels]) for s in sentences]
    return sentences
