"""Code actions: quick fixes, fix all, the ways to dismiss a hint, and "Tag as"."""

from collections.abc import Iterator
from typing import NamedTuple

from lsprotocol import types

from tbl_lsp.analysis.analysis import Analysis, fix_all
from tbl_lsp.analysis.dismissing import ignore_comment, phrase_to_accept
from tbl_lsp.analysis.tagged_words import word_at
from tbl_lsp.hints.finding import Finding
from tbl_lsp.server.commands import ACCEPT, ADD_TO_DICTIONARY, ADD_WORD, TAG_AS, TURN_OFF
from tbl_lsp.server.diagnostics import SOURCE, severity_number
from tbl_lsp.server.documents import Document
from tbl_lsp.server.edits import Action
from tbl_lsp.tagging.alternatives import likely_labels
from tbl_lsp.tagging.explanation import tag_and_name

FIX_ALL = f"{types.CodeActionKind.SourceFixAll.value}.tbl-lsp"
QUICK_FIX = types.CodeActionKind.QuickFix.value
REWRITE = types.CodeActionKind.RefactorRewrite.value
_MOST_HINTS = 20
_MOST_TAGS = 3
_LIST_SOURCE_ACTIONS = ("neovim", "eglot", "helix")
"""Clients whose menus list source actions, such as fix-all.

VS Code hides source actions from its menu, so all other clients get fix-all as a quick fix too.
"""


class Menu(NamedTuple):
    """The facts that decide which actions are offered, besides the document and the request."""

    has_project: bool
    client_name: str


def _kinds_asked_for(params: types.CodeActionParams) -> list[str]:
    return [str(getattr(kind, "value", kind)) for kind in params.context.only or []]


def asks_to_fix_all(params: types.CodeActionParams) -> bool:
    return any(map(FIX_ALL.startswith, _kinds_asked_for(params)))


def code_actions(
    document: Document, analysis: Analysis, params: types.CodeActionParams, menu: Menu
) -> list[Action]:
    only = _kinds_asked_for(params)

    def is_wanted(kind: str) -> bool:
        return not only or any(kind == prefix or kind.startswith(f"{prefix}.") for prefix in only)

    hints = _hints_at(document, analysis, params)[:_MOST_HINTS]
    # An editor asks automatically at each keystroke and cursor move, and shows a light bulb if
    # there is any action. So an automatic request gets no actions for hints that are held back.
    is_asked_for = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
    if not is_asked_for:
        hints = document.writing.not_held_back(hints, analysis.source)
    fixable = fix_all(analysis) if only or hints else []
    if not is_asked_for:  # fix-on-save in mid-phrase must not fix hints that were never shown
        fixable = document.writing.not_held_back(fixable, analysis.source)
    actions = []
    if hints and is_wanted(QUICK_FIX):
        actions += [action for hint in hints for action in _fixes(document, hint)]
        actions += [action for hint in hints for action in _ignore(document, analysis, hint)]
        is_listed = not only and menu.client_name.lower() in _LIST_SOURCE_ACTIONS
        if not is_listed and (len(fixable) > 1 or any(hint not in hints for hint in fixable)):
            actions.append(_fix_all(fixable, QUICK_FIX))
        for word in dict.fromkeys(hint.term.word for hint in hints if hint.term):
            actions.append(
                _command(f"Add “{word}” to my dictionary", ADD_TO_DICTIONARY, document, word)
            )
        actions += _for_the_project(document, analysis, hints) if menu.has_project else []
    if fixable and is_wanted(FIX_ALL):
        actions.append(_fix_all(fixable, FIX_ALL))
    if menu.has_project and (hints or is_asked_for) and is_wanted(REWRITE):
        actions += _retagging(document, analysis, document.store.offset(params.range.start))
    return actions


def _fix_all(fixable: list[Finding], kind: str) -> Action:
    edits = tuple((hint.start, hint.end, hint.replacements[0]) for hint in fixable)
    return Action(
        types.CodeAction(f"Fix all unambiguous grammar hints ({len(edits)})", kind), edits
    )


def _hints_at(
    document: Document, analysis: Analysis, params: types.CodeActionParams
) -> list[Finding]:
    """Return the hints in the range, or else the hints whose diagnostics the client sent.

    Neovim sends the diagnostics of the cursor's whole line.
    """
    named = [d.range for d in params.context.diagnostics if d.source == SOURCE]
    for ranges in ([params.range], named[:_MOST_HINTS]):
        spans = list(map(document.store.span, ranges))
        hints = [
            h for h in analysis.findings() if any(h.start <= b and a <= h.end for a, b in spans)
        ]
        if hints:
            return hints
    return []


def _diagnostic(document: Document, hint: Finding) -> types.Diagnostic:
    severity = types.DiagnosticSeverity(severity_number(document.settings.severity(hint.code)))
    range = document.store.range(hint.start, hint.end)
    return types.Diagnostic(range, hint.message, severity, hint.code, source=SOURCE)


def _fixes(document: Document, hint: Finding) -> Iterator[Action]:
    for number, replacement in enumerate(hint.replacements):
        literal = types.CodeAction(
            f"Change to “{' '.join(replacement.split())}”" if replacement else "Remove",
            QUICK_FIX,
            [_diagnostic(document, hint)],
            is_preferred=number == 0,
        )
        yield Action(literal, ((hint.start, hint.end, replacement),))


def _ignore(document: Document, analysis: Analysis, hint: Finding) -> Iterator[Action]:
    if insertion := ignore_comment(analysis, document.store.lines, hint):
        at, text = insertion
        literal = types.CodeAction(
            f"Ignore {hint.code} here", QUICK_FIX, [_diagnostic(document, hint)]
        )
        yield Action(literal, ((at, at, text),))


def _for_the_project(
    document: Document, analysis: Analysis, hints: list[Finding]
) -> Iterator[Action]:
    for word in dict.fromkeys(hint.term.word for hint in hints if hint.term):
        yield _command(f"Add “{word}” to this project's words", ADD_WORD, document, word)
    phrases = (phrase_to_accept(analysis, hint) for hint in hints if not hint.term)
    for phrase in dict.fromkeys(filter(None, phrases)):
        yield _command(f"Accept “{phrase}” in this project", ACCEPT, document, phrase)
    for code in dict.fromkeys(hint.code for hint in hints):
        yield _command(f"Turn off {code} in this project", TURN_OFF, document, code)


def _retagging(document: Document, analysis: Analysis, cursor: int) -> Iterator[Action]:
    """Yield the "Tag as" actions for the word at the cursor, or just before it."""
    for offset in (cursor, cursor - 1):
        word = word_at(analysis, offset)
        if word and not word.token.is_opaque and any(map(str.isalnum, word.token.word)):
            likely = likely_labels(word.token)[:_MOST_TAGS]
            labels = {f"Tag as {tag_and_name(label)}": label for label in likely} | {"Tag as…": ""}
            for title, label in labels.items():
                yield _command(
                    title, TAG_AS, document, document.version, offset, label, kind=REWRITE
                )
            return


def _command(
    title: str, name: str, document: Document, *arguments: object, kind: str = QUICK_FIX
) -> Action:
    command = types.Command(title, name, arguments=[document.uri, *arguments])
    return Action(types.CodeAction(title, kind, command=command))
