"""Edits and code actions in the forms that a client has said it understands."""

from typing import NamedTuple

from lsprotocol import types

from tbl_lsp.server.documents import Document

APPLY = "tbl-lsp.applyEdit"

Edit = tuple[int, int, str]
"""A span of the document, and its new text."""


class Action(NamedTuple):
    """A code action that has either `edits` or a command in its `literal`."""

    literal: types.CodeAction
    edits: tuple[Edit, ...] = ()


def workspace_edit(
    document: Document, edits: tuple[Edit, ...], versioned: bool
) -> types.WorkspaceEdit:
    """Build a workspace edit. If `versioned`, the client refuses it once the text has changed."""
    changes = [types.TextEdit(document.store.range(start, end), text) for start, end, text in edits]
    if not versioned:
        return types.WorkspaceEdit({document.uri: changes})
    target = types.OptionalVersionedTextDocumentIdentifier(document.uri, document.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(target, changes)])


def as_literal(document: Document, action: Action, versioned: bool) -> types.CodeAction:
    if action.edits:
        action.literal.edit = workspace_edit(document, action.edits, versioned)
    return action.literal


def as_command(document: Document, action: Action) -> types.Command:
    arguments = [document.uri, document.version, action.edits]
    return action.literal.command or types.Command(action.literal.title, APPLY, arguments=arguments)


def edits_from(argument: list[object], document: Document) -> tuple[Edit, ...] | None:
    """Parse the edits that `as_command` wrote, or return None if they are malformed."""
    edits = []
    for item in argument:
        match item:
            case [int(start), int(end), str(text)] if 0 <= start <= end <= len(document.store.text):
                edits.append((start, end, text))
            case _:
                return None
    return tuple(edits)
