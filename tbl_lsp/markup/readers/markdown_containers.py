"""Rewrites the containers of Markdown's dialects as CommonMark of the same length.

A container is a block such as an admonition, a directive or a shortcode. A container of prose loses
its markers, or becomes a list item. A container of code becomes a code fence.
"""

import re

from tbl_lsp.markup.blocks import OPAQUE
from tbl_lsp.markup.directives import Holds, OwnMarkup, what_it_holds
from tbl_lsp.markup.readers.markdown_extensions import BREAK

_MIGHT_HAVE_CONTAINERS = re.compile(r":::|!!!|\?\?\?|=== |[`~] ?\{|\{[{%]|\\begin\{|<[A-Z]")
_MARGIN = re.compile(r"[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?")
_FENCE = re.compile(
    r"""(?P<fence>`{3,}(?!.*`)|~{3,}|:{3,})\ *
        (?: \{(?P<name>[\w:.+-]+)\} | (?P<bare>[A-Za-z][\w-]*)(?![\w.]) )? \ *""",
    re.VERBOSE,
)
_INDENTED = re.compile(r"""(?:!!!|\?\?\?\+?|===[!+]{0,2}(?=\ +"))\ (?=\ *\S)""", re.VERBOSE)
_QUOTED_TITLE, _BRACKETED_TITLE = re.compile(r'"([^"]*)"'), re.compile(r"\[([^\]]*)\]")
_OPTION = re.compile(r":(?:(?P<visible>alt|caption)|[\w-]+):(?: +|$)")
_OPENER = re.compile(
    r"""(?:\{\{[<%]|\{%-?)\ *(?P<shortcode>[\w-]+) [^{}\n]{0,300} (?:\}|$)
      | <(?P<component>[A-Z]\w*)(?:\ [^<>]{0,300})?> | \\begin\{(?P<environment>[\w*]+)\}""",
    re.VERBOSE,
)
_CLOSER = re.compile(r"\{\{[<%] */ *([\w-]+)")
_PYTHON_OBJECT = re.compile(r"::: +\w+(?:\.\w+)+ *$")
_TAKES_CODE = re.compile(r"\b(?:code)?lang(?:uage)?=")


def _hidden(line: str, start: int, shown: tuple[int, int] | None = None) -> str:
    """Mask the line with `BREAK` from `start` on, except for the span `shown`."""
    low, high = shown or (len(line), len(line))
    return line[:start] + BREAK * (low - start) + line[low:high] + BREAK * (len(line) - high)


class _Masker:
    def __init__(self, text: str, own: OwnMarkup) -> None:
        self._own = own
        self._closed = set(_CLOSER.findall(text))
        """The names of shortcodes that the text closes somewhere."""
        self._may_close_later = False
        self._open: list[tuple[str, Holds]] = []
        """The open fences that hold prose, outermost first."""
        self._code_fence = ""
        self._code_closer: re.Pattern[str] | None = None
        self._before_body = self._in_yaml = False

    @property
    def is_open(self) -> bool:
        """Whether the text that follows must be read together with this text.

        A colon fence needs that only for a glossary, as its closing line is hidden even when alone.
        """
        needs = (fence[0] != ":" or holds is Holds.TERMS for fence, holds in self._open)
        return bool(self._code_closer) or self._may_close_later or any(needs)

    def mask(self, line: str) -> str:
        margin = _MARGIN.match(line)
        start = margin.end() if margin else 0
        if self._code_closer:
            return self.mask_shortcodes(line)
        body = line[start:].rstrip()
        if self._code_fence:
            if _closes(body, self._code_fence):
                self._code_fence = ""
                return line.replace(":", "~")
            return line
        if self._open and _closes(body, self._open[-1][0]):
            self._open.pop()
            self._before_body = self._in_yaml = False
            return _hidden(line, start)
        if self._before_body and (masked := self._option(line, start, body)):
            return masked
        self._before_body = False
        if _PYTHON_OBJECT.match(line, start):  # made a heading, so its options are indented code
            return line[:start] + "# " + _hidden(line[start + 2 :], 0)
        if fence := _FENCE.match(line, start):
            return self._fence(line, fence)
        if indented := _INDENTED.match(line, start):
            title = _QUOTED_TITLE.search(line, indented.end())
            shown = title.span(1) if title and title.start() >= start + 4 else None
            return line[:start] + "-   " + _hidden(line, start + 4, shown)[start + 4 :]
        if self._open and self._open[-1][1] is Holds.TERMS and line[:1].strip():
            # As a list item, a term may have its definition indented by four spaces.
            return "-   " + _hidden(line[4:], 0) if len(line) > 4 else _hidden(line, 0)
        return self.mask_shortcodes(line)

    def _option(self, line: str, start: int, body: str) -> str | None:
        if body == "---" or self._in_yaml:
            self._in_yaml ^= body == "---"
            return _hidden(line, start)
        if option := _OPTION.match(line, start):
            return _hidden(line, start, (option.end(), len(line)) if option["visible"] else None)
        return None

    def _fence(self, line: str, match: re.Match[str]) -> str:
        fence, start, rest = match["fence"], match.start(), match.end()
        has_colons = fence[0] == ":"
        name = match["name"] or (match["bare"] if has_colons else None)
        holds = what_it_holds(name, self._own) if name else Holds.UNKNOWN
        if holds is Holds.CODE or (holds is Holds.UNKNOWN and not has_colons):
            self._code_fence = fence
            return line[:start] + fence.replace(":", "~") + line[start + len(fence) :]
        if name or line[rest:].strip():
            self._open.append((fence, holds))
        self._before_body = bool(match["name"])
        title = _BRACKETED_TITLE.match(line, rest)
        is_titled = holds in (Holds.PROSE, Holds.TITLE_AND_PROSE) or match["bare"]
        if title or not is_titled or line.startswith(("{", "|", ":"), rest):
            return _hidden(line, start, title.span(1) if title else None)
        if holds is Holds.PROSE and match["name"]:  # the body starts here
            return _hidden(line, start, (rest, len(line)))
        # Make the title a heading, so that it ends with its line.
        return line[:start] + "# " + _hidden(line, start + 2, (rest, len(line)))[start + 2 :]

    def mask_shortcodes(self, line: str) -> str:
        if self._code_closer:
            if self._code_closer.search(line):
                self._code_closer = None
            return _hidden(line, len(line) - len(line.lstrip(" >")))
        position = 0
        while opener := _OPENER.search(line, position):
            start, position = opener.span()
            is_quoted = line.count("`", max(start - 300, 0), start) % 2
            if not is_quoted and "/>" not in opener[0] and (closer := self._closer_for(opener)):
                closed = closer.search(line, position)
                position = closed.end() if closed else len(line)
                mask = OPAQUE if closed and opener["environment"] else BREAK
                line = line[:start] + mask * (position - start) + line[position:]
                self._code_closer = None if closed else closer
        return line

    def _closer_for(self, opener: re.Match[str]) -> re.Pattern[str] | None:
        """Return the pattern that closes `opener`, if that opens code or a formula."""
        name = opener[opener.lastgroup or 0]
        if opener["environment"]:
            is_alone = not opener.string[: opener.start()].strip(" >")
            is_code = is_alone and name not in self._own.prose
            return re.compile(re.escape(f"\\end{{{name}}}")) if is_code else None
        is_code = what_it_holds(name, self._own) is Holds.CODE and name not in ("raw", "include")
        if opener["component"]:
            return re.compile(f"</{name}>") if is_code else None
        if not (is_code or (name == "tab" and _TAKES_CODE.search(opener[0]))):
            return None
        if " file=" in opener[0] and name not in self._closed:  # it may have no closing tag
            self._may_close_later = True
            return None
        return re.compile(rf"(?:\{{\{{[<%] */ *|\{{%-? *end){name} *(?:[>%]\}}\}}|-?%\}})")


def _closes(body: str, fence: str) -> bool:
    return body.startswith(fence) and not body.strip(fence[0])


def mask_containers(text: str, own: OwnMarkup) -> tuple[str, bool]:
    """Return the masked text, and whether it ends in a container. Lines must end in LF or CRLF."""
    if not _MIGHT_HAVE_CONTAINERS.search(text):
        return text, False
    masker = _Masker(text, own)
    lines = [
        masker.mask(line.removesuffix("\r")) + "\r" * line.endswith("\r")
        for line in text.split("\n")
    ]
    return "\n".join(lines), masker.is_open


def mask_shortcodes(text: str, own: OwnMarkup) -> tuple[str, bool]:
    """Like `mask_containers`, but mask only shortcodes that hold code, for HTML pages."""
    if "{%" not in text and "{{" not in text:
        return text, False
    masker = _Masker(text, own)
    return "\n".join(map(masker.mask_shortcodes, text.split("\n"))), masker.is_open
