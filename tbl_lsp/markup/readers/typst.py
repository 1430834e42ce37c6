"""Typst, in one pass without recursion. Content within code is prose, and the code is not."""

import re
from typing import NamedTuple

from tbl_lsp.markup.blocks import Kind, Prose, ProseBuilder
from tbl_lsp.markup.directives import OwnMarkup
from tbl_lsp.markup.readers.attributes import copy_value
from tbl_lsp.markup.readers.lines import NEWLINE

_SHARED = r"""(?P<comment>//[^\r\n]*) | (?P<long_comment>/\*) | (?P<raw>`+)
  | (?P<math>\$(?:[^$\\"]|\\.|"(?:[^"\\\r\n]|\\.){0,500}+"|")*+\$?)"""
_MARKUP = re.compile(
    rf"""(?P<opaque>https?://[^\s<>\[\]]*[^\s<>\[\].,;:!?)] | @[\w:.-]*\w(?:\[[^\[\]]{{0,100}}\])?)
      | {_SHARED} | (?P<blank>{NEWLINE}[ \t]*(?=[\r\n]))
      | (?:(?<![^\r\n])|(?<=\[))[ \t]*(?:(?P<heading>=+)|(?P<item>[-+/]|\d{{1,9}}\.))[ \t]+
      | (?P<newline>{NEWLINE}[ \t]*+(?![-+/=]+\ |\d{{1,9}}\.\ ))
      | (?P<escape>\\(?:u\{{\w{{1,8}}\}}|\S)|\\|~)
      | (?P<unseen>\ ?<[\w:.-]{{1,100}}> | (?<![^\W_])[*_] | [*_](?![^\W_]))
      | \#(?:context\ )?(?P<code>[^\W\d][\w-]*|(?=[({{\["]))
      | (?P<open>\[) | (?P<close>\])""",
    re.VERBOSE | re.DOTALL,
)
_CODE = re.compile(
    rf"""{_SHARED} | (?P<string>"(?:[^"\\]|\\.)*+"?) | (?P<open>[({{\[]) | (?P<close>[)}}\]])
      | (?P<end>[;\r\n])""",
    re.VERBOSE | re.DOTALL,
)
_FIELDS = re.compile(r"(?:\.[^\W\d][\w-]*)*")
_COMMENT_MARK, _LINE_REST = re.compile(r"/\*|\*/"), re.compile(r"[^\r\n]*")
_ITALIC_WORD = re.compile(r"_(\w{1,40}?)_")
_OTHER_LANGUAGE = re.compile(r'\([^()\[\]]{0,200}\blang: *"(?!en)')
_STATEMENTS = frozenset("let set show import include if for while return".split())
_STYLES = frozenset("emph strong text link underline highlight smallcaps".split())
_SHOWN = tuple(f"{name}: " for name in "alt title caption abstract description summary".split())
"""The arguments whose strings readers see."""
_UNSEEN = frozenset("footnote h v label metadata".split())
_HOLD_CODE = frozenset("raw code sub super strike".split())


class _Frame(NamedTuple):
    """An entry on the parser's stack: a piece of content or code that is still open."""

    closer: str
    """What ends the frame: a closing bracket, ";" for a statement, or "" for an expression."""
    out: ProseBuilder | None
    """The builder for the frame's content, or None if that content is code."""
    is_inline: bool = False
    """Whether an expression's content continues the sentence around it."""


class _Reader:
    def __init__(self, source: str, own: OwnMarkup) -> None:
        self._source, self._own = source, own
        self._body = ProseBuilder(source)
        self._frames = [_Frame("]", self._body)]
        self._heading_end = -1
        self._is_cut_short = False

    def read(self) -> Prose:
        position = 0
        while position < len(self._source):
            closer = self._frames[-1].closer
            step = self._markup if closer == "]" else self._code if closer else self._expression
            position = step(position)
        is_open = any(frame.closer in ("]", ")", "}") for frame in self._frames[1:])
        return self._body.finish(is_open or self._is_cut_short)

    def _markup(self, position: int) -> int:
        source, frame = self._source, self._frames[-1]
        out = frame.out or ProseBuilder(source)
        match = _MARKUP.search(source, position)
        start, end = match.span() if match else (len(source), len(source))
        out.copy(position, start)
        if position <= self._heading_end <= start:
            out.end_block()
        match match and match.lastgroup:
            case "comment" | "long_comment" if match:
                return self._pass_over(match)
            case "opaque" | "raw" | "math" if match:
                end = self._pass_over(match)
                if source.startswith("```", start) and not _LINE_REST.fullmatch(source, start, end):
                    out.end_block()
                else:
                    out.opaque(start, end)
            case "blank":
                out.end_block()
            case "heading":
                out.end_block(Kind.HEADING)
                self._heading_end = line.end() if (line := _LINE_REST.match(source, end)) else end
            case "item":
                out.end_block(Kind.FRAGMENT)
            case "newline":
                out.substitute(start, end, " ")
            case "escape":
                is_space = end - start == 1
                out.substitute(start, end, " " if is_space else source[end - 1].replace("}", "�"))
                out.lock(start, end)
            case "unseen" if word := _ITALIC_WORD.match(source, start):
                out.italicise(*word.span(1))
            case "code" if match:
                return self._begin_code(match["code"], start, end, out)
            case "open":
                out.copy(start, end)
                self._frames += [frame._replace(is_inline=True)] * (len(self._frames) > 1)
            case "close":
                self._close_content(start, end, out)
        return end

    def _close_content(self, start: int, end: int, out: ProseBuilder) -> None:
        frame = self._frames.pop() if len(self._frames) > 1 else None
        if frame is None or self._frames[-1].closer == "]":
            out.copy(start, end)  # a literal bracket in the prose
        elif not frame.is_inline:
            out.end_block()

    def _pass_over(self, match: re.Match[str]) -> int:
        source, (start, end) = self._source, match.span()
        if match.lastgroup == "raw" and end - start != 2:
            found = source.find(match[0], end)
            self._is_cut_short |= found < 0
            end = found + len(match[0]) if found >= 0 else len(source)
        elif match.lastgroup == "long_comment":
            depth = 0
            for mark in _COMMENT_MARK.finditer(source, start):
                depth, end = depth + (1 if mark[0] == "/*" else -1), mark.end()
                if not depth:
                    break
            self._is_cut_short |= depth > 0
            end = len(source) if depth else end
        elif match.lastgroup in ("math", "string") and end == len(source):
            self._is_cut_short = True
        if match.lastgroup in ("comment", "long_comment"):
            self._body.comment(start, end)
        return end

    def _begin_code(self, name: str, start: int, end: int, out: ProseBuilder) -> int:
        shown = bool(self._frames[-1].out) and name not in self._own.code
        if name in _STATEMENTS:
            out.end_block()
            self._frames.append(_Frame(";", out if shown else None))
            return end
        is_inline = name in _STYLES or name in self._own.prose
        if name == "text" and _OTHER_LANGUAGE.match(self._source, end):
            is_inline = shown = False
        if name not in _UNSEEN and not (is_inline and self._has_content(end)):
            out.opaque(start, end)
        shown = shown and (name not in _HOLD_CODE or is_inline)
        self._frames.append(_Frame("", out if shown else None, is_inline))
        string = _CODE.match(self._source, end) if not name else None
        return string.end() if string and string.lastgroup == "string" else end

    def _has_content(self, position: int) -> bool:
        """Whether content follows the arguments, as in link("…")[text]."""
        start = self._source[position : position + 300]
        return start.startswith("[") or ")[" in start.partition("#")[0]

    def _expression(self, position: int) -> int:
        """Read an expression's next fields, arguments or content. A space ends the expression."""
        fields = _FIELDS.match(self._source, position)
        position = fields.end() if fields else position
        mark = self._source[position : position + 1]
        if mark in ("(", "[") or (
            mark == "{" and self._source.endswith(("#", "#context "), 0, position)
        ):
            self._open(mark)
            return position + 1
        self._frames.pop()
        return position + (mark == ";")

    def _open(self, mark: str) -> None:
        frame = self._frames[-1]
        if mark != "[":
            self._frames.append(_Frame(")" if mark == "(" else "}", frame.out))
        elif frame.is_inline or not frame.out:
            self._frames.append(_Frame("]", frame.out, True))
        else:
            frame.out.asides.end_block(Kind.FRAGMENT)
            self._frames.append(_Frame("]", frame.out.asides))

    def _code(self, position: int) -> int:
        match, closer = _CODE.search(self._source, position), self._frames[-1].closer
        if not match:
            return len(self._source)
        out, start = self._frames[-1].out, match.start()
        if match.lastgroup == "open":
            self._open(match[0])
        elif match.lastgroup == "string" and out and self._source.endswith(_SHOWN, 0, start):
            if match[0][1:].endswith('"') and "\\" not in match[0]:
                copy_value(out, start + 1, match.end() - 1, quote='"')
        elif closer == ";" and match.lastgroup in ("end", "close"):
            self._frames.pop()
            return match.start() + (match[0] == ";")
        elif match.lastgroup == "close":
            self._frames.pop()
        return self._pass_over(match)


def read_typst(source: str, own: OwnMarkup) -> Prose:
    return _Reader(source, own).read()
