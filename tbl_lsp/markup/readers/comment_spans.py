"""Finds the comments and docstrings in source code, with tree-sitter or Pygments."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, NamedTuple

from tbl_lsp.markup.blocks import Span
from tbl_lsp.markup.readers.lines import trim
from tbl_lsp.markup.readers.utf8 import code_point_finder
from tbl_lsp.markup.unchanged import Unchanged

if TYPE_CHECKING:
    from tree_sitter import Language, Tree

_HERE_DOCUMENT = re.compile(r"""(?:[^#<]|(?<=\S)#|<(?!<))*+<<-? *['"\\]?([\w.-]+)""")
_LEXER = "pygments:"
BLOCK_DELIMITERS = {"/*": "*/", "<!--": "-->", "<#": "#>"}
_COMMENT_TOKEN = re.compile(r"Token\.(?:Comment(?!\.Preproc).*|Literal\.String\.Doc)")
_COMMENT_NODES = frozenset({"comment", "line_comment", "block_comment", "documentation_comment"})
_PROBE = b"\n*/"
"""Appended to the source, so that the parser does not search to the end from each unclosed `/*`."""


class Comments(NamedTuple):
    text: str
    """The source, as `parseable` returns it."""
    spans: list[Span]
    tree: Tree | None = None


def find_comments(text: str, grammar: str) -> Comments:
    if grammar.startswith(_LEXER):
        return Comments(text, list(_lexed_comments(text, grammar.removeprefix(_LEXER))))
    from tree_sitter import Parser

    data = text.encode() + _PROBE
    tree = Parser(_language(grammar)).parse(data)
    return Comments(text, list(_parsed_comments(text, tree, grammar, (0, len(data)))), tree)


def guess_comments(old: Comments, text: str, same: Unchanged, grammar: str) -> Comments:
    """Find comments by parsing only around an edit. In broken code, `find_comments` may differ."""
    if old.tree is None:
        return _lexed_again(old, text, same, grammar)
    from tree_sitter import Parser

    start = _place(text, same.head)
    old_end, end = (_place(one, len(one) - same.tail) for one in (old.text, text))
    edited, data = old.tree.copy(), text.encode() + _PROBE
    edited.edit(start[0], old_end[0], end[0], start[1], old_end[1], end[1])
    tree = Parser(_language(grammar)).parse(data, edited)
    changed = edited.changed_ranges(tree)
    low = min([start[0], *(part.start_byte for part in changed)])
    high = max([end[0], *(part.end_byte for part in changed)])
    found = list(_parsed_comments(text, tree, grammar, (low, high)))
    low, high = (len(data[:at].decode(errors="ignore")) for at in (low, high))
    return Comments(text, _spliced(old, len(text), (low, high), found), tree)


def _place(text: str, offset: int) -> tuple[int, tuple[int, int]]:
    """Return a position as tree-sitter wants it: a byte offset, and a row and byte column."""
    before = text[:offset].encode()
    return len(before), (before.count(b"\n"), len(before) - before.rfind(b"\n") - 1)


def _spliced(old: Comments, size: int, read: Span, found: list[Span]) -> list[Span]:
    """Return the old comment spans, with `found` replacing those in the re-read span `read`."""
    low, high = (min(read[0], found[0][0]), max(read[1], found[-1][1])) if found else read
    growth = size - len(old.text)
    before = old.spans[: bisect_left(old.spans, low + (low < read[0]), key=itemgetter(1))]
    after = old.spans[bisect_left(old.spans, (high - growth + (high == read[1]),)) :]
    return before + found + [(start + growth, end + growth) for start, end in after]


def _lexed_again(old: Comments, text: str, same: Unchanged, grammar: str) -> Comments:
    """Lex again from the comment before the edit to the comment after it.

    If the later comment is no longer found, lex the whole text.
    """
    growth = len(text) - len(old.text)
    first = bisect_left(old.spans, same.head, key=itemgetter(1)) - 1
    last = bisect_left(old.spans, (len(old.text) - same.tail + 1,))
    following = [(start + growth, end + growth) for start, end in old.spans[last : last + 1]]
    low, high = (
        old.spans[first][0] if first >= 0 else 0,
        following[0][1] if following else len(text),
    )
    found = [
        (low + start, low + end) for start, end in find_comments(text[low:high], grammar).spans
    ]
    if following and found[-1:] != following:
        return find_comments(text, grammar)
    return Comments(text, _spliced(old, len(text), (low, high), found))


@cache
def _language(grammar: str) -> Language:
    from tree_sitter import Language

    if grammar in ("typescript", "tsx"):
        return Language(getattr(import_module("tree_sitter_typescript"), f"language_{grammar}")())
    return Language(import_module(f"tree_sitter_{grammar}").language())


def _without_here_documents(script: str) -> str:
    """Blank out a shell script's here-documents.

    The lexer misreads a quoted delimiter, and searches to the end for a delimiter that is missing.
    """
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
    low = high = 0
    for start, kind, value in get_lexer_by_name(language).get_tokens_unprocessed(f"{plain}\n"):
        if not _COMMENT_TOKEN.fullmatch(str(kind)):
            continue
        # Some lexers give one comment as many tokens.
        if start > high or not _is_unfinished(text, low, high):
            yield from [trim(text, (low, high))[1:]] if low < high else []
            low = start
        high = min(start + len(value), len(text))
    yield from [trim(text, (low, high))[1:]] if low < high else []


def _is_unfinished(text: str, start: int, end: int) -> bool:
    for opener, closer in BLOCK_DELIMITERS.items():
        if text.startswith(opener, start, end):
            return not text.endswith(closer, start + len(opener), end)
    return start < end and not text.endswith("\n", start, end)


def _parsed_comments(text: str, tree: Tree, grammar: str, within: Span) -> Iterator[Span]:
    """Yield the comments and docstrings that touch the byte range `within`."""
    to_offset, (low, high) = code_point_finder(text), within
    pending, size = [tree.root_node], len(text.encode())
    while pending:
        node = pending.pop()
        (start, end), children = node.byte_range, node.children
        is_bare_string = node.type == "expression_statement" and [c.type for c in children] == [
            "string"
        ]
        if node.type in _COMMENT_NODES or (is_bare_string and grammar == "python"):
            if start < size:
                yield trim(text, (to_offset(start), min(to_offset(end), len(text))))[1:]
        else:
            if start < low or end > high:
                first = bisect_left(children, low, key=attrgetter("end_byte"))
                children = children[
                    first : bisect_right(children, high, key=attrgetter("start_byte"))
                ]
            pending += reversed(children)
