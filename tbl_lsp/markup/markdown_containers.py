"""Rewrites the containers of Markdown's dialects as CommonMark of the same length.

One that holds prose loses its markers, or becomes a list item. One that holds code becomes a fence.
"""

import re

from tbl_lsp.markup.directives import Holds, OwnMarkup, what_it_holds
from tbl_lsp.markup.markdown_extensions import BREAK

_MIGHT_HAVE_CONTAINERS = re.compile(r":::|!!!|\?\?\?|=== |[`~] ?\{|\{[{%]")
_MARGIN = re.compile(r"[ \t>]*(?:(?:[-*+]|\d{1,9}[.)]) +)?")
_FENCE = re.compile(
    r"""(?P<fence>`{3,}(?!.*`)|~{3,}|:{3,})\ *
        (?: \{(?P<name>[\w:.+-]+)\} | (?P<bare>[A-Za-z][\w-]*)(?![\w.]) )? \ *""",
    re.VERBOSE,
)
_INDENTED = re.compile(r"""(?:!!!|\?\?\?\+?|===[!+]{0,2}(?=\ +"))\ (?=\ *\S)""", re.VERBOSE)
_QUOTED_TITLE, _BRACKETED_TITLE = re.compile(r'"([^"]*)"'), re.compile(r"\[([^\]]*)\]")
_OPTION = re.compile(r":(?:(?P<visible>alt|caption)|[\w-]+):(?: +|$)")
_SHORTCODE = re.compile(r"(?:\{\{[<%]|\{%-?) *(?P<name>[\w-]+)(?P<arguments>[^{}\n]{0,300})\}")
_TAKES_CODE = re.compile(r"\b(?:code)?lang(?:uage)?=")


def _hidden(line: str, start: int, shown: tuple[int, int] | None = None) -> str:
    low, high = shown or (len(line), len(line))
    return line[:start] + BREAK * (low - start) + line[low:high] + BREAK * (len(line) - high)


class _Masker:
    def __init__(self, own: OwnMarkup) -> None:
        self._own = own
        self._open: list[tuple[str, Holds]] = []
        """The fences around prose, from the outermost."""
        self._code_fence = ""
        self._code_closer: re.Pattern[str] | None = None
        self._before_body = self._in_yaml = False

    @property
    def is_open(self) -> bool:
        """Whether what follows must be read with this. Bare colons close themselves."""
        needs = (fence[0] != ":" or holds is Holds.TERMS for fence, holds in self._open)
        return bool(self._code_closer) or any(needs)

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
        # The title is set in a heading, which ends it at the line's end.
        return line[:start] + "# " + _hidden(line, start + 2, (rest, len(line)))[start + 2 :]

    def mask_shortcodes(self, line: str) -> str:
        if self._code_closer:
            if self._code_closer.search(line):
                self._code_closer = None
            return _hidden(line, len(line) - len(line.lstrip(" >")))
        position = 0
        while "{" in line and (opener := _SHORTCODE.search(line, position)):
            name, position = opener["name"], opener.end()
            is_code = what_it_holds(name, self._own) is Holds.CODE and name not in (
                "raw",
                "include",
            )
            is_quoted = line.count("`", max(opener.start() - 300, 0), opener.start()) % 2
            is_paired = "/>" not in opener[0] and " file=" not in opener[0] and not is_quoted
            if is_paired and (is_code or (name == "tab" and _TAKES_CODE.search(opener[0]))):
                closer = re.compile(
                    rf"(?:\{{\{{[<%] */ *|\{{%-? *end){name} *(?:[>%]\}}\}}|-?%\}})"
                )
                closed = closer.search(line, position)
                position = closed.end() if closed else len(line)
                line = (
                    line[: opener.start()] + BREAK * (position - opener.start()) + line[position:]
                )
                self._code_closer = None if closed else closer
        return line


def _closes(body: str, fence: str) -> bool:
    return body.startswith(fence) and not body.strip(fence[0])


def mask_containers(text: str, own: OwnMarkup) -> tuple[str, bool]:
    """The text, whose lines end in LF or CRLF, and whether it ends inside a container."""
    if not _MIGHT_HAVE_CONTAINERS.search(text):
        return text, False
    masker = _Masker(own)
    lines = [
        masker.mask(line.removesuffix("\r")) + "\r" * line.endswith("\r")
        for line in text.split("\n")
    ]
    return "\n".join(lines), masker.is_open


def mask_shortcodes(text: str, own: OwnMarkup) -> str:
    """Only those that hold code, as a page of HTML may have them."""
    if "{%" not in text and "{{" not in text:
        return text
    return "\n".join(map(_Masker(own).mask_shortcodes, text.split("\n")))
