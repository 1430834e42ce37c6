"""Reads people's corrections, as sentences before and after."""

import json
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.files import decode, read_bytes
from tbl_lsp.markup.cutting import blocks_in
from tbl_lsp.markup.formats import named_format
from tbl_lsp.tagging.tagger import split_sentences
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.passages import Passage, passages_in
from tbl_lsp.text.tokenizer import token_forms, token_spans

Words = tuple[str, ...]


class Example(NamedTuple):
    """A training example for the scorer: a passage of one sentence, and its corrections."""

    passage: Passage
    corrected: frozenset[Words] = frozenset()
    """For each edit that the sentence needs, its words after that edit alone. Empty if correct."""


class Fixes(NamedTuple):
    examples: list[Example]
    made: Counter[tuple[str, str]]
    """How often each mistake was made, by what was written and what was meant."""
    meant: Counter[str]
    """How often the corrected text has each word. The key "" counts the gaps between words."""


def words_of(text: str) -> Words:
    """Return the text's tokens in lower case, with each contraction whole."""
    words: list[str] = []
    spans, end = token_spans(text), -1
    for form, span in zip(token_forms(text, spans), spans, strict=True):
        is_clitic = span[0] == end and "'" in normalise(form)[:2] and len(form) > 1
        words.append((words.pop() if is_clitic else "") + form.lower())
        end = span[1]
    return tuple(words)


def sentences_of(passage: Passage) -> Iterator[Passage]:
    for number, spans in enumerate(split_sentences(passage.text)[1]):
        yield passage.cut(spans[0][0], spans[-1][1], continues=number > 0)


def _sentences(source: str, language: str) -> list[Passage]:
    blocks = [block for block, _ in blocks_in(source + "\n", named_format(language))]
    return [s for block in blocks for _, p in passages_in(block, source) for s in sentences_of(p)]


def corrected_sentences(path: Path) -> Iterator[tuple[list[Passage], list[Passage]]]:
    """Yield each paragraph's sentences, before and after correction."""
    for number, line in enumerate(
        decode(read_bytes(path, named=True), str(path)).text.split("\n"), 1
    ):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            before, after, language = row["before"], row["after"], row.get("format", "plaintext")
            if not all(isinstance(field, str) for field in (before, after, language)):
                raise TypeError
            yield _sentences(before, language), _sentences(after, language)
        except (ValueError, TypeError, KeyError, RecursionError):
            cause = 'expected a JSON object with the strings "before" and "after"'
            raise TblError(f"{path}:{number}: {cause}") from None
        except TblError as error:
            raise TblError(f"{path}:{number}: {error}") from None


def read_fixes(path: Path) -> Fixes:
    fixes = Fixes([], Counter(), Counter())
    for before, after in corrected_sentences(path):
        fixes.examples.extend(map(Example, after))
        new_words = [words_of(sentence.text) for sentence in after]
        for words in new_words:
            fixes.meant.update(words)
            fixes.meant[""] += len(words)
        if len(before) != len(after):
            continue
        for sentence, new in zip(before, new_words, strict=True):
            old, corrected = words_of(sentence.text), set()
            for change, a, b, c, d in SequenceMatcher(None, old, new, False).get_opcodes():
                if change != "equal":
                    corrected.add(old[:a] + new[c:d] + old[b:])
                    is_repeat = c == d and old[a:b] in (old[2 * a - b : a], old[b : 2 * b - a])
                    fixes.made[" ".join(old[a:b]), " ".join(new[c:d])] += not is_repeat
            if corrected:
                fixes.examples.append(Example(sentence, frozenset(corrected)))
    if not fixes.made:
        raise TblError(f"{path}: it holds no corrections")
    return fixes
