"""Comments and docstrings in source code, found with tree-sitter or with Pygments."""

import re
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from tbl_lsp.markup.blocks import Prose, ProseBuilder, Span
from tbl_lsp.markup.comment_text import CommentReader
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.lines import line_spans, trim
from tbl_lsp.markup.utf8 import code_point_finder, parseable

if TYPE_CHECKING:
    from tree_sitter import Language

_HERE_DOCUMENT = re.compile(r"""(?:[^#<]|(?<=\S)#|<(?!<))*+<<-? *['"\\]?([\w.-]+)""")
_LEXER = "pygments:"
_COMMENT_NODES = frozenset({"comment", "line_comment", "block_comment", "documentation_comment"})
_LINE_MARKER = re.compile(r"#+:?|//[/!]*<?|--(?!\[=*\[)-*")
_LONG_COMMENT = re.compile(r"--\[(=*)\[|=begin")
"""Lua's and Ruby's."""
_BLOCK_OPENER = re.compile(r"/\*[*!]*")
# Not '...': a fix that adds an apostrophe would end the string.
_DOCSTRING_OPENER = re.compile(r"[rRuU]?(\"\"\"|'''|\")")
_STAR = re.compile(r"\s*\*+(?=\s|$)")
_ONE_LINE_BREAK = re.compile(r"[ \t]*\r?\n[ \t]*")


@cache
def _language(grammar: str) -> "Language":
    from tree_sitter import Language

    if grammar in ("typescript", "tsx"):
        return Language(getattr(import_module("tree_sitter_typescript"), f"language_{grammar}")())
    return Language(import_module(f"tree_sitter_{grammar}").language())


def _without_here_documents(script: str) -> str:
    """The lexer misreads one with a quoted name, and searches to the end for an unclosed one."""
    lines = script.split("\n")
    last_use = {line.strip(): number for number, line in enumerate(lines)}
    closer = ""
    for number, line in enumerate(lines):
        if closer:
            closer, lines[number] = closer * (line.strip() != closer), " " * len(line)
        elif "<<" in line:
            opener = _HERE_DOCUMENT.match(line)
            closer = opener[1] if opener and last_use.get(opener[1], 0) > number else ""
            lines[number] = line.replace("<<", "  ")
    return "\n".join(lines)


def _lexed_comments(text: str, language: str) -> Iterator[Span]:
    from pygments.lexers import get_lexer_by_name

    plain = _without_here_documents(text) if language == "bash" else text
    for start, kind, value in get_lexer_by_name(language).get_tokens_unprocessed(f"{plain}\n"):
        if str(kind).startswith("Token.Comment"):
            yield trim(text, (start, min(start + len(value), len(text))))[1:]


def _comment_spans(text: str, grammar: str) -> Iterator[Span]:
    from tree_sitter import Parser

    if grammar.startswith(_LEXER):
        yield from _lexed_comments(text, grammar.removeprefix(_LEXER))
        return
    to_offset = code_point_finder(text)
    # The added closer spares the parser a search to the end from each unclosed comment.
    pending = [Parser(_language(grammar)).parse(f"{text}\n*/".encode()).root_node]
    while pending:
        node = pending.pop()
        children = node.children
        bare_string = node.type == "expression_statement" and [c.type for c in children] == [
            "string"
        ]
        if node.type in _COMMENT_NODES or (bare_string and grammar == "python"):
            _, start, end = trim(text, (to_offset(node.start_byte), to_offset(node.end_byte)))
            yield start, end
        else:
            pending += reversed(children)


def _inner_lines(text: str, start: int, end: int) -> list[Span]:
    """The lines of a block comment or docstring, without its delimiters and stars."""
    if opener := _BLOCK_OPENER.match(text, start, end):
        inner = text[opener.end() : end].removesuffix("/").rstrip("*")
        lines = line_spans(text, opener.end(), opener.end() + len(inner))
        stars = [_STAR.match(text, *line) for line in lines]
        return [(star.end() if star else a, b) for star, (a, b) in zip(stars, lines, strict=True)]
    if opener := _LONG_COMMENT.match(text, start, end):
        closer = "=end" if opener[1] is None else f"]{opener[1]}]"
        return line_spans(text, opener.end(), max(text.rfind(closer, start, end), opener.end()))
    if opener := _DOCSTRING_OPENER.match(text, start, end):
        return line_spans(text, opener.end(), max(opener.end(), end - len(opener[1])))
    return []


def _groups(text: str, grammar: str) -> Iterator[tuple[list[Span], bool]]:
    """Each comment's lines, and whether they share a margin. Line comments run together."""
    run: list[Span] = []
    run_marker = ""
    for start, end in _comment_spans(text, grammar):
        marker = _LINE_MARKER.match(text, start, end)
        adjacent = run and _ONE_LINE_BREAK.fullmatch(text, run[-1][1], start)
        if run and not (adjacent and marker and marker[0] == run_marker):
            yield run, True
            run = []
        if marker:
            run.append((marker.end(), end))
            run_marker = marker[0]
        else:
            yield _inner_lines(text, start, end), False
    yield run, True


def read_code(source: str, own: OwnMarkup, grammar: str) -> Prose:
    builder = ProseBuilder(source)
    for lines, share_margin in _groups(parseable(source), grammar):
        if not share_margin:
            lines = _dedent(source, lines)
        CommentReader(builder, own=own).read(lines)
    return builder.finish()


def _dedent(source: str, lines: list[Span]) -> list[Span]:
    """Line up the later lines with the first, which starts beside the delimiter."""
    trimmed = [trim(source, line) for line in lines]
    margins = (a - line[0] for line, (_, a, b) in zip(lines[1:], trimmed[1:], strict=True) if a < b)
    margin = min(margins, default=0)
    return [t[1:] for t in trimmed[:1]] + [(min(a + margin, b), b) for a, b in lines[1:]]
