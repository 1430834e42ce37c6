"""HTML, whole or inside Markdown."""

import re
from html import unescape
from html.parser import HTMLParser

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder
from tbl_lsp.markup.plain import copy_text

INLINE_TAGS = frozenset(
    "a abbr acronym b bdi bdo big cite data dfn em font i ins label mark q small span strong time "
    "u wbr".split()
)
OPAQUE_TAGS = frozenset("code kbd samp var tt math svg sub sup del s strike".split())
_HIDDEN_TAGS = frozenset("script style pre textarea template noscript xmp".split())
_OPAQUE_EMPTY_TAGS = frozenset({"img", "input"})
_ITEM_TAGS = frozenset({"li", "dd", "td"})
_FOREIGN_REACH = 5000
_ITALIC_WORD = re.compile(r"(\w{1,40})</(?:em|i)>", re.IGNORECASE)
_TEMPLATE = re.compile(r"\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}")
_KINDS = {"p": Kind.PARAGRAPH, **dict.fromkeys("title h1 h2 h3 h4 h5 h6".split(), Kind.HEADING)}


class _Reader(HTMLParser):
    def __init__(self, builder: ProseBuilder, start: int, text: str) -> None:
        super().__init__(convert_charrefs=False)
        self._builder = builder
        self._line_starts = [start, *(start + match.end() for match in re.finditer("\n", text))]
        self._skipped_tag = ""
        self._skipped_depth = 0
        self._last_block_tag = ""

    def _here(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._skipped_depth:
            self._skipped_depth += tag == self._skipped_tag
            return
        start = self._here()
        end = start + len(self.get_starttag_text() or "")
        if tag in OPAQUE_TAGS or tag in _OPAQUE_EMPTY_TAGS:
            self._builder.opaque(start, end)
        elif tag not in INLINE_TAGS:
            is_item = tag == "p" and self._last_block_tag in _ITEM_TAGS
            self._builder.end_block(Kind.FRAGMENT if is_item else _KINDS.get(tag, Kind.FRAGMENT))
            self._last_block_tag = tag
        elif italic := _ITALIC_WORD.match(self._builder.source, end):
            self._builder.italicise(*italic.span(1))
        language = (dict(attrs).get("lang") or "en").lower()
        # An element that is never closed would hide the rest of the page.
        is_foreign = (
            not language.startswith("en")
            and f"</{tag}" in self._builder.source[end : end + _FOREIGN_REACH]
        )
        if is_foreign and tag in INLINE_TAGS:
            self._builder.opaque(start, end)
        if tag in OPAQUE_TAGS or tag in _HIDDEN_TAGS or is_foreign:
            self._skipped_tag, self._skipped_depth = tag, 1

    def handle_endtag(self, tag: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= tag == self._skipped_tag
        elif tag not in INLINE_TAGS and tag not in _OPAQUE_EMPTY_TAGS:
            self._builder.end_block(Kind.FRAGMENT)
            self._last_block_tag = ""

    def handle_data(self, data: str) -> None:
        if self._skipped_depth:
            return
        start = self._here()
        end = start + len(data)
        for template in _TEMPLATE.finditer(self._builder.source, start, end):
            copy_text(self._builder, [(start, template.start())])
            self._builder.opaque(*template.span())
            start = template.end()
        copy_text(self._builder, [(start, end)])

    def handle_entityref(self, name: str) -> None:
        if not self._skipped_depth:
            start, source = self._here(), self._builder.source
            end = start + len(name) + 1
            end += source.startswith(";", end)
            self._builder.substitute(start, end, unescape(source[start : min(end, start + 40)]))

    def handle_charref(self, name: str) -> None:
        self.handle_entityref(f"#{name}")

    def handle_comment(self, data: str) -> None:
        if not self._skipped_depth:
            self._builder.comment(self._here(), self._here() + len(f"<!--{data}-->"))


def copy_html(builder: ProseBuilder, start: int, end: int) -> None:
    # The parser raises on unknown `<![` sections, and stops at a malformed `&#`.
    text = builder.source[start:end].replace("<![", "<!_")
    text = re.sub(r"&(?=#)(?!#(?:\d{1,8}|[xX][\da-fA-F]{1,8})[^\da-fA-F])", " ", text)
    builder.end_block(Kind.FRAGMENT)
    # Never closed: as in a browser, an unfinished tag hides the rest, and recovery is quadratic.
    _Reader(builder, start, text).feed(text + "<br>")
    builder.end_block()


def read_html(source: str) -> Prose:
    builder = ProseBuilder(source)
    copy_html(builder, 0, len(source))
    return builder.finish()
