"""Reads a comment's prose, and skips its code: doctests, examples, directives, disabled lines."""

import re

from tbl_lsp.markup.blocks import Kind, ProseBuilder
from tbl_lsp.markup.directives import NO_MARKUP, Holds, OwnMarkup, what_it_holds
from tbl_lsp.markup.readers.lines import BULLET
from tbl_lsp.markup.readers.plain import LineReader

_CODE = re.compile(
    r"""(?:noqa|nolint|nosec|NOLINT|clang-|eslint|tslint|jshint|prettier-|biome-|istanbul\ |SPDX-
          |shellcheck\ |rubocop:|frozen_string_literal:|typed:|luacheck:|stylua:|CHECKSTYLE
          |-\*-|!|@ts-|\+build|go:|<reference|\#?region\b|\#?endregion|sourceMappingURL
          |(?:type|pylint|mypy|pyright|ruff|fmt|isort|flake8|pragma|vim?|lint|coding)[:=])
      | (?:def|class|fn|func|function|struct|impl|enum)\ [\w<>]+\ ?[(:{<]
      | (?:let|var|const)\ (?:mut\ )?\w+\ ?[:=;] | \#\s?(?:include|define|if|endif|else|pragma)
      | import\ [\w.]+(?:\ as\ \w+)?$ | from\ [\w.]+\ import\ | (?:import|export)\ .*['"{;]$
      | (?:if|elif|while|with|except|assert|return|raise|yield|del|lambda)
        \ .*(?:[=\[_]|\w[(.]\w).*[:)\]]$
      | for\ [\w,\ ]{1,40}\ in\ \S+:$
      | (?:el)?if\ (?:not\ )?\S+(?:\ (?:is|in|not|and|or)\b.{0,30})?:$
      | [\w.\[\]*'"]+(?:,\ \w+)*\ ?(?:[-+*/|&:]?=|<-)[^=] | [\w.:!]+\(.*[(),;]$
      | [)}\]] [)}\];,]* $ | (?!.*\{@).*[{}]$ | (?=.*;$)(?:.*[=(\[]|\S+(?:\ \S+){0,3}$)
      | .*(?:\ [=!]==?\ .*\)|\ &&\ |\ \|\|\ |\S\ {4,}\S.*\ {3,}\S) | [|+].*[|+]$""",
    re.VERBOSE,
)
_LONGEST_CODE_LINE = 300
_SESSION = re.compile(r">>>|\$ ")
_EXAMPLE_OPENS = re.compile(
    r"@example|\.EXAMPLE$|\{@snippet|[@\\](?:code|verbatim)\b"
    r"|(?:<\w{1,12}>\s?)?<pre\b|<code(?: [^<>]*)?>$"
)
_OPENS_AFTER_PROSE = re.compile(r"<pre>(?:\{@code)?$")
_EXAMPLE_CLOSES = re.compile(r"@[a-z]|\.[A-Z]{4,}\b|\\end|.*</(?:pre|code)>")
_INTRODUCES_CODE = re.compile(r"(?:Examples?|Usage):$|\.\. |.*::$")
_DIRECTIVE = re.compile(r"\.\. +([\w:.+-]+?) ?::(?: +|$)")
_PLAIN_WORDS = re.compile(r"(?:\b[a-z]+,? ){6}")
_NOT_KEYWORDS = re.compile(r"\b(?:the|that|there|but|we|are|be|of|to)\b")
_FIELD = re.compile(
    r"""[@\\](?:t?param|arg|argument|property|prop|throws|exception|template|typedef|type|see)\b
        (?:\[\w+\])?\s*(?:\{.{0,200}\}\s*)?\S*\s*(?:-\s)?
      | [@\\]\w+\s*(?:\{.{0,200}\}\s*)? | :\w[^:`]{0,60}:(?:\s|$)
      | \.[A-Z]{4,}(?:\ \w+)?$
      | (?:Args|Arguments|Parameters|Attributes|Returns|Yields|Raises|Notes?|Warning):$""",
    re.VERBOSE,
)
_PARAMETER = re.compile(r"\*{0,2}[\w.]+(?:\s\([^()]{1,60}\))?(?::|\s--?)\s+")
_CODE_INDENT = 3


class CommentReader(LineReader):
    def __init__(
        self, builder: ProseBuilder, kind: Kind = Kind.FRAGMENT, own: OwnMarkup = NO_MARKUP
    ) -> None:
        super().__init__(builder, kind)
        self._own = own
        self._margin: int | None = None
        """The indent of the latest prose."""
        self._hanging = False
        """Whether deeper lines continue a list item or a field."""
        self._code_margin: int | None = None
        self._open_braces = 0
        """The number of unclosed braces in a Javadoc snippet."""
        self._after_blank = self._after_colon = self._in_session = self._in_example = False

    def line(self, indent: int, start: int, end: int) -> None:
        source = self.source
        if start == end:
            self._after_blank, self._in_session = True, False
            self.flush()
            return
        is_code = self._is_code(indent, start, end)
        self._after_blank = False
        if is_code:
            self.flush()
            return
        self._after_colon = source.endswith(":", start, end)
        self._in_example = bool(_OPENS_AFTER_PROSE.search(source, max(start, end - 20), end))
        if directive := _DIRECTIVE.match(source, start, end):
            self._directive(directive, indent, end)
            return
        if _INTRODUCES_CODE.match(source, start, end):
            self._code_margin = indent
        deeper = self._margin is not None and indent > self._margin
        field = _FIELD.match(source, start, end)
        if not field and (self._hanging or deeper):
            field = _PARAMETER.match(source, start, end)
        if field or BULLET.match(source, start, end):
            self._hanging, self._margin = True, indent
        elif not (deeper and self._hanging):
            self._hanging, self._margin = False, indent
        if field:
            self.begin(Kind.FRAGMENT, field.end(), end)
        else:
            super().line(indent, start, end)

    def _directive(self, directive: re.Match[str], indent: int, end: int) -> None:
        holds, start = what_it_holds(directive[1], self._own), directive.end()
        if holds in (Holds.CODE, Holds.UNKNOWN, Holds.TERMS):
            self._code_margin = indent
        if holds is Holds.VERSION_AND_PROSE:
            start = self.source.find(" ", start, end) + 1 or end
        elif holds not in (Holds.PROSE, Holds.TITLE_AND_PROSE):
            start = end
        if start < end and self.source.endswith("::", start, end):
            self._code_margin = indent
        self._hanging, self._margin = True, indent
        self.begin(Kind.FRAGMENT, start, end)

    def _is_code(self, indent: int, start: int, end: int) -> bool:
        source = self.source
        if _EXAMPLE_OPENS.match(source, start, end):
            self._in_example = not source.endswith("</pre>", start, end)
            self._open_braces = int(source.startswith("{@", start))
            return True
        if self._in_example and self._open_braces:
            self._open_braces += source.count("{", start, end) - source.count("}", start, end)
            self._in_example = self._open_braces > 0
            return True
        if self._in_example:
            self._in_example = not _EXAMPLE_CLOSES.match(source, start, end)
            return self._in_example or not _FIELD.match(source, start, end)
        if self._code_margin is not None and indent > self._code_margin:
            return True
        self._code_margin = None
        self._in_session = self._in_session or bool(_SESSION.match(source, start, end))
        if self._in_session:
            return True
        least = _CODE_INDENT - self._after_colon
        set_in = self._margin is not None and indent >= self._margin + least
        is_listed = self._hanging or BULLET.match(source, start, end)
        if set_in and self._after_blank and not is_listed:
            self._code_margin = self._margin
            return True
        if _FIELD.match(source, start, end) and not source.startswith("@ts-", start):
            return False
        if end - start >= _LONGEST_CODE_LINE or not _CODE.match(source, start, end):
            return False
        return not _is_sentence_about_code(source[start:end])


def _is_sentence_about_code(line: str) -> bool:
    """Whether a code-like line is prose: "delay == 0 (no sleep) but there is no proof of it"."""
    has_words = _PLAIN_WORDS.search(line) and len(_NOT_KEYWORDS.findall(line)) > 1
    return bool(has_words) and not any(mark in line for mark in '"{};#|')
