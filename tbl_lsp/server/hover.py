"""Hover: a word's tag, and why."""

import re

from lsprotocol import types

from tbl_lsp.server.documents import Document
from tbl_lsp.tagging.explanation import Explanation, contraction_of, explain

_MARKDOWN_SYNTAX = re.compile(r"[\\`*_\[\]<>|~&$@]|(?<=\w)[.:](?=[\w/])")


def hover(document: Document, position: types.Position, markdown: bool) -> types.Hover | None:
    analysis = document.analysis
    word = analysis.word_at(document.store.offset(position)) if analysis else None
    if word is None or word.token.is_opaque:
        return None
    render = _as_markdown if markdown else _as_plain_text
    parts = contraction_of(word.token)
    # The part under the cursor comes first, and names itself only below the first line.
    sections = [render(explain(word.token), named=False, among_parts=len(parts) > 1)]
    sections += [
        render(explain(part), named=True, among_parts=True)
        for part in parts
        if part is not word.token
    ]
    kind = types.MarkupKind.Markdown if markdown else types.MarkupKind.PlainText
    text = ("\n\n---\n\n" if markdown else "\n\n").join(sections)
    return types.Hover(types.MarkupContent(kind, text), document.store.range(word.start, word.end))


def _escaped(text: str) -> str:
    return _MARKDOWN_SYNTAX.sub(r"\\\g<0>", text)


def _facts(explanation: Explanation, named: bool, among_parts: bool) -> list[str]:
    own_part = [f"Part: “{explanation.word}”"] if among_parts and not named else []
    return own_part + explanation.facts


def _as_markdown(explanation: Explanation, *, named: bool, among_parts: bool) -> str:
    word, tag, name, _, steps = explanation
    title = f"“{_escaped(word)}”: " * named + f"**{_escaped(tag)}** · {_escaped(name)}"
    facts = "\n".join(f"- {_escaped(fact)}" for fact in _facts(explanation, named, among_parts))
    why = "\n".join(f"{number}. {_escaped(step)}" for number, step in enumerate(steps, 1))
    return "\n\n".join(filter(None, [title, facts, "Why:", why]))


def _as_plain_text(explanation: Explanation, *, named: bool, among_parts: bool) -> str:
    word, tag, name, _, steps = explanation
    why = [f"{number}. {step}" for number, step in enumerate(steps, 1)]
    title = f"“{word}”: " * named + f"{tag} · {name}"
    return "\n".join([title, *_facts(explanation, named, among_parts), "Why:", *why])
