"""Markdown and MDX, parsed by pyromark."""

import re
from bisect import bisect_right
from typing import Any

import pyromark

from tbl_lsp.markup.blocks import OPAQUE, Kind, Prose, ProseBuilder
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.attributes import copy_value
from tbl_lsp.markup.readers.chunk_captions import captions_in
from tbl_lsp.markup.readers.html import INLINE_TAGS, OPAQUE_TAGS, copy_alt_text, copy_html
from tbl_lsp.markup.readers.markdown_containers import mask_containers
from tbl_lsp.markup.readers.markdown_extensions import BREAK, MASKED, SKIP, mask_extensions
from tbl_lsp.markup.readers.utf8 import code_point_finder, parseable

_OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
    | pyromark.Options.ENABLE_HEADING_ATTRIBUTES
    | pyromark.Options.ENABLE_MATH
    | pyromark.Options.ENABLE_GFM
    | pyromark.Options.ENABLE_DEFINITION_LIST
    | pyromark.Options.ENABLE_WIKILINKS
)
_INLINE = frozenset({"Emphasis", "Strong", "Link"})
_OPAQUE = frozenset({"Image", "Strikethrough", "Code", "InlineMath", "DisplayMath"})
_BARE_LINKS = frozenset({"Autolink", "Email", "WikiLink"})
_CONTAINERS = frozenset({"Item", "TableCell", "FootnoteDefinition", "DefinitionList"})
_TAG = re.compile(r"<(/?)([\w-]+)")
_ALT_TEXT = re.compile(rf"!\[([^\[\]`*_<\\{OPAQUE}{SKIP}{BREAK}]+)\](?:\(|\[[^\]])")
"""Matches alt text that has no markup, and is not also the image's reference label."""
_OTHER_LANGUAGE = re.compile(r"""(?i)\slang=["']?(?!en)[a-z]{2}""")
_MDX_CODE = re.compile(r"(?:import|export)\s")
# Appended to the text. If it parses as a paragraph of its own, the text left nothing open.
_PROBE = "\n\nx"


def _any_reference(link: object) -> tuple[str, str]:
    """Treat every link reference as defined, since its definition may be in another section."""
    return "", ""


def _name(tag: Any) -> str:
    return tag if isinstance(tag, str) else str(next(iter(tag)))


class _Reader:
    def __init__(self, source: str, own: OwnMarkup, mdx: bool) -> None:
        self._own, self._mdx = own, mdx
        self._builder = ProseBuilder(source)
        masked, in_container = mask_containers(parseable(source), own)
        self._text, in_extension = mask_extensions(masked, mdx)
        self._is_open = in_container or in_extension
        self._containers = 0
        self._skip_until = 0
        self._open_code_tag = ""

    def read(self) -> Prose:
        text, size = self._text + _PROBE, len(self._text)
        to_offset = code_point_finder(text)
        finished = False
        events: Any = pyromark.events_with_range(
            text, options=_OPTIONS, broken_link_callback=_any_reference
        )
        for event, span in events:
            start, end = to_offset(span["start"]), min(to_offset(span["end"]), size)
            name = _name(event)
            if start >= size:
                finished = finished or event == {"Start": "Paragraph"}
            elif name == "End":
                if start >= self._skip_until or end > self._skip_until:
                    self._end(_name(event[name]))
            elif start >= self._skip_until:
                if name == "Start":
                    self._start(event[name], start, end)
                else:
                    self._leaf(name, event, start, end)
        return self._builder.finish(not finished or self._is_open)

    def _start(self, tag: Any, start: int, end: int) -> None:
        name, builder = _name(tag), self._builder
        # MyST fills in an empty link with its target's title.
        is_bare = name == "Link" and (
            _name(tag[name]["link_type"]) in _BARE_LINKS or self._text.startswith("[]", start)
        )
        if name in _OPAQUE or is_bare:
            builder.opaque(start, end)
            self._skip_until = end
            if name == "Image" and (alt := _ALT_TEXT.match(self._text, start, end)):
                copy_value(builder, *alt.span(1), quote="]")
        elif name == "Link":
            builder.italicise(start + 1, self._text.find("]", start, end))
            if _name(tag[name]["link_type"]).startswith(("Shortcut", "Collapsed")):
                builder.lock(start, end)  # its text is also its label
        elif name == "Emphasis":
            builder.italicise(start + 1, end - 1)
        elif name not in _INLINE:
            self._containers += name in _CONTAINERS
            self._end_block(Kind.HEADING if name == "Heading" else None)
            builder.quotations += name == "BlockQuote"
            if name == "HtmlBlock":
                copy_html(builder, start, end, self._own, self._text)
            is_script = self._mdx and name == "Paragraph" and _MDX_CODE.match(self._text, start)
            if name in ("HtmlBlock", "CodeBlock") or is_script:
                self._skip_until = end

    def _end(self, name: str) -> None:
        if name not in _INLINE:
            self._containers -= name in _CONTAINERS
            self._end_block()
            self._builder.quotations -= name == "BlockQuote"

    def _end_block(self, kind: Kind | None = None) -> None:
        self._open_code_tag = ""
        self._builder.end_block(kind or (Kind.FRAGMENT if self._containers else Kind.PARAGRAPH))

    def _leaf(self, name: str, event: Any, start: int, end: int) -> None:
        if name == "InlineHtml":
            self._inline_html(start, end)
        elif self._open_code_tag:
            return
        elif name == "Text":
            self._copy(event[name], start, end)
        elif name in ("SoftBreak", "HardBreak"):
            while self._text[end : end + 1] in (" ", "\t", ">"):  # the next line's margin
                end += 1
            self._builder.substitute(start, end, " ")
            if name == "HardBreak":
                self._builder.lock(start, end)
        elif name in _OPAQUE:
            self._builder.opaque(start, end)

    def _copy(self, value: str, start: int, end: int) -> None:
        builder = self._builder
        if self._text.startswith("&", start) and value != self._text[start:end]:
            builder.substitute(start, end, value)
            return
        for masked in MASKED.finditer(self._text, start, end):
            builder.copy(start, masked.start())
            start = masked.end()
            if builder.source.startswith("{{< figure ", masked.start()):
                copy_alt_text(builder, *masked.span())
            if masked[0][0] == SKIP:
                builder.comment(*masked.span())
            elif masked[0][0] == BREAK:
                self._end_block(Kind.HEADING if builder.kind is Kind.HEADING else None)
            else:
                builder.opaque(*masked.span())
        builder.copy(start, end)

    def _inline_html(self, start: int, end: int) -> None:
        tag = _TAG.match(self._text, start)
        if not tag:
            self._builder.comment(start, end)
            return
        closing, name = tag[1], tag[2].lower()
        if self._open_code_tag:
            if closing and name == self._open_code_tag:
                self._open_code_tag = ""
        elif name == "br":
            self._end_block(Kind.FRAGMENT)
        elif not closing and _OTHER_LANGUAGE.search(self._text, start, end):
            self._builder.opaque(start, end)
            self._open_code_tag = name
        elif not closing and name not in INLINE_TAGS:
            self._builder.opaque(start, end)
            copy_alt_text(self._builder, start, end)
            self._open_code_tag = name if name in OPAQUE_TAGS else ""


def read_markdown(source: str, own: OwnMarkup, mdx: bool = False) -> Prose:
    prose = _Reader(source, own, mdx).read()
    for caption in captions_in(source) if "```" in source or ":::" in source else ():
        index = bisect_right(prose.blocks, caption.start, key=lambda block: block.start)
        if not index or prose.blocks[index - 1].end <= caption.start:
            prose.blocks.insert(index, caption)
    return prose
