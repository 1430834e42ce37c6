"""Git commit messages: the subject and body, without comments, trailers or the diff."""

import re

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder, Span
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.comment_text import CommentReader
from tbl_lsp.markup.readers.lines import line_spans

_DIFF = re.compile(r"\S{1,10} -{8,} >8 -{8,}|diff --(?:git|cc) ")
_TRAILER = re.compile(r"(?:[A-Z]\w*(?:-\w+)+|Fixes|Closes|Refs?|Link|Cc|Bug): ")
_OLD_SUBJECT = re.compile(r"""(?:fixup|squash|amend)! |(?:Revert|Reapply) ["“]""")
"""Matches a subject that git copied from another commit, and that must stay as it is."""
_TEMPLATE = re.compile(
    r"""(?<![^\r\n]) ([^\w\s*+-]{1,4}) [ ]
        (?: [^\r\n]{0,100}? ['"«„“]\ ?\1\ ?['"»“”] | -{8,}\ >8 )""",
    re.VERBOSE,
)
"""Finds the comment mark. In every language, git's template quotes it or has a scissors line."""


def read_commit(source: str, own: OwnMarkup, comment_mark: str = "#") -> Prose:
    builder = ProseBuilder(source)
    template = _TEMPLATE.search(source)
    marks = "#", comment_mark, template[1] if template else "#"
    lines: list[Span] = []
    for start, end in line_spans(source):
        if _DIFF.match(source, start, end):
            break
        if source.startswith(marks, start, end):
            builder.comment(start, end)
        elif _OLD_SUBJECT.match(source, start, end):
            lines.append((end, end))
        elif not _TRAILER.match(source, start, end) and (lines or start < end):
            lines.append((start, end))
    CommentReader(builder, Kind.HEADING).read(lines[:1])
    CommentReader(builder, Kind.PARAGRAPH).read(lines[1:])
    return builder.finish()
