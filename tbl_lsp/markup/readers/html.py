"""HTML, whole or inside Markdown."""

import re
from html import unescape
from html.parser import HTMLParser

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.attributes import copy_value
from tbl_lsp.markup.readers.markdown_containers import mask_shortcodes
from tbl_lsp.markup.readers.markdown_extensions import BREAK
from tbl_lsp.markup.readers.plain import copy_text

INLINE_TAGS = frozenset(
    "a abbr acronym b bdi bdo big cite data dfn em font i ins label mark q small span strong time "
    "u wbr".split()
)
OPAQUE_TAGS = frozenset("code kbd samp var tt math svg sub sup del s strike".split())
_HIDDEN_TAGS = frozenset("script style pre textarea template noscript xmp".split())
_OPAQUE_EMPTY_TAGS = frozenset({"img", "input"})
_EMPTY_TAGS = frozenset("area base br col embed hr img input link meta source track wbr".split())
_MAY_BE_CODE = frozenset("span a div table blockquote em strong b i".split())
_CODE_CLASS = re.compile(
    r"""(?i)(?:source-?|inline-?)?code(?:-?block)?|literal(?:-block|layout)?|pre|s?tt|mono(?:space)?
      |verbatim|(?:program)?listing|screen|command|filename|option|varname|math|katex|mermaid
      |highlight-\S+|language-\S+|notranslate|(?-i:Rkt[A-Z]\w*|SCodeFlow)""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(r"""(?<=\s)([\w:-]{1,40})\s?=\s?("[^"]*"|'[^']*')""")
_DESCRIPTION = re.compile(r"""<meta\s[^<>]{0,1000}?\bname=["']?description\b""", re.IGNORECASE)
_MASKED_CODE = re.compile(f"{BREAK}(?:[\\s>]{{0,200}}{BREAK}){{3,}}+")
_ITEM_TAGS = frozenset({"li", "dd", "td"})
_FOREIGN_REACH = 5000
_ITALIC_WORD = re.compile(r"(\w{1,40})</(?:em|i)>", re.IGNORECASE)
_TEMPLATE = re.compile(r"\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}")
_KINDS = {"p": Kind.PARAGRAPH, **dict.fromkeys("title h1 h2 h3 h4 h5 h6".split(), Kind.HEADING)}


class _Reader(HTMLParser):
    def __init__(self, builder: ProseBuilder, start: int, text: str, own: OwnMarkup) -> None:
        super().__init__(convert_charrefs=False)
        self._builder, self._own = builder, own
        self._line_starts = [start, *(start + match.end() for match in re.finditer("\n", text))]
        self._skipped_tag = ""
        self._skipped_depth = 0
        self._last_block_tag = ""
        self._end = start + len(text)
        self._may_be_foreign = False
        self.is_finished = False
        """Whether nothing is left open that would change how a following block tag is read."""

    def _here(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._skipped_depth:
            self._skipped_depth += tag == self._skipped_tag
            return
        start = self._here()
        if start == self._end:
            is_inside = self._builder.quotations or self._last_block_tag in _ITEM_TAGS
            self.is_finished = not (is_inside or self._may_be_foreign)
        end = start + len(self.get_starttag_text() or "")
        copy_alt_text(self._builder, start, end)
        is_code = tag not in _EMPTY_TAGS and self._is_code(tag, dict(attrs).get("class") or "")
        if tag in OPAQUE_TAGS or tag in _OPAQUE_EMPTY_TAGS or (is_code and tag in INLINE_TAGS):
            self._builder.opaque(start, end)
        elif tag not in INLINE_TAGS:
            is_item = tag == "p" and self._last_block_tag in _ITEM_TAGS
            self._builder.end_block(Kind.FRAGMENT if is_item else _KINDS.get(tag, Kind.FRAGMENT))
            self._builder.quotations += tag == "blockquote" and not is_code
            self._last_block_tag = tag
        elif italic := _ITALIC_WORD.match(self._builder.source, end):
            self._builder.italicise(*italic.span(1))
        is_foreign = self._is_foreign(tag, dict(attrs).get("lang") or "en", end)
        if is_foreign and tag in INLINE_TAGS:
            self._builder.opaque(start, end)
        if tag in OPAQUE_TAGS or tag in _HIDDEN_TAGS or is_foreign or is_code:
            self._skipped_tag, self._skipped_depth = tag, 1

    def _is_foreign(self, tag: str, language: str, start: int) -> bool:
        """Whether an element is in another language and closes soon.

        An element that never closes would hide the rest of the page.
        """
        # The whole page's language is the document's, which keeps its English passages.
        if language.lower().startswith("en") or tag in ("html", "body"):
            return False
        closes = f"</{tag}" in self._builder.source[start : start + _FOREIGN_REACH]
        self._may_be_foreign |= not closes and start + _FOREIGN_REACH > self._end
        return closes

    def _is_code(self, tag: str, classes: str) -> bool:
        """Whether an element holds code. Many site generators mark code by a class alone."""
        names = {tag, *classes.split()}
        if not self._own.prose.isdisjoint(names):
            return False
        is_marked = tag in _MAY_BE_CODE and any(map(_CODE_CLASS.fullmatch, classes.split()))
        return is_marked or not self._own.code.isdisjoint(names)

    def handle_endtag(self, tag: str) -> None:
        if self._skipped_depth:
            self._skipped_depth -= tag == self._skipped_tag
        elif tag not in INLINE_TAGS and tag not in _OPAQUE_EMPTY_TAGS:
            self._builder.end_block(Kind.FRAGMENT)
            self._builder.quotations -= tag == "blockquote" and self._builder.quotations > 0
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


def copy_alt_text(builder: ProseBuilder, start: int, end: int) -> None:
    """Copy the alt text of the tag in this span, or the page's description from a <meta> tag."""
    source = builder.source
    wanted = "content" if _DESCRIPTION.match(source, start, end) else "alt"
    for attribute in _ATTRIBUTE.finditer(source, start, end) if wanted in source[start:end] else ():
        if attribute[1].lower() == wanted and " " in attribute[2]:  # a single word is a file name
            copy_value(builder, attribute.start(2) + 1, attribute.end(2) - 1, attribute[2][0])


def _without_code(text: str, masked: str) -> str:
    """Replace each run of masked code with an <hr> tag of the same length, which ends a block."""
    parts, position = [], 0
    for code in _MASKED_CODE.finditer(masked):
        parts += [text[position : code.start()], f"<hr{' ' * (len(code[0]) - 4)}>"]
        position = code.end()
    return "".join(parts) + text[position:]


def copy_html(
    builder: ProseBuilder, start: int, end: int, own: OwnMarkup, masked: str = ""
) -> bool:
    """Copy the prose in a span of HTML, and return whether the span leaves nothing open.

    `masked` is a copy of the source, of the same length, in which `BREAK` characters mark code.
    """
    # The parser raises on unknown `<![` sections, and stops at a malformed `&#`.
    text = _without_code(builder.source[start:end], masked[start:end]).replace("<![", "<!_")
    text = re.sub(r"&(?=#)(?!#(?:\d{1,8}|[xX][\da-fA-F]{1,8})[^\da-fA-F])", " ", text)
    builder.end_block(Kind.FRAGMENT)
    # The parser's `close` is never called, because its error recovery takes quadratic time.
    # So an unfinished tag hides the rest of the text, as it does in a browser.
    reader = _Reader(builder, start, text, own)
    reader.feed(text + "<br>")
    builder.end_block()
    return reader.is_finished


def read_html(source: str, own: OwnMarkup) -> Prose:
    builder, (masked, in_shortcode) = ProseBuilder(source), mask_shortcodes(source, own)
    is_finished = copy_html(builder, 0, len(source), own, masked)
    return builder.finish(in_shortcode or not is_finished)
