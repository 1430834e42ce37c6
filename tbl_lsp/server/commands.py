"""Runs the commands that a client sends back when the user picks a code action."""

from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer

from tbl_lsp.analysis.filtering.recorded import without_record_of
from tbl_lsp.analysis.tagged_words import word_at
from tbl_lsp.hints.finding import Finding, Record
from tbl_lsp.hints.spelling.unknown_words import WORD
from tbl_lsp.server import edits
from tbl_lsp.server.configuration import Configuration
from tbl_lsp.server.documents import Document
from tbl_lsp.settings.corrections_file import record_correction
from tbl_lsp.settings.personal_dictionary import add_to_dictionary
from tbl_lsp.settings.project_edits import accept_phrase, add_word, turn_off
from tbl_lsp.tagging.alternatives import possible_labels
from tbl_lsp.tagging.explanation import tag_and_name
from tbl_lsp.tagging.tokens import Token

TURN_OFF, ADD_WORD, ACCEPT = "tbl-lsp.turnOffCheck", "tbl-lsp.addWord", "tbl-lsp.acceptPhrase"
TAG_AS, ADD_TO_DICTIONARY = "tbl-lsp.tagAs", "tbl-lsp.addToDictionary"
IGNORE, STOP_IGNORING = "tbl-lsp.ignoreHints", "tbl-lsp.stopIgnoringHints"
NAMES = (IGNORE, STOP_IGNORING, TURN_OFF, ADD_WORD, ADD_TO_DICTIONARY, ACCEPT, TAG_AS, edits.APPLY)
_MISUSED = "Use a command as a code action gives it"
_ABOUT_TAGGING = (
    "This corrects the tagger for this project, so hover, colours, hints and house rules follow. "
    "The whole sentence is saved in {}."
)


def _at(places: list[object], hints: list[Finding]) -> list[Finding]:
    return [hint for hint in hints if [hint.start, hint.end, hint.code] in places]


class Commands:
    def __init__(self, server: LanguageServer, configuration: Configuration) -> None:
        self._server, self._configuration = server, configuration

    def run(
        self, name: str, document: Document, arguments: list[object], versioned: bool
    ) -> Awaitable[None] | None:
        """Run a command. If the user must be asked something, return an awaitable that asks.

        The question is not awaited here, because Emacs waits only 10 s for a command.
        `versioned` is whether the client accepts edits that carry a document version.
        """

        def change_settings(change: Callable[[Path, str], None], value: str) -> None:
            self._configuration.change_settings(document.folder, lambda path: change(path, value))

        match arguments:
            case [str(code)] if name == TURN_OFF and code in document.settings.catalogue:
                change_settings(turn_off, code)
            case [str(word)] if name == ADD_WORD and WORD.fullmatch(word):
                change_settings(add_word, word)
            case [str(word)] if name == ADD_TO_DICTIONARY and WORD.fullmatch(word):
                add_to_dictionary(word)
            case [str(phrase)] if name == ACCEPT and phrase.strip() and phrase.isprintable():
                change_settings(accept_phrase, phrase)
            case [int(version), *_] if version != document.version:
                raise JsonRpcException("The document changed", types.LSPErrorCodes.ContentModified)
            case [int(), list(items)] if name == edits.APPLY and (
                found := edits.edits_from(items, document)
            ):
                edit = edits.workspace_edit(document, found, versioned)
                self._server.workspace_apply_edit(types.ApplyWorkspaceEditParams(edit))
            case [int(), list(places)] if name == IGNORE:
                self._ignore(document, places)
            case [int(), list(places)] if name == STOP_IGNORING:
                for hint in _at(places, document.ignored_findings()):
                    self._change_ignored(document, partial(without_record_of, hint))
            case [int(), int(offset), str(label)] if name == TAG_AS:
                return self._tag_as(document, offset, label)
            case _:
                raise JsonRpcInvalidParams(_MISUSED)
        return None

    def _ignore(self, document: Document, places: list[object]) -> None:
        """A record cannot tell two hints with the same words apart, so both are ignored."""
        analysis = document.analysis
        shown = document.not_ignored(analysis).findings() if analysis else []
        chosen = {hint.record for hint in _at(places, shown)}
        if new := [hint.record for hint in shown if hint.record in chosen]:
            self._change_ignored(document, lambda old: [*old, *new])

    def _change_ignored(
        self, document: Document, change: Callable[[Sequence[Record]], Sequence[Record]]
    ) -> None:
        if path := document.lasting_path:
            self._configuration.change_ignored(path, change)
        else:
            document.ignored_until_closed = change(document.ignored_until_closed)

    def _first_time_notice(self, document: Document) -> str:
        """Return what a correction does, unless the project has made one before."""
        path = self._configuration.corrections_file_for(document.folder)
        return _ABOUT_TAGGING.format(path.name) if path and not path.exists() else ""

    def _tag_as(self, document: Document, offset: int, label: str) -> Awaitable[None] | None:
        """Record a word's tag. If `label` is empty, return an awaitable that asks the user."""
        analysis = document.analysis
        if not analysis or not (word := word_at(analysis, offset)):
            raise JsonRpcInvalidParams(_MISUSED)
        if not label:
            return self._ask_for_label(document, word.token)
        if label not in possible_labels(word.token):
            raise JsonRpcInvalidParams(_MISUSED)
        notice = self._first_time_notice(document)
        self._record(document, word.token, label)
        if notice:
            message = f"tbl-lsp: {notice} To undo it, delete the sentence there."
            self._server.window_show_message(
                types.ShowMessageParams(types.MessageType.Info, message)
            )
        return None

    def _record(self, document: Document, token: Token, label: str) -> None:
        self._configuration.change_corrections(
            document.folder, lambda path: record_correction(path, token, label)
        )

    async def _ask_for_label(self, document: Document, token: Token) -> None:
        word, labels = token.text, possible_labels(token)
        by_title = {tag_and_name(label): label for label in reversed(labels)}
        items = [
            types.MessageActionItem(title) for title in dict.fromkeys(map(tag_and_name, labels))
        ]
        text = f"{self._first_time_notice(document)} Tag “{word}” as".lstrip()
        question = types.ShowMessageRequestParams(types.MessageType.Info, text, items)
        with suppress(JsonRpcException):  # a client may refuse the question
            answer = await self._server.window_show_message_request_async(question)
            if answer and answer.title in by_title:
                self._record(document, token, by_title[answer.title])
