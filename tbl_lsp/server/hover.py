"""Hover: a word's hints and its tag, or if it has no hints, its tag and why."""

import re
from collections.abc import Iterator, Sequence

from lsprotocol import types

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.tagged_words import Word, word_at
from tbl_lsp.hints.check import Check, quote
from tbl_lsp.hints.finding import Finding
from tbl_lsp.server.client_traits import ClientTraits
from tbl_lsp.server.documents import Document
from tbl_lsp.server.pace import is_quick
from tbl_lsp.settings.schema import FULL, OFF
from tbl_lsp.tagging.explanation import Explanation, contraction_of, explain
from tbl_lsp.tagging.tokens import Token

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_\[\]<>|~&$@]|(?<=\w)[.:](?=[\w/])")
_MOST_HINTS = 3


class _PlainText:
    kind, gap, divider, bullet = types.MarkupKind.PlainText, "\n", "\n\n", ""

    def text(self, text: str) -> str:
        return text

    def strong(self, text: str) -> str:
        return text

    def listed(self, items: Sequence[str]) -> str:
        return "\n".join(self.bullet + self.text(item) for item in items)

    def joined(self, *paragraphs: str) -> str:
        return self.gap.join(filter(None, paragraphs))


class _Markdown(_PlainText):
    kind, gap, divider, bullet = types.MarkupKind.Markdown, "\n\n", "\n\n---\n\n", "- "

    def text(self, text: str) -> str:
        return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", text)

    def strong(self, text: str) -> str:
        return f"**{self.text(text)}**"


def hover(
    document: Document, position: types.Position, markdown: bool, client: ClientTraits
) -> types.Hover | None:
    analysis = document.analysis if document.settings.hover != OFF else None
    word = word_at(analysis, document.store.offset(position)) if analysis else None
    if not analysis or not word or word.token.is_opaque:
        return None
    style, is_full = _Markdown() if markdown else _PlainText(), document.settings.hover == FULL
    hints = _hints_on(word, document, analysis)
    if is_full and not hints:
        text = style.divider.join(_reasons(word.token, style))
    else:
        # Some editors put the diagnostic's message above this text.
        names = ("" if client.hovers_diagnostics else _message(hint, style) for hint in hints)
        about = map(
            style.joined, names, (style.listed(_facts(h, document, is_full)) for h in hints)
        )
        text = style.joined(*about, _title(explain(word.token), style))
    contents = types.MarkupContent(style.kind, text)
    return types.Hover(contents, document.store.range(word.start, word.end))


def _title(explanation: Explanation, style: _PlainText) -> str:
    return f"{style.strong(explanation.tag)} · {style.text(explanation.name)}"


def _reasons(token: Token, style: _PlainText) -> Iterator[str]:
    """Yield the explanation of a token's tag, then those of the other parts of its contraction.

    The other parts start with their text. The hovered part gives its text below its title.
    """
    others = [part for part in contraction_of(token) if part is not token]
    for part in (token, *others):
        word, _, _, facts, steps, details = explanation = explain(part)
        name = f"“{style.text(word)}”: " if part is not token else ""
        own_part = [f"Part: “{word}”"] if others and part is token else []
        why = "\n".join(f"{number}. {style.text(step)}" for number, step in enumerate(steps, 1))
        title = name + _title(explanation, style)
        yield style.joined(
            title, style.listed(own_part + facts), "Why:", why, style.text(" · ".join(details))
        )


def _hints_on(word: Word, document: Document, analysis: Analysis) -> list[Finding]:
    if not is_quick(analysis):
        return []
    findings = document.amended(analysis).findings()
    hints = [hint for hint in findings if hint.start < word.end and word.start < hint.end]
    return document.writing.not_held_back(hints, analysis.source)[:_MOST_HINTS]


def _message(hint: Finding, style: _PlainText) -> str:
    return f"{style.strong(hint.code)}: {style.text(hint.message)}"


def _facts(hint: Finding, document: Document, is_full: bool) -> list[str]:
    old = document.store.text[hint.start : hint.end]
    fixes = " or ".join(quote(new) if new else "nothing" for new in hint.replacements)
    facts = [f"Fix: {quote(old)} → {fixes}"] if fixes else []
    if is_full:
        check = document.settings.catalogue[hint.code]
        facts += [f"Why: {check.reason}", *_example(check, old)]
    return facts


def _example(check: Check, flagged: str) -> list[str]:
    """Return an example of the check, preferably an example that corrects the flagged word."""

    def likeness(wrong: str) -> int:
        corrected = _words(wrong) - _words(check.wrong[wrong] or "")
        return len(corrected & _words(flagged))

    if not check.wrong:
        return [f"Right: {quote(text)}" for text in check.right[:1]]
    wrong = max(check.wrong, key=likeness)
    fixed = check.wrong[wrong]
    return [f"Example: {quote(wrong)}" + (f" → {quote(fixed)}" if fixed else "")]


def _words(text: str) -> set[str]:
    return set(re.findall(r"[\w']+", text.lower().replace("’", "'")))
