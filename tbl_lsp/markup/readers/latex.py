"""LaTeX, in one pass without recursion, so that unfinished and deeply nested input is safe."""

import re
import unicodedata
from collections.abc import Callable

from tbl_lsp.markup.blocks import OPAQUE, Kind, Prose, ProseBuilder
from tbl_lsp.markup.declared_language import is_english
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.preambles import find_document
from tbl_lsp.markup.readers.lines import NEWLINE

_BLANK_LINE = rf"{NEWLINE}[ \t]*{NEWLINE}"
_SYNTAX = re.compile(
    rf"""(?P<comment>%[^\r\n]*(?:{NEWLINE}(?![ \t]*[\r\n])[ \t]*)?) | (?P<blank>{_BLANK_LINE})
      | (?P<math>\$\$?|\\[(\[]) | \\begin\s*\{{(?P<begin>[\w*]+)\}} | \\end\s*\{{(?P<end>[\w*]+)\}}
      | (?P<verbatim>\\(?:verb\*?|lstinline)(?P<bar>[^\w\s{{\[])[^\r\n]{{0,500}}?(?P=bar)
          | \|(?<![^\s(\[{{~]\|)[^|\s][^|\r\n]{{0,200}}\|)
      | (?P<accented>\\(?P<accent>['`^"~])(?:\{{(?P<braced>[A-Za-z])\}}|(?P<bare>[A-Za-z])))
      | \\(?P<macro>[A-Za-z@]+)\*? | (?P<cell>&|\\\\(?:\[[^\]]{{0,20}}\])?)
      | (?P<sign>\\.|~|``|''|`) | (?P<open>\{{) | (?P<close>\}})""",
    re.VERBOSE | re.DOTALL,
)
_MATH_ENDS = {
    opener: re.compile(rf"(?P<end>{re.escape(closer)})|\\.|(?P<blank>{_BLANK_LINE})", re.DOTALL)
    for opener, closer in {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}.items()
}
_BRACE = re.compile(r"\\(?:url|href)\{[^{}\s]{0,500}\}|\\.|%[^\r\n]*|[{}]", re.DOTALL)
_BRACE_IN_ADDRESS = re.compile(r"\{[^{}\s]{0,500}\}")
_OPTION = re.compile(r"\[[^\[\]]{0,500}\]|<[\d+,-]{1,20}>")
_OPEN_OPTION = re.compile(r"\[[^\[\]]{0,500}+\Z")
_ITALIC_WORD = re.compile(r"\{(\w{1,40})\}")
_RUNS_ON = re.compile(rf"[ \t]*{NEWLINE}?[ \t]*[a-z]")
_ENDS_WITH_STOP = re.compile(
    r"""(?<!\\right)(?<![.\\])\.
        (?:[\s}]|\\[\\,;]|\\(?:nonumber|notag|qedhere)|\\(?:label|end)\{[^{}]*\})*
        (?:\\\]|\$\$)? \Z""",
    re.VERBOSE,
)
_REST_OF_LINE = re.compile(r"[^\r\n{]*")

_LONGEST_ARGUMENT = 30_000
"""How far to look for an argument's end. Without a limit, typing { would re-read all the rest."""

_ACCENTS = {"'": "\u0301", "`": "\u0300", "^": "\u0302", '"': "\u0308", "~": "\u0303"}
_SIGNS = {"~": " ", "``": '"', "''": '"', "`": "'", "\\-": "", "\\/": "", "\\@": "", "\\!": ""}
_ITALIC = frozenset({"emph", "textit", "textsl"})
_STYLES = _ITALIC | frozenset(
    "textbf textsc textrm textsf textup textnormal underline uline mbox enquote alert hl".split()
)
_STYLES_AFTER_ARGUMENT = frozenset({"href", "textcolor", "colorbox", "hyperlink"})
_TITLES = frozenset(
    "part chapter section subsection subsubsection paragraph subparagraph title frametitle".split()
)
_ASIDES = frozenset({"footnote", "footnotetext", "marginpar", "thanks"})
_OWN_BLOCKS = frozenset({"caption", "subcaption", "item", "epigraph", "blockquote"})
_SET_OFF = frozenset(
    "quote quotation displayquote verse center flushleft flushright figure figure* table "
    "table*".split()
)
_INTERTEXT = re.compile(r"\\(?:short)?intertext\s?(?=\{)")
_SWITCHES = frozenset(
    "em it bf rm sc sf bfseries itshape noindent indent centering small large Large footnotesize "
    "normalsize xspace protect relax hfill linebreak".split()
)
_UNSEEN = frozenset("label index vspace hspace color footnotemark nocite".split())
_BREAKS = frozenset(
    "par maketitle tableofcontents newpage clearpage hline toprule midrule bottomrule appendix "
    "medskip bigskip smallskip includegraphics input include documentclass usepackage bibitem "
    "bibliography bibliographystyle newcommand renewcommand newenvironment setlength".split()
)
# Packages coin many names for math and code environments, so part of a name is enough.
_MATH = re.compile(r".*(?:equation|eqn|math|align|gather|multline|split|array|matrix|cases).*")
_CODE = re.compile(
    r".*(?:verb|code|listing|minted|alltt|comment|console|tikz|picture|axis|algorithm"
    r"|bibliography|filecontents|otherlanguage).*",
    re.IGNORECASE,
)


def _matching_braces(source: str) -> dict[int, int]:
    """Map the position of each opening brace to the position after its closing brace."""
    opened, ends = [], {}
    for match in _BRACE.finditer(source):
        if match[0] == "{":
            opened.append(match.start())
        elif match[0] == "}" and opened:
            ends[opened.pop()] = match.end()
    return ends


class _Reader:
    def __init__(self, source: str, own: OwnMarkup) -> None:
        self._source, self._own = source, own
        self._out = self._body = ProseBuilder(source)
        self._math_ends: dict[int, int] = {}
        """Maps the end of each `intertext` argument to the end of the formula around it."""
        self._brace_ends = _matching_braces(source)
        self._on_close: dict[int, Callable[[], None]] = {}
        """What to do when a group closes, keyed by the position after its closing brace."""
        self._takes_the_rest = False
        """Whether something is open at the end, and would take in any further text."""

    def read(self) -> Prose:
        source, position = self._source, 0
        while match := _SYNTAX.search(source, position):
            self._out.copy(position, match.start())
            position = self._step(match)
            if position in self._math_ends:
                position = self._formula(position, position, self._math_ends.pop(position))
        self._out.copy(position, len(source))
        return self._body.finish(self._takes_the_rest or self._body.quotations > 0)

    def _group_end(self, position: int) -> int | None:
        """Return the position after the group that opens at `position`, or None if none closes."""
        end = self._brace_ends.get(position)
        if end is None and self._source.startswith("{", position):
            self._takes_the_rest |= len(self._source) - position < _LONGEST_ARGUMENT
        return end

    def _step(self, match: re.Match[str]) -> int:
        """Handle one piece of syntax, and return the position to continue from."""
        out, (start, end) = self._out, match.span()
        match match.lastgroup:
            case "comment":
                self._body.comment(start, start + len(match[0].rstrip()))
            case "blank":
                out.end_block()
            case "math":
                end = self._math_end(match)
                is_displayed = match[0] in ("$$", "\\[")
                out.substitute(start, end, OPAQUE + self._final_stop(start, end) * is_displayed)
            case "begin":
                return self._environment(match["begin"], start, end)
            case "end":
                out.end_block()
                out.quotations -= match["end"] in _SET_OFF and out.quotations > 0
                if match["end"] == "document":
                    self._takes_the_rest = True
                    return len(self._source)
            case "verbatim":
                out.opaque(start, end)
            case "accented":
                letter = (match["braced"] or match["bare"]) + _ACCENTS[match["accent"]]
                out.substitute(start, end, unicodedata.normalize("NFC", letter)[0])
            case "macro":
                return self._macro(match["macro"], start, end)
            case "cell":
                out.end_block(Kind.FRAGMENT)
            case "sign":
                sign = match[0]
                out.substitute(
                    start, end, _SIGNS.get(sign, sign[-1] if sign[-1] in "%&$#_" else " ")
                )
            case "close" if end in self._on_close:
                self._on_close.pop(end)()
        return end

    def _math_end(self, opener: re.Match[str]) -> int:
        for match in _MATH_ENDS[opener[0]].finditer(self._source, opener.end()):
            if match.lastgroup:
                return match.end() if match.lastgroup == "end" else match.start()
        return len(self._source)

    def _environment(self, name: str, start: int, end: int) -> int:
        is_math = _MATH.fullmatch(name)
        if name.startswith("otherlanguage") and (language := _ITALIC_WORD.match(self._source, end)):
            name = "" if is_english(language[1]) else name
        if name in self._own.code or (
            name not in self._own.prose and (is_math or _CODE.fullmatch(name))
        ):
            closer = f"\\end{{{name}}}"
            found = self._source.find(closer, end)
            self._takes_the_rest |= found < 0
            after = found + len(closer) if found >= 0 else len(self._source)
            if is_math:
                return self._formula(start, end, after)
            self._out.end_block()
            return after
        self._out.end_block(Kind.FRAGMENT if name.startswith("tabular") else Kind.PARAGRAPH)
        self._out.quotations += name in _SET_OFF
        return self._after_arguments(end)

    def _formula(self, start: int, position: int, end: int) -> int:
        """Skip displayed math up to its end or its next `intertext`, and return that position."""
        text = _INTERTEXT.search(self._source, position, end)
        if text and (closes_at := self._brace_ends.get(text.end(), end)) < end:
            self._math_ends[closes_at] = end
            end = text.end()
            self._out.substitute(start, end, f" {OPAQUE} ")
        else:
            formula = OPAQUE + self._final_stop(position, end)
            self._out.substitute(start, end, f" {formula}" if start == position else formula)
        return end

    def _final_stop(self, start: int, end: int) -> str:
        """Return the full stop of a displayed formula that ends its sentence."""
        return "." * bool(_ENDS_WITH_STOP.search(self._source, max(start, end - 120), end))

    def _after_options(self, position: int) -> int:
        while option := _OPTION.match(self._source, position):
            position = option.end()
        self._takes_the_rest |= bool(_OPEN_OPTION.match(self._source, position))
        return position

    def _after_argument(self, position: int) -> int:
        position = self._after_options(position)
        address = _BRACE_IN_ADDRESS.match(self._source, position)  # % in a URL starts no comment
        return address.end() if address else self._group_end(position) or position

    def _after_arguments(self, position: int) -> int:
        while (following := self._after_argument(position)) > position:
            position = following
        return position

    def _macro(self, name: str, start: int, end: int) -> int:
        out = self._out
        if name in self._own.code:
            out.opaque(start, end := self._after_arguments(end))
            return end
        if name in _STYLES or name in self._own.prose:
            end = self._after_options(end)
            if name in _ITALIC and (word := _ITALIC_WORD.match(self._source, end)):
                out.italicise(*word.span(1))
            return end
        if name in _STYLES_AFTER_ARGUMENT:
            return self._after_argument(end)
        if name in _TITLES or name in _ASIDES or name in _OWN_BLOCKS:
            return self._own_block(name, self._after_options(end))
        if name in _SWITCHES:
            return end
        if name in ("def", "let") and (line := _REST_OF_LINE.match(self._source, end)):
            end = line.end()
        end = self._after_arguments(end)
        if name in _BREAKS or name in ("def", "let"):
            out.end_block()
        elif name in ("ldots", "dots"):
            out.substitute(start, end, "…")
        elif name not in _UNSEEN:
            out.opaque(start, end)
        return end

    def _own_block(self, name: str, argument: int) -> int:
        closes_at = self._group_end(argument)
        if name.endswith("paragraph") and closes_at and _RUNS_ON.match(self._source, closes_at):
            self._out.end_block()  # a run-in heading may start its paragraph's first sentence
            return argument
        if name in _ASIDES and closes_at and self._out is self._body:
            self._out = self._body.asides  # the sentence continues after the aside
            self._on_close[closes_at] = self._leave_aside
        elif closes_at and name != "item":
            self._on_close[closes_at] = self._out.end_block
            if name == "epigraph" and (source_end := self._group_end(closes_at)):
                self._on_close[source_end] = self._out.end_block
        self._out.end_block(Kind.HEADING if name in _TITLES else Kind.FRAGMENT)
        return argument

    def _leave_aside(self) -> None:
        self._out = self._body


def read_latex(source: str, own: OwnMarkup) -> Prose:
    return _Reader(source, own).read()


def read_preamble(source: str, own: OwnMarkup) -> Prose:
    """Read the preamble, keeping only titles, since the rest of it is not printed."""
    prose, body = read_latex(source, own), find_document(source, 0)
    start = body.start() if body else 0
    return prose._replace(
        blocks=[b for b in prose.blocks if b.start >= start or b.kind is Kind.HEADING]
    )
