"""The `check` command: prints or fixes the hints in files, folders or stdin."""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

from tbl_lsp.analysis.analysis import Analysis
from tbl_lsp.analysis.checking.workers import Workers, cores
from tbl_lsp.api import placed_hints
from tbl_lsp.cli.check.diffs import print_diff
from tbl_lsp.cli.check.file_selection import Selection
from tbl_lsp.cli.check.fixing import Fixed, fixed_once_more, save
from tbl_lsp.cli.check.notebook_cells import cell_numbers
from tbl_lsp.cli.check.opening import Opener, OpenFile
from tbl_lsp.cli.check.reports.checked_file import CheckedFile, Reported
from tbl_lsp.cli.check.reports.report import FORMATS, Report
from tbl_lsp.cli.inputs import (
    STDIN,
    add_language_option,
    add_model_option,
)
from tbl_lsp.cli.terminal import (
    counted,
    keep_line_ends,
    printable,
    report,
    run_with_progress,
    warn,
    with_progress,
)
from tbl_lsp.errors import TblError
from tbl_lsp.markup.formats import (
    NOTEBOOK,
)
from tbl_lsp.settings.schema import SEVERITIES
from tbl_lsp.text.line_index import LineIndex

_MOST_FIX_PASSES = 5
_CHARACTERS_FOR_EACH_CORE = 1_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders, or - for stdin")
    add("--format", choices=FORMATS, default="text")
    fixing = parser.add_mutually_exclusive_group()
    fixing.add_argument("--fix", action="store_true", help="apply the safe fixes")
    fixing.add_argument("--diff", action="store_true", help="print what --fix would change")
    fixing.add_argument(
        "--write-baseline", action="store_true", help="record today's hints, to show only new ones"
    )
    add("--unsafe-fixes", action="store_true", help="with --fix or --diff: riskier fixes too")
    add("--no-baseline", action="store_true", help="show the hints that the baseline hides too")
    add("--no-cache", action="store_true", help="neither use nor add to earlier runs' findings")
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
    if not arguments.paths and arguments.write_baseline:
        arguments.paths = ["."]
    if not arguments.paths:
        if not arguments.stdin_filename:
            raise TblError("nothing to check: name files or folders, or - for stdin")
        arguments.paths = [STDIN]
    _refuse_conflicts(arguments)
    if arguments.diff:
        keep_line_ends()
    return _Run(arguments).check_all()


def _refuse_conflicts(arguments: argparse.Namespace) -> None:
    if arguments.unsafe_fixes and not (arguments.fix or arguments.diff):
        raise TblError("--unsafe-fixes needs --fix or --diff")
    if arguments.write_baseline and (STDIN in arguments.paths or arguments.changed_since):
        raise TblError("--write-baseline needs whole files, so not stdin or --changed-since")
    if arguments.write_baseline and arguments.format != "text":
        raise TblError("--write-baseline prints no hints, so it takes no --format")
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


class _Run:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self._selection = Selection(
            arguments.paths, arguments.comments, arguments.config, self._fail
        )
        self._opener, self._workers = Opener(arguments, self._selection), Workers()
        self._failing = SEVERITIES[: SEVERITIES.index(arguments.fail_on) + 1]
        self._errors: list[str] = []
        self._report = Report(arguments.format)
        self._hints = self._hidden = self._fixes = 0
        self._has_failed = False

    def check_all(self) -> int:
        with closing(self._workers):
            for files in self._groups():
                self._check(files)
        if not self._opener.count and (passed_over := self._selection.passed_over()):
            warn(f"nothing to check. Passed over: {passed_over}")
        if self._arguments.write_baseline:
            for path, count in self._selection.baselines.write():
                print(
                    f"Recorded {counted(count, 'hint')} in {printable(str(path))}.", file=sys.stderr
                )
        else:
            self._report.finish(self._errors)
            if self._arguments.format == "text":
                sys.stdout.flush()
                print(self._summary(), file=sys.stderr)
        return 2 if self._errors else int(self._has_failed)

    def _summary(self) -> str:
        fixed = f"Applied {counted(self._fixes, 'fix')}. " if self._arguments.fix else ""
        found = f"{counted(self._hints, 'hint')} in {counted(self._opener.count, 'file')}."
        return (
            fixed + found + f" {self._hidden:,} more hidden by the baseline." * bool(self._hidden)
        )

    def _fail(self, error: TblError) -> None:
        if str(error) not in self._errors:
            self._errors.append(str(error))
            report(str(error))

    def _groups(self) -> Iterator[list[OpenFile]]:
        """Yield groups of files with just enough text to keep every core busy, to bound memory."""
        files, size, most = [], 0, _CHARACTERS_FOR_EACH_CORE * cores()
        for name in with_progress(self._selection.names(), "Checking", "files"):
            try:
                if file := self._opener.open(name):
                    files.append(file)
                    size += len(file.content.text)
            except TblError as error:
                self._fail(error)
            if size >= most:
                yield files
                files, size = [], 0
        yield files

    def _check(self, files: list[OpenFile]) -> None:
        self._analyse(file.analysis for file in files)
        fix = partial(fixed_once_more, unsafe=self._arguments.unsafe_fixes)
        versions = [Fixed(file.analysis) for file in files]
        for _ in range(_MOST_FIX_PASSES if self._arguments.fix or self._arguments.diff else 0):
            versions = list(map(fix, files, versions))
            self._analyse(version.analysis for version in versions)
        for file, version in zip(files, versions, strict=True):
            try:
                self._finish(file, version)
            except TblError as error:
                self._fail(error)
        for analyser in {file.analysis.analyser for file in files}:
            analyser.keep_only(())

    def _analyse(self, analyses: Iterable[Analysis]) -> None:
        run_with_progress(self._workers.check(analyses), "Reading")

    def _finish(self, file: OpenFile, fixed: Fixed) -> None:
        content, analysis = file.content, fixed.analysis
        if analysis.analyser.model.english and not analysis.is_english:
            report(f"{file.name}: not in English, so all but its English passages are passed over")
        if self._arguments.write_baseline:
            records = [finding.record for finding in file.wanted(analysis).findings()]
            self._selection.baselines.record(
                Path(os.path.abspath(file.name)), records, file.settings.catalogue
            )
        elif self._arguments.diff:
            self._counted(file, file.analysis)
            mark = content.mark.decode() if content.encoding == "utf-8" else ""
            if analysis.source != content.text and content.encoding != "utf-8":
                warn(
                    f"{file.name}: the diff is in UTF-8 and the file is not, so apply it with --fix"
                )
            print_diff(file.name, mark + content.text, mark + analysis.source)
        else:
            is_piped = self._arguments.fix and file.is_stdin
            if is_piped:
                sys.stdout.buffer.write(content.encode(analysis.source))
            elif fixed.fixes:
                save(file, analysis.source)
            self._fixes += fixed.fixes
            self._report.add(self._counted(file, analysis), sys.stderr if is_piped else sys.stdout)

    def _counted(self, file: OpenFile, analysis: Analysis) -> CheckedFile:
        """Return the file's hints, and add them to the run's totals."""
        every = analysis.without(file.ignored)
        self._hidden += len(every.findings()) - len(every.without(file.hidden).findings())
        analysis = file.wanted(analysis)
        hints = placed_hints(analysis, file.settings) if analysis.findings() else []
        self._hints += len(hints)
        self._has_failed |= any(hint.severity in self._failing for hint in hints)
        is_notebook = analysis.format.name == NOTEBOOK.name
        cells = cell_numbers(analysis.source, hints) if is_notebook else [None] * len(hints)
        reported = list(map(Reported, hints, (f.record for f in analysis.findings()), cells))
        lines = LineIndex(analysis.source if hints else "")
        return CheckedFile(file.name, lines, file.settings, reported)
