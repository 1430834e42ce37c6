"""Org, as Emacs reads it."""

import re

from tbl_lsp.markup.blocks import Kind, Prose
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.lines import ParagraphReader, line_spans, trim

_OPENS, _CLOSES = r"""(?<![^\s({'"“-])""", r"""(?![^\s.,;:!?')}\["”\\-])"""
_INLINE = re.compile(
    rf"""(?P<comment>@@comment:[^@]{{0,300}}@@)
      | \[\[[^\[\]]{{1,500}}\]\[(?P<prose>(?:[^\[\]=~*/_]|(?<=\w)/(?=\w)){{1,300}}+)\]\]
      | \[\[[^\[\]]{{1,500}}\](?:\[[^\[\]]{{1,300}}\])?\]
      | \[fn:[\w-]{{0,40}}:(?P<footnote>(?:[^\[\]]|\[\[[^\r\n]{{0,300}}?\]\]){{1,2000}}+)\]
      | (?P<unseen>\ ?\[(?:fn:[\w-]{{1,40}}|cite[^\]]{{1,300}}|\d*[/%]\d*)\]
          | <<[^<>]{{1,100}}>>(?!>) | (?<=[^\s*/])[*/_]{{1,2}}{_CLOSES} | \\\\(?=[\r\n]|$))
      | (?:{_OPENS}|(?<=[*/_]))(?P<mark>[=~+])\S(?:.{{0,300}}?\S)??(?P=mark)[*/_]?{_CLOSES}
      | {_OPENS}(?P<italic>(?P<style>[*/_])(?=\S(?:.{{0,500}}?\S)??(?P=style){_CLOSES}))
      | @@\w{{1,20}}:.{{0,500}}?@@ | \{{\{{\{{.{{1,300}}?\}}\}}\}} | <<<[^<>]{{1,100}}>>>
      | \b(?:src|call)_[\w-]{{1,40}}(?:\[[^\]]{{0,200}}\])?
        (?:\([^)]{{0,500}}\) | \{{[^}}]{{0,500}}\}})
      | [<\[]\d{{4}}-\d\d-\d\d[^>\]]{{0,40}}[>\]] | \$\$.{{1,2000}}?\$\$
      | \$\S(?:[^$]{{0,300}}\S)?\$
      | \\\(.{{1,500}}?\\\) | \\\[.{{1,2000}}?\\\]
      | \\[A-Za-z]{{1,30}}(?:\{{[^{{}}]{{0,300}}\}})*""",
    re.VERBOSE | re.DOTALL,
)
_HEADLINE = re.compile(r"\*+\s+(?:(?:TODO|DONE|NEXT|WAITING)\s+)?(?:\[#\w\]\s+)?")
_TAGS = re.compile(r"\s:[\w@#%:]+:$")
_BEGIN = re.compile(r"#\+(?i:begin)_(?P<block>\S+)|\\begin\{(?P<environment>[\w*]+)\}")
_KEYWORD = re.compile(r"#\+(?:(?P<visible>(?i:(?:sub)?title|description|caption)):\s*)?")
_NOT_PROSE = re.compile(
    r":(?:\s|$)|:[\w-]+:$|(?:SCHEDULED|DEADLINE|CLOSED|CLOCK):|-{5,}$|[|+]-|%%\("
)
_DATA_DRAWER = re.compile(r"(?i):(?:properties|logbook|results):$")
_ITEM = re.compile(r"(?:[-+*]|\d{1,9}[.)])\s+(?:\[@\d+\]\s+)?(?:\[[ Xx-]\]\s+)?|\[fn:[\w-]+\]\s*")
_CELL = re.compile(r"[^|\s](?:[^|]*[^|\s])?")
_CODE_BLOCKS = frozenset("src example export comment html latex ascii".split())


class _Reader(ParagraphReader):
    def __init__(self, source: str, own: OwnMarkup) -> None:
        super().__init__(source, _INLINE)
        self._own = own
        self._closer = ""
        """The line that ends the open code block or drawer, in lower case, or else ""."""
        self._item_indent: int | None = None
        self._in_results = False

    def read(self) -> Prose:
        source = self.source
        for line in line_spans(source):
            indent, start, end = trim(source, line)
            if not indent and (headline := _HEADLINE.match(source, start, end)):
                tags = _TAGS.search(source, max(headline.end(), end - 200), end)
                self.alone(Kind.HEADING, headline.end(), tags.start() if tags else end)
                # A headline ends any open block, list or results.
                self._closer, self._item_indent, self._in_results = "", None, False
            elif self._closer:
                self._closer *= not source[start:end].lower().startswith(self._closer)
            elif start == end:
                self.flush()
                self._in_results = False
            elif self._in_results and not _BEGIN.match(source, start, end):
                continue
            elif not self._is_markup_alone(start, end):
                self._text(indent, start, end)
        self.flush()
        return self.builder.finish(bool(self._closer))

    def _is_markup_alone(self, start: int, end: int) -> bool:
        source = self.source
        if begin := _BEGIN.match(source, start, end):
            self.flush()
            self._in_results = False
            name = begin["block"] or begin["environment"]
            is_code = begin["environment"] or name.lower() in _CODE_BLOCKS
            if name in self._own.code or (is_code and name not in self._own.prose):
                closer = (f"#+end_{name}" if begin["block"] else f"\\end{{{name}}}").lower()
                self._closer = closer * (closer not in source[start:end].lower())
            self.builder.quotations = int(name.lower() in ("quote", "verse", "center"))
        elif keyword := _KEYWORD.match(source, start, end):
            self.alone(Kind.HEADING, keyword.end() if keyword["visible"] else end, end)
            self.builder.quotations = 0
            self._in_results = source[start : start + 9].lower() == "#+results"
        elif source[start : min(start + 2, end)].rstrip() == "#":
            self.flush()
            self.builder.comment(start, end)
        elif _NOT_PROSE.match(source, start, end):
            self.flush()
            self._closer = ":end:" if _DATA_DRAWER.match(source, start, end) else ""
        else:
            return False
        return True

    def _text(self, indent: int, start: int, end: int) -> None:
        source = self.source
        if source[start] == "|":
            for cell in _CELL.finditer(source, start, end):
                self.alone(Kind.FRAGMENT, *cell.span())
        elif item := _ITEM.match(source, start, end):
            self._item_indent, start = None if item[0][0] == "[" else indent, item.end()
            if (mark := source.find(" ::", start, end)) >= 0:
                self.alone(Kind.FRAGMENT, start, mark)
                start = trim(source, (mark + 3, end))[1]
            self.begin(Kind.FRAGMENT, start, end)
        elif self._item_indent is not None and indent <= self._item_indent:
            self._item_indent = None
            self.begin(Kind.PARAGRAPH, start, end)
        else:
            self.lines.append((start, end))


def read_org(source: str, own: OwnMarkup) -> Prose:
    return _Reader(source, own).read()
