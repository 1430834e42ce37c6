"""Git commit messages: the subject and body, without comments, trailers or the diff."""

import re

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder, Span
from tbl_lsp.markup.comment_text import CommentReader
from tbl_lsp.markup.lines import line_spans

_DIFF = re.compile(r". -{8,} >8 -{8,}|diff --(?:git|cc) ")
_TRAILER = re.compile(r"(?:[A-Z]\w*(?:-\w+)+|Fixes|Closes|Refs?|Link|Cc|Bug): ")


def read_commit(source: str) -> Prose:
    builder = ProseBuilder(source)
    lines: list[Span] = []
    for start, end in line_spans(source):
        if _DIFF.match(source, start, end):
            break
        if source.startswith("#", start, end):
            builder.comment(start, end)
        elif not _TRAILER.match(source, start, end) and (lines or start < end):
            lines.append((start, end))
    CommentReader(builder, Kind.HEADING).read(lines[:1])
    CommentReader(builder, Kind.PARAGRAPH).read(lines[1:])
    return builder.finish()
