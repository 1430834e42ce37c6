"""AsciiDoc, as Asciidoctor reads it."""

import re

from tbl_lsp.markup.blocks import Kind, Prose
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.attributes import copy_value
from tbl_lsp.markup.readers.lines import ParagraphReader, line_spans, trim

_INLINE = re.compile(
    r"""(?P<unseen>\[\[[^\[\]]{1,100}\]\] | \(\(\([^()]{1,200}\)\)\)
          | \[[.\#][^\[\]]{1,60}\](?=[*_\#`])
          | \ \+(?=[\r\n]|$) | \*\* | __ | \#\# | (?<=[^\s*_\#])[*_\#]+(?!\w))
      | (?P<italic>(?<![\w\\])[*_\#]+(?=\S)) | (?P<quote>["']`(?=\w)|(?<=\S)`["'](?!\w)|`'(?=[a-z]))
      | ``.{1,500}?`` | `[^`]{1,500}`
      | (?<![\w+])(?:\+\+\+?.{1,500}?\+\+\+? | \+[^\s+][^+]{0,300}\+(?!\w))
      | \{[\w:-]{1,60}\}(?:[^\s\[]{0,200}\[[^\]]{0,300}\])?
      | \^[^\s^]{1,40}\^ | ~[^\s~]{1,40}~ | &\#?\w{1,10};
      | (?: <<[^,<>]{1,200},\ ? | \b(?:link:|xref:|mailto:|https?://)[^\s\[]{1,300}\[ )
        (?P<prose>[^\[\]<>=`{"*_+]{1,300}?) (?:\^|,\ ?\w+=[^\]]{1,60})?(?:>>|\])
      | <<[^<>]{1,300}>>
      | \bfootnote:[\w-]{0,40}\[(?P<footnote>(?:[^\[\]]|\[[^\[\]]{0,300}\]){0,2000}+)\]
      | \bimage:[^\s\[]{1,300}\[(?P<alt>[^\s,=\[\]"{]{1,60}\ [^,=\[\]"{]{1,300})(?:,[^\]]{0,300})?\]
      | \b[a-z]{2,20}:[^\s\[]{0,300}\[(?:[^\]\\]|\\.){0,500}+\]""",
    re.VERBOSE | re.DOTALL,
)
_CODE_DELIMITER = re.compile(r"(-{4,}|\.{4,}|\+{4,}|/{4,}|[,:]={3,})$|(```)[^`]*$")
_PROSE_DELIMITER = re.compile(r"(?:={4,}|\*{4,}|_{4,}|--|\+|'{3,}|<{3,})$")
_TABLE = re.compile(r"[|!]={3,}$")
_CELL = re.compile(r"(?:(?<![^\s])[\d.*+<^>]{0,8}(?P<style>[adehlmsv])?)?(?<!\\)\|\s*")
_ATTRIBUTES = re.compile(r"\[(?P<style>[\w-]*)(?P<rest>.*)\]$")
_COLUMNS = re.compile(r"""\bcols=["']?([\w*,;%~<>^. ]{1,200})""")
_DATA_TABLE = re.compile(r"""\bformat=["']?[cdt]sv""")
_ENTRY = re.compile(r":(?:(?P<visible>description|doctitle)|!?[\w-]+!?):(?:\s+|$)")
_BLOCK_MACRO = re.compile(r"(?P<name>[\w-]+)::\S*\[(?P<alt>[^,=\]\"{]*(?=[,\]]))?.*\]$")
_NEXT_BRANCH = re.compile(r"[ \t]*(?:\r\n?|\n)if(?:n?def|eval)::")
_HEADING = re.compile(r"(?:={1,6}|#{1,6})\s+|\.(?=[^\s.])")
_ITEM = re.compile(
    r"""(?:\*{1,5}|-|\.{1,5}|\d{1,9}\.|<(?:\d{1,3}|\.)>)\s+(?:\[[\ xX*]\]\s+)?""", re.VERBOSE
)
_TERM = re.compile(r"\S.{0,200}?(?::{2,4}|;;)(?:\s+|$)")
_ADMONITION = re.compile(r"(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):\s+")
_UNDERLINE = re.compile(r"([-=~^+])\1+$")
_CODE_STYLES = frozenset(
    "source listing literal pass comment stem latexmath asciimath "
    "plantuml ditaa graphviz mermaid".split()
)


def _column_styles(columns: str) -> list[str]:
    """Return each column's style letter from a `cols` attribute, such as "1m,2*a"."""
    styles = []
    for column in re.split("[,;]", columns):
        times, _, style = column.strip().rpartition("*")
        styles += [style[-1:]] * (min(int(times), 50) if times.isdecimal() else 1)
    return styles


class _Reader(ParagraphReader):
    def __init__(self, source: str, own: OwnMarkup) -> None:
        super().__init__(source, _INLINE)
        self._own = own
        self._columns: list[str] = []
        """The style of each column in the current or next table."""
        self._column = 0
        self._closer = ""
        """The delimiter that ends the open code block, or "" outside code."""
        self._next_is_code = self._until_blank = self._in_table = False
        self._after_term = self._in_code_cell = False
        self._verse: str | None = None
        """What ends the verse that is open or next: its delimiter, or "" for a blank line."""

    def read(self) -> Prose:
        for line in line_spans(self.source):
            indent, start, end = trim(self.source, line)
            if self._closer:
                self._closer *= self.source[line[0] : end] != self._closer
            elif start == end:
                self._verse = None if self.lines and not self._verse else self._verse
                self.flush()
                self._until_blank = False
            elif not indent and self._is_delimiter(start, end):
                self._until_blank = self._next_is_code = self._after_term = False
                delimiter = self.source[start:end]
                self._verse = None if self._verse in (None, delimiter) else self._verse or delimiter
            elif not self._until_blank and (indent or not self._is_markup_alone(start, end)):
                self._text(indent, start, end)
        is_open = bool(self._closer or self._verse) or (self._verse == "" and not self.lines)
        self.flush()
        return self.builder.finish(is_open or self._next_is_code or self._in_table)

    def _is_delimiter(self, start: int, end: int) -> bool:
        source = self.source
        title_length = self.lines[0][1] - self.lines[0][0] if len(self.lines) == 1 else -9
        if _UNDERLINE.match(source, start, end) and abs(title_length - (end - start)) < 2:
            self.flush(Kind.HEADING, locked=True)  # an old-style title, as wide as its underline
        elif code := _CODE_DELIMITER.match(source, start, end):
            self._closer = code[1] or code[2]
        elif _TABLE.match(source, start, end):
            self._closer = source[start:end] * self._next_is_code
            self._in_table = not (self._in_table or self._closer)
            self._columns, self._column = self._columns if self._in_table else [], 0
        elif not _PROSE_DELIMITER.match(source, start, end):
            return False
        elif self._next_is_code and source[start] in "-=*_":
            self._closer = source[start:end]
        elif source.startswith("____", start):
            self.flush()
            self.builder.quotations ^= 1
        self.flush()
        return True

    def _is_markup_alone(self, start: int, end: int) -> bool:
        source = self.source
        if source.startswith("//", start):
            self.builder.comment(start, end)
            return self._verse is None  # a verse prints its comments
        if attributes := _ATTRIBUTES.match(source, start, end):
            if not attributes["style"] and self.lines and "]" in attributes["rest"][:-1]:
                return False
            self.flush()
            names = {attributes["style"], *re.findall(r"[\w-]+", attributes["rest"])[:20]}
            self._verse = "" if attributes["style"] == "verse" else self._verse
            is_code = attributes["style"] in _CODE_STYLES or not names.isdisjoint(self._own.code)
            is_code |= bool(_DATA_TABLE.search(source, start, end))
            if columns := _COLUMNS.search(source, start, end):
                self._columns = _column_styles(columns[1])
            self._next_is_code |= is_code and names.isdisjoint(self._own.prose)
        elif not self.lines and (entry := _ENTRY.match(source, start, end)):
            self.alone(Kind.FRAGMENT, entry.end() if entry["visible"] else end, end)
            self._until_blank = source.endswith(" \\", start, end)
        elif macro := _BLOCK_MACRO.match(source, start, end):
            if macro["name"] == "image" and " " in (macro["alt"] or ""):
                self.flush()
                copy_value(self.builder, *macro.span("alt"), quote=",")
            elif not macro["name"].endswith(("if", "def", "eval")):
                self.flush()
                self._next_is_code = False
            elif macro["name"] == "endif" and _NEXT_BRANCH.match(source, end):
                self.flush()  # a reader sees only one of the two branches
        else:
            return False
        return True

    def _text(self, indent: int, start: int, end: int) -> None:
        source, after_term, self._after_term = self.source, self._after_term, False
        if not self.lines and not indent and (heading := _HEADING.match(source, start, end)):
            self.alone(Kind.HEADING, heading.end(), end)
        elif self._next_is_code:
            self._next_is_code, self._until_blank = False, True
        elif self._in_table and _CELL.search(source, start, end):
            self._cells(start, end)
        elif self._in_table and self._in_code_cell:
            return
        elif item := _ITEM.match(source, start, end):
            self.begin(Kind.FRAGMENT, item.end(), end)
        elif (not self.lines or self.kind is Kind.FRAGMENT) and (
            term := _TERM.match(source, start, end)
        ):
            self.alone(Kind.FRAGMENT, start, start + len(term[0].rstrip().rstrip(":;")))
            self.begin(Kind.FRAGMENT, term.end(), end)
            self._after_term = not self.lines
        elif self.lines:
            self.lines.append((start, end))
        elif after_term:  # a term's description may be indented, even after a blank line
            self.begin(Kind.FRAGMENT, start, end)
        elif indent:
            self._until_blank = True  # a literal paragraph
        else:
            label = _ADMONITION.match(source, start, end)
            self.begin(Kind.PARAGRAPH, label.end() if label else start, end)

    def _cells(self, start: int, end: int) -> None:
        is_code = False
        for bar in _CELL.finditer(self.source, start, end):
            if start < bar.start() and not is_code:
                self.lines.append(trim(self.source, (start, bar.start()))[1:])
            self.begin(Kind.FRAGMENT, bar.end(), bar.end())
            usual = self._columns[self._column % len(self._columns)] if self._columns else ""
            start, is_code = bar.end(), (bar["style"] or usual) in ("l", "m")
            self._column += 1
        self.begin(Kind.FRAGMENT, end if is_code else start, end)
        self._in_code_cell = is_code


def read_asciidoc(source: str, own: OwnMarkup) -> Prose:
    return _Reader(source, own).read()
