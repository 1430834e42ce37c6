"""The values in YAML or TOML front matter that readers see, such as the title."""

import re

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.lines import copy_lines, line_spans, trim

_VALUE = re.compile(
    r"""(?<![^\r\n])
        (?: (?P<title>title|subtitle) | description|summary|abstract|excerpt|tagline|caption )
        [ \t]* (?P<sign>[:=]) [ \t]*
        (?: \"{3}(?P<long>(?:[^"\\]|\\.|"(?!""))*+)\"{3}
          | "(?P<double>(?:[^"\\]|\\.)*+)"
          | '(?P<single>(?:[^']|'')*+)'
          | (?<=[ \t]) (?: [|>][+\d-]*[ \t]* (?P<block>(?:[\r\n]++[ \t][^\r\n]*)++)
                         | (?P<plain>\w(?:[^\r\n\#]|(?<=\S)\#|[\r\n]++(?=[ \t]))*+) ) )
      | (?P<comment>(?<![^\s])\#[^\r\n]*)""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_INLINE = re.compile(
    r"""`[^`]{1,200}` | \{\{[^{}]{0,200}\}\} | \$[^$]{1,200}\$ | <[^<>]{1,200}>
      | (?P<apostrophe>'') | (?P<escape>\\(?:u[\da-fA-F]{4}|.))
      | (?P<unseen>\* | \[(?=[^\[\]]{1,200}\]\() | \]\([^()\s]{1,300}\))""",
    re.VERBOSE,
)


def read_front_matter(source: str, own: OwnMarkup) -> Prose:
    builder = ProseBuilder(source)

    def inline(match: re.Match[str]) -> None:
        if match.lastgroup == "apostrophe" or match[0] in ('\\"', "\\n"):
            builder.substitute(*match.span(), {"''": "'", '\\"': '"'}.get(match[0], " "))
        elif match.lastgroup != "unseen":
            builder.opaque(*match.span())

    for value in _VALUE.finditer(source):
        style = value.lastgroup or ""
        if style == "comment":
            builder.comment(*value.span())
            continue
        builder.end_block(Kind.HEADING if value["title"] else Kind.FRAGMENT)
        # TOML has no way to put an apostrophe between single quotes.
        apostrophe = "'" if style != "single" else "''" if value["sign"] == ":" else "’"
        builder.escapes = (("'", apostrophe),)
        lines = (trim(source, line)[1:] for line in line_spans(source, *value.span(style)))
        copy_lines(builder, [(start, end) for start, end in lines if start < end], _INLINE, inline)
        builder.end_block()
    return builder.finish()._replace(stands_apart=True)
