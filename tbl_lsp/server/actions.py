"""Code actions: quick fixes, fix all, the ways to dismiss a hint, and "Tag as"."""

from collections.abc import Iterator, Sequence
from enum import IntEnum, auto

from lsprotocol import types

from tbl_lsp.analysis.analysis import Analysis, fix_all
from tbl_lsp.analysis.dismissing import ignore_comment, phrase_to_accept
from tbl_lsp.analysis.tagged_words import word_at
from tbl_lsp.hints.finding import Finding
from tbl_lsp.markup.formats import PLAIN
from tbl_lsp.server import commands
from tbl_lsp.server.client_traits import ClientTraits
from tbl_lsp.server.diagnostics import SOURCE, severity_number
from tbl_lsp.server.documents import Document
from tbl_lsp.server.edits import Action
from tbl_lsp.server.titles import Titles
from tbl_lsp.tagging.alternatives import likely_labels
from tbl_lsp.tagging.explanation import tag_and_name

FIX_ALL = f"{types.CodeActionKind.SourceFixAll.value}.tbl-lsp"
QUICK_FIX = types.CodeActionKind.QuickFix.value
REWRITE = types.CodeActionKind.RefactorRewrite.value
_MOST_HINTS, _MOST_WITH_ALL_ROWS, _ROWS_PER_HINT = 20, 2, 8
_LINE_END = 2**31 - 1
_MOST_TAGS, _TAGS_BESIDE_A_HINT = 3, 2


class _Need(IntEnum):
    """When a menu would be too long, the rows that are needed least are left out."""

    ALWAYS = auto()
    SECOND_FIX = auto()
    FIX_OTHERS = auto()
    COMMENT = auto()
    TURN_OFF = auto()
    THIRD_FIX = auto()
    TAG = auto()
    SPARE = auto()


_FIX_NEEDS = (_Need.ALWAYS, _Need.SECOND_FIX, _Need.THIRD_FIX)
_Row = tuple[_Need, Action]


def _kinds_asked_for(params: types.CodeActionParams) -> list[str]:
    return [str(getattr(kind, "value", kind)) for kind in params.context.only or []]


def asks_to_fix_all(params: types.CodeActionParams) -> bool:
    return any(map(FIX_ALL.startswith, _kinds_asked_for(params)))


class Menu:
    def __init__(
        self, document: Document, analysis: Analysis, client: ClientTraits, has_project: bool
    ) -> None:
        self._document, self._analysis = document, analysis
        self._client, self._has_project = client, has_project

    def actions(self, params: types.CodeActionParams) -> list[Action]:
        only = _kinds_asked_for(params)
        # An editor asks automatically at each keystroke and cursor move, and shows a light bulb if
        # there is any action. So an automatic request gets nothing for a hint that is held back.
        is_asked_for = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
        at_cursor = self._within(self._analysis.findings(), [params.range], is_asked_for)
        # Neovim sends the diagnostics of the cursor's whole line.
        named = [d.range for d in params.context.diagnostics if d.source == SOURCE]
        hints = at_cursor or self._within(self._analysis.findings(), named, is_asked_for)
        is_brief = not at_cursor or len(hints) > _MOST_WITH_ALL_ROWS
        titles = Titles(self._analysis.source, hints)

        needs = _FIX_NEEDS[:1] if is_brief and len(hints) > 1 else _FIX_NEEDS
        rows = [row for hint in hints for row in self._fixes(hint, titles, needs)]
        if hints or only:
            rows += self._fix_all(hints, bool(only), is_asked_for)
        rows += () if is_brief else self._dismissals(hints, titles)
        if is_asked_for and not at_cursor:
            rows += self._undoing(params.range)
        if self._has_project and (hints or is_asked_for):
            rows += self._retagging(self._document.store.offset(params.range.start), bool(hints))
        rows = [row for row in rows if not only or _is_among(row[1].literal.kind, only)]
        kept = sorted(range(len(rows)), key=lambda n: rows[n][0])
        return [rows[n][1] for n in sorted(kept[: _ROWS_PER_HINT * max(len(hints), 1)])]

    def _within(
        self, hints: list[Finding], ranges: list[types.Range], is_asked_for: bool
    ) -> list[Finding]:
        spans = list(map(self._document.store.span, ranges[:_MOST_HINTS]))
        found = [h for h in hints if any(h.start <= b and a <= h.end for a, b in spans)]
        return self._shown(found[:_MOST_HINTS], is_asked_for)

    def _shown(self, hints: list[Finding], is_asked_for: bool) -> list[Finding]:
        writing = self._document.writing
        return hints if is_asked_for else writing.not_held_back(hints, self._analysis.source)

    def _about(self, hint: Finding, title: str) -> types.CodeAction:
        severity = severity_number(self._document.settings.severity(hint.code))
        range = self._document.store.range(hint.start, hint.end)
        level = types.DiagnosticSeverity(severity)
        diagnostic = types.Diagnostic(range, hint.message, level, hint.code, source=SOURCE)
        return types.CodeAction(title, QUICK_FIX, [diagnostic])

    def _command(self, title: str, name: str, *arguments: object, kind: str = QUICK_FIX) -> Action:
        command = types.Command(title, name, arguments=[self._document.uri, *arguments])
        return Action(types.CodeAction(title, kind, command=command))

    def _fixes(self, hint: Finding, titles: Titles, needs: Sequence[_Need]) -> Iterator[_Row]:
        for need, replacement in zip(needs, hint.replacements, strict=False):
            literal = self._about(hint, titles.fix(hint, replacement))
            literal.is_preferred = need is _Need.ALWAYS
            yield need, Action(literal, ((hint.start, hint.end, replacement),))

    def _fix_all(self, hints: list[Finding], is_by_kind: bool, is_asked_for: bool) -> list[_Row]:
        # Fix-on-save in mid-phrase must not fix hints that were never shown.
        if not (fixable := self._shown(fix_all(self._analysis), is_asked_for)):
            return []
        edits = tuple((hint.start, hint.end, hint.replacements[0]) for hint in fixable)
        title = f"Fix all safe spelling and grammar mistakes ({len(edits)})"
        does_more = len(fixable) > 1 or fixable[0] not in hints
        is_listed = self._client.lists_source_actions and not is_by_kind
        as_source, as_quick = (
            Action(types.CodeAction(title, k), edits) for k in (FIX_ALL, QUICK_FIX)
        )
        if hints and does_more and not is_listed:
            return [(_Need.FIX_OTHERS, as_quick), (_Need.SPARE, as_source)]
        return [(_Need.FIX_OTHERS if does_more else _Need.SPARE, as_source)]

    def _dismissals(self, hints: list[Finding], titles: Titles) -> Iterator[_Row]:
        document, analysis = self._document, self._analysis
        for hint in hints:
            yield (
                _Need.ALWAYS,
                self._on_hint(f"Ignore “{titles.words(hint)}” here", commands.IGNORE, hint),
            )
            # Plain text has no comment that its readers would not see.
            if analysis.format is not PLAIN and (
                insertion := ignore_comment(analysis, document.store.lines, hint)
            ):
                # With a diagnostic, VS Code would list it above the other way to ignore.
                literal = types.CodeAction(
                    f"Ignore “{titles.words(hint)}” with a comment", QUICK_FIX
                )
                yield _Need.COMMENT, Action(literal, ((insertion[0], *insertion),))
        for word in dict.fromkeys(hint.term.word for hint in hints if hint.term):
            title = f"Add “{word}” to my dictionary"
            yield _Need.ALWAYS, self._command(title, commands.ADD_TO_DICTIONARY, word)
        if self._has_project:
            yield from self._for_the_project(hints)

    def _on_hint(self, title: str, name: str, hint: Finding) -> Action:
        return self._command(
            title, name, self._document.version, [[hint.start, hint.end, hint.code]]
        )

    def _for_the_project(self, hints: list[Finding]) -> Iterator[_Row]:
        for word in dict.fromkeys(hint.term.word for hint in hints if hint.term):
            title = f"Add “{word}” to this project's words"
            yield _Need.ALWAYS, self._command(title, commands.ADD_WORD, word)
        phrases = (phrase_to_accept(self._analysis, hint) for hint in hints if not hint.term)
        for phrase in dict.fromkeys(filter(None, phrases)):
            title = f"Accept “{phrase}” in this project"
            yield _Need.ALWAYS, self._command(title, commands.ACCEPT, phrase)
        for code in dict.fromkeys(hint.code for hint in hints):
            title = f"Turn off {code} in this project"
            yield _Need.TURN_OFF, self._command(title, commands.TURN_OFF, code)

    def _undoing(self, range: types.Range) -> Iterator[_Row]:
        """Nothing marks an ignored hint, so this takes those of the whole line."""
        line = types.Range(
            types.Position(range.start.line, 0), types.Position(range.end.line, _LINE_END)
        )
        ignored = self._within(self._document.ignored_findings(), [line], True)
        titles = Titles(self._analysis.source, ignored)
        for hint in ignored:
            title = f"Stop ignoring “{titles.words(hint)}”"
            action = self._on_hint(title, commands.STOP_IGNORING, hint)
            action.literal.kind = REWRITE  # any quick fix stops VS Code from offering nearby ones
            yield _Need.ALWAYS, action

    def _retagging(self, cursor: int, is_beside_a_hint: bool) -> Iterator[_Row]:
        """Yield the "Tag as" actions for the word at the cursor, or just before it."""
        asks = self._client.answers_questions
        most = (0 if asks else _TAGS_BESIDE_A_HINT) if is_beside_a_hint else _MOST_TAGS
        for offset in (cursor, cursor - 1):
            word = word_at(self._analysis, offset)
            if word and not word.token.is_opaque and any(map(str.isalnum, word.token.word)):
                likely = likely_labels(word.token)[:most]
                labels = {f"Tag as {tag_and_name(label)}": label for label in likely}
                for title, label in (labels | ({"Tag as…": ""} if asks else {})).items():
                    place = self._document.version, offset
                    yield (
                        _Need.TAG,
                        self._command(title, commands.TAG_AS, *place, label, kind=REWRITE),
                    )
                return


def _is_among(kind: object, prefixes: list[str]) -> bool:
    return any(f"{kind}.".startswith(f"{prefix}.") for prefix in prefixes)
