import argparse
import json
import os
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TextIO

from tbl_lsp.analysis.analyser import Analyser
from tbl_lsp.analysis.analysis import Analysis, fix_all
from tbl_lsp.api import Hint, placed_hints
from tbl_lsp.cli.changes import History, IsChanged, changed_spans
from tbl_lsp.cli.git import comment_mark
from tbl_lsp.cli.hint_output import as_diff, as_github, as_json, as_text
from tbl_lsp.cli.inputs import (
    STDIN,
    add_language_option,
    add_model_option,
    read_input,
)
from tbl_lsp.cli.notebooks import cell_numbers, require_notebook
from tbl_lsp.cli.selection import Selection
from tbl_lsp.cli.terminal import (
    counted,
    erase_progress,
    keep_line_ends,
    printable,
    report,
    styled,
    warn,
    with_progress,
)
from tbl_lsp.errors import TblError
from tbl_lsp.files import Decoded, write_atomically
from tbl_lsp.hints.judging.model import HintModel
from tbl_lsp.hints.judging.model_file import bundled_hint_model, read_hint_model
from tbl_lsp.markup.formats import (
    COMMIT,
    NOTEBOOK,
    PLAIN,
    Format,
    commit_format,
    format_for_file,
    named_format,
)
from tbl_lsp.markup.source_code import unreadable_kind
from tbl_lsp.settings.project import is_excluded
from tbl_lsp.settings.schema import SEVERITIES, Settings
from tbl_lsp.tagging.model import Model
from tbl_lsp.tagging.model_file import bundled_model, read_model
from tbl_lsp.text.line_index import LineIndex, with_lf

_MOST_FIX_PASSES = 5
_CHARACTERS_PER_STEP = 100_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders, or - for stdin")
    add("--format", choices=["text", "json", "github"], default="text")
    fixing = parser.add_mutually_exclusive_group()
    fixing.add_argument("--fix", action="store_true", help="apply the unambiguous fixes")
    fixing.add_argument("--diff", action="store_true", help="print what --fix would change")
    add("--comments", action="store_true", help="in folders, check comments in source code too")
    add("--changed-since", metavar="REF", help="only hints on lines changed since this commit")
    add(
        "--fail-on",
        choices=SEVERITIES,
        default=SEVERITIES[-1],
        help="the least severity that gives exit code 1 (default: any)",
    )
    add("--config", type=Path, metavar="FILE", help="use this settings file for every file")
    add("--stdin-filename", metavar="PATH", help="treat stdin as this file")
    add_language_option(parser)
    add_model_option(parser)
    parser.epilog = "Exits with 0 for no hints, 1 for some, and 2 if a file could not be checked."


def run(arguments: argparse.Namespace) -> int:
    if not arguments.paths:
        if not arguments.stdin_filename:
            raise TblError("nothing to check: name files or folders, or - for stdin")
        arguments.paths = [STDIN]
    if arguments.format != "text" and (
        arguments.diff or (arguments.fix and STDIN in arguments.paths)
    ):
        raise TblError(f"--format {arguments.format} cannot share stdout with a diff or fixed text")
    if arguments.stdin_filename is not None and STDIN not in arguments.paths:
        raise TblError("--stdin-filename needs - among the paths")
    if (
        arguments.changed_since is not None
        and STDIN in arguments.paths
        and not arguments.stdin_filename
    ):
        raise TblError("--changed-since needs --stdin-filename to know stdin's history")
    if arguments.diff:
        keep_line_ends()
    return _Run(arguments).check_all()


class _Run:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self._forced_format = named_format(arguments.language) if arguments.language else None
        self._selection = Selection(
            arguments.paths, arguments.comments, arguments.config, self._fail
        )
        self._history = (
            History(arguments.changed_since) if arguments.changed_since is not None else None
        )
        self._failing = SEVERITIES[: SEVERITIES.index(arguments.fail_on) + 1]
        self._model_at = cache(self._read_model)
        self._hint_model_at = cache(_read_hint_model)
        self._errors: set[str] = set()
        self._json: list[dict[str, object]] = []
        self._hints = self._fixes = self._files = 0
        self._has_failed = False

    def check_all(self) -> int:
        for name in with_progress(self._selection.names(), "Checking", "files"):
            try:
                self._check(name)
            except TblError as error:
                self._fail(error)
        if not self._files and (passed_over := self._selection.passed_over()):
            warn(f"nothing to check. Passed over: {passed_over}")
        if self._arguments.format == "json":
            print(json.dumps(self._json))
        elif self._arguments.format == "text":
            fixed = f"Applied {counted(self._fixes, 'fix')}. " if self._arguments.fix else ""
            summary = f"{fixed}{counted(self._hints, 'hint')} in {counted(self._files, 'file')}."
            sys.stdout.flush()
            print(summary, file=sys.stderr)
        return 2 if self._errors else int(self._has_failed)

    def _fail(self, error: TblError) -> None:
        if str(error) not in self._errors:
            self._errors.add(str(error))
            report(str(error))

    def _read_model(self, path: Path | None) -> Model | TblError:
        try:
            is_named = path == self._arguments.model
            model = read_model(path, named=is_named) if path else bundled_model()
        except TblError as error:
            return error
        if not model.english:
            report(f"{path}: hints are off, as the model is not English with UPOS and Penn tags")
        return model

    def _check(self, source: str) -> None:
        """`source` is a file's name, or `STDIN`."""
        name = (self._arguments.stdin_filename or STDIN) if source == STDIN else source
        path = Path(os.path.abspath(name))
        if isinstance(settings := self._selection.settings_in(path.parent), TblError):
            raise settings
        is_piped = self._arguments.fix and source == STDIN
        if name != STDIN and is_excluded(path, settings):
            if is_piped:  # an editor replaces its buffer with what we print
                sys.stdout.buffer.write(sys.stdin.buffer.read())
            return
        if isinstance(model := self._model_at(self._arguments.model or settings.model), TblError):
            raise model
        if isinstance(hint_model := self._hint_model_at(settings.hint_model), TblError):
            raise hint_model
        file = read_input(source)
        if not (format := self._format_of(name, path, file)):
            return
        if format is NOTEBOOK:
            require_notebook(name, file.text)
        old = self._history.old_text(path) if self._history else None
        self._files += 1
        if old is not None and with_lf(old) == with_lf(file.text) and not is_piped:
            return
        analysis = Analysis(Analyser(model, settings, hint_model), format, file.text)
        for _ in with_progress(analysis.steps(_CHARACTERS_PER_STEP), printable(name), "× 100 kB"):
            pass
        _warn_of_directives(name, analysis)
        if self._arguments.diff:
            self._counted_hints(analysis, settings, old)
            mark = file.mark.decode() if file.encoding == "utf-8" else ""
            _print_diff(name, mark + file.text, mark + _fixed(analysis, old)[0].source)
            return
        if self._arguments.fix:
            analysis, fixes = _fixed(analysis, old)
            if is_piped:
                sys.stdout.buffer.write(file.encode(analysis.source))
            elif fixes:
                write_atomically(Path(name), file.encode(analysis.source))
            self._fixes += fixes
        hints = self._counted_hints(analysis, settings, old)
        cells = cell_numbers(analysis.source, hints) if format is NOTEBOOK else [None] * len(hints)
        stream = sys.stderr if is_piped else sys.stdout
        self._print_hints(name, list(zip(hints, cells, strict=True)), analysis.source, stream)

    def _format_of(self, name: str, path: Path, file: Decoded) -> Format | None:
        """None if it is not to be checked."""
        format = self._forced_format or format_for_file(path)
        if format is COMMIT:
            return commit_format(comment_mark(Path.cwd()))
        if format or name == STDIN:
            return format or PLAIN
        if self._arguments.fix:
            raise TblError(f"{name}: not fixed, as it may not be prose; pass --language to fix it")
        if kind := unreadable_kind(path, file.text):
            warn(f"{name}: skipped, as it is {kind} and not prose; pass --language to check it")
            return None
        return PLAIN

    def _counted_hints(self, analysis: Analysis, settings: Settings, old: str | None) -> list[Hint]:
        counts = _counting_spans(old, analysis.source)
        hints = [hint for hint in placed_hints(analysis, settings) if counts(hint.start, hint.end)]
        self._hints += len(hints)
        self._has_failed |= any(hint.severity in self._failing for hint in hints)
        return hints

    def _print_hints(
        self, name: str, hints: list[tuple[Hint, int | None]], source: str, stream: TextIO
    ) -> None:
        if self._arguments.format == "json":
            self._json += [as_json(name, hint, cell) for hint, cell in hints]
            return
        render = as_github if self._arguments.format == "github" else as_text
        lines = LineIndex(source)
        if hints:
            erase_progress()
        for hint, cell in hints:
            named = replace(hint, message=f"In cell {cell}: {hint.message}") if cell else hint
            print(render(name, named, lines), file=stream)


def _counting_spans(old: str | None, new: str) -> IsChanged:
    """Without an old text, every line counts."""
    return changed_spans(old, new) if old is not None else lambda start, end: True


def _read_hint_model(path: Path | None) -> HintModel | TblError:
    try:
        return read_hint_model(path) if path else bundled_hint_model()
    except TblError as error:
        return error


def _warn_of_directives(name: str, analysis: Analysis) -> None:
    mistakes = [(d.start, mistake) for d in analysis.directives() if (mistake := d.mistake)]
    lines = LineIndex(analysis.source if mistakes else "")
    for start, mistake in mistakes:
        warn(f"{name}:{lines.line_of(start) + 1}: {mistake}")


def _fixed(analysis: Analysis, old: str | None) -> tuple[Analysis, int]:
    count = 0
    for _ in range(_MOST_FIX_PASSES):
        parts, position = [], 0
        counts = _counting_spans(old, analysis.source)
        for hint in (hint for hint in fix_all(analysis) if counts(hint.start, hint.end)):
            parts += [analysis.source[position : hint.start], hint.replacements[0]]
            position = hint.end
        if not parts:
            break
        count += len(parts) // 2
        analysis = analysis.edited("".join(parts) + analysis.source[position:])
    return analysis, count


def _print_diff(name: str, old: str, new: str) -> None:
    for line in as_diff(name, old, new):
        if sys.stdout.isatty():
            text = printable(line.rstrip("\r\n"))
            print(styled(text, "fix" if line[0] == "+" else "error") if line[0] in "+-" else text)
        else:
            sys.stdout.write(line)
