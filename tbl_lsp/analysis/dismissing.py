"""Works out how to dismiss a single hint: by an ignore comment, or by a phrase to accept."""

import re
from collections.abc import Iterator
from itertools import product

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.comment_trial import silences_only
from tbl_lsp.analysis.reading.phrases import phrase_of, phrases_at, words_around
from tbl_lsp.analysis.tagged_words import tagged_sentences
from tbl_lsp.hints.catalogue import check_for
from tbl_lsp.hints.finding import Finding
from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.markup.formats import ASCIIDOC, COMMIT, HTML, LATEX, ORG, PLAIN, RST, Format
from tbl_lsp.markup.readers.lines import BULLET, trim
from tbl_lsp.tagging.tokens import Token
from tbl_lsp.text.forms import normalise
from tbl_lsp.text.line_index import LineIndex

_IN_TITLE = re.compile(r"[^<]{0,1000}</title", re.IGNORECASE)
_MOST_WORDS_BESIDE = 4
_SHAPES = sorted(product(range(_MOST_WORDS_BESIDE + 1), repeat=2), key=sum)
"""Pairs of how many words a phrase takes before and after the hint's word, shortest first."""
_LONGEST_PHRASE = 80
_PARAGRAPH = 2000
"""In characters: how far to look for other hints that a comment could silence too."""
_LEANS_FORWARD = "DET ADP AUX PRON"
"""The tags of words that belong with the next word rather than the previous word."""


def ignore_comment(analysis: Analysis, lines: LineIndex, hint: Finding) -> tuple[int, str] | None:
    """Return the offset and text of a comment that silences a hint and changes nothing else."""
    line_end = lines.span(lines.line_of(hint.start))[1]
    if (prose_end := place_for_comment(analysis, hint.start, line_end)) is None:
        return None
    phrase = _telling_phrase(analysis, hint, prose_end)
    what = f"{hint.code} in ({phrase})" if phrase else hint.code
    insertions = _insertions(lines, analysis.format, what, hint.start, prose_end)
    return next((new for new in insertions if silences_only(analysis, hint, *new)), None)


def place_for_comment(analysis: Analysis, position: int, line_end: int) -> int | None:
    """Return where the prose at `position` stops on its line, or None inside a quoted value."""
    blocks = [placed[:2] for placed in analysis.outline.passages_in(position, position + 1)]
    ends = [
        offset + piece.end
        for offset, block in blocks
        for piece in block.pieces
        if offset + piece.start < line_end and not block.escapes
        if piece.copied or analysis.format.is_code or offset + piece.start <= position
    ]
    is_in_quotes = any(block.escapes for _, block in blocks)
    if is_in_quotes and not position < max(ends, default=0) <= line_end:
        return None
    return min(max(ends, default=position), line_end)


def _telling_phrase(analysis: Analysis, hint: Finding, prose_end: int) -> str:
    """Return the shortest phrase that identifies this hint and no other hint nearby.

    The phrase has at least two words, unless the line has only one.
    """
    source = analysis.source
    words, index = words_around(source, hint.start, hint.end)
    texts = [word[0] for word in words if word.end() <= prose_end]
    taken = {
        phrase
        for other in analysis.findings()
        if other.code == hint.code and 0 < abs(other.start - hint.start) < _PARAGRAPH
        for phrase in phrases_at(source, other.start, other.end, 2 * _MOST_WORDS_BESIDE + 1)
    }
    phrases = [
        " ".join(texts[index - before : index + after + 1])
        for before, after in _SHAPES
        if before <= index < len(texts) - after
    ]
    phrases = [phrase for phrase in phrases[1:] or phrases if len(phrase) <= _LONGEST_PHRASE]
    return min(phrases, key=lambda phrase: phrase_of(phrase) in taken, default="")


def _insertions(
    lines: LineIndex, format: Format, what: str, start: int, prose_end: int
) -> Iterator[tuple[int, str]]:
    """Yield the offset and text of each way to write the comment in this format, the best first."""
    source, line = lines.text, lines.line_of(start)
    comment, wider = (
        format.comment % f"tbl-lsp: {action} {what}" for action in ("ignore", "ignore-paragraph")
    )
    if format in (PLAIN, COMMIT, LATEX, ASCIIDOC):
        yield lines.starts[line], comment + lines.newline
        yield lines.starts[_first_of_paragraph(lines, line)], wider + lines.newline
    elif format is RST:  # reStructuredText has no comments within a paragraph
        indent, text_start, end = trim(source, lines.span(_first_of_paragraph(lines, line)))
        if bullet := BULLET.match(source, text_start, end):
            indent, text_start = indent + len(bullet[0]), bullet.end()
        yield text_start, wider + lines.newline * 2 + " " * indent
    elif not (format is HTML and _IN_TITLE.match(source, prose_end)):  # a comment there would show
        line_end = trim(source, lines.span(line))[2]
        # Org's emphasis counts only between spaces or marks, so a comment must not touch it.
        places = [line_end] if format is ORG else [prose_end, line_end][: 2 - format.is_code]
        for at, gap in product(dict.fromkeys(places), ("", " ")):
            if not source.endswith("\\", 0, at):
                yield at, gap + comment


def _first_of_paragraph(lines: LineIndex, line: int) -> int:
    while line and lines.text[slice(*lines.span(line - 1))].strip():
        if BULLET.match(lines.text, *trim(lines.text, lines.span(line))[1:]):
            break
        line -= 1
    return line


def phrase_to_accept(analysis: Analysis, hint: Finding) -> str | None:
    """Return the hint's words as a phrase for the `accept` setting, or None if none is suitable.

    A single word is joined by a neighbour, or else it would be accepted everywhere.
    """
    tokens = [
        word.token
        for sentence in tagged_sentences(analysis, hint.start, hint.end)
        for word in sentence
        if word.start < hint.end and hint.start < word.end
    ]
    if (
        check_for(hint.code).answered_by
        or not tokens
        or tokens[0].sentence is not tokens[-1].sentence
    ):
        return None
    first, last = _written_word(tokens[0])[0], _written_word(tokens[-1])[1]
    if first.upos == "PUNCT" and first.touches_prev:
        first = _written_word(first.prev)[0]
    if last.next.touches_prev and last.next.word[:1].isalnum():
        last = _written_word(last.next)[1]
    if len(first.text_through(last).split()) == 1:
        has_before, has_after = (
            t.word[:1].isalnum() and not t.is_opaque for t in (first.prev, last.next)
        )
        is_leaning = first.matches(_LEANS_FORWARD) or not has_before
        if has_after and is_leaning:
            last = _written_word(last.next)[1]
        elif has_before:
            first = _written_word(first.prev)[0]
        else:
            return None
    phrase = " ".join(first.text_through(last).replace("’", "'").split())
    is_plain = phrase.isprintable() and phrase == normalise(phrase) and OPAQUE not in phrase
    return phrase if is_plain and len(phrase) <= _LONGEST_PHRASE else None


def _written_word(token: Token) -> tuple[Token, Token]:
    """Return the first and last tokens of a word such as "didn't" or "well-known"."""

    def is_joined(later: Token) -> bool:
        has_hyphen = later.touches_prev and "-" in (later.word, later.prev.word)
        return later.ends_contraction or has_hyphen

    first = next((t for t in (token, *token.before()) if not is_joined(t)), token)
    return first, next((t for t in (token, *token.after()) if not is_joined(t.next)), token)
