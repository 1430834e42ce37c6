"""The entry points. A subcommand's module is imported only when it runs."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from tbl_lsp import __version__
from tbl_lsp.cli.terminal import report
from tbl_lsp.errors import TblError
from tbl_lsp.files import reason
from tbl_lsp.garbage import making_lasting_objects

COMMANDS = {
    "serve": "run the language server on stdio",
    "check": "print grammar hints for files, folders or stdin",
    "init": "write a settings file, with the words that other spelling tools were given",
    "checks": "list the checks, explain one, or test house rules",
    "tag": "print each word's part of speech",
    "explain": "say why each word of a sentence got its tag",
    "rules": "list a model's rules in plain words",
    "encoder": "install, check or remove the optional encoder, which finds more mistakes",
    "cache": "clear the cache of passages that were already checked",
    "train": "learn a model from tagged text",
    "train-hints": "learn a hint model from edited text",
    "train-encoder": "learn the encoder's adapter from edited text and corrections",
    "evaluate": "score a model against tagged text",
    "compare": "train and score the reference taggers beside this one",
}
_MODULES = {
    "cache": "clear_cache",
    "check": "check.command",
    "checks": "list_checks",
    "rules": "list_rules",
}
"""Any other command's module has the command's name."""
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tbl-lsp",
        description="Part-of-speech tags and grammar hints for English prose.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"tbl-lsp {__version__}")
    parser.add_argument("--stdio", action="store_true", help="the same as the serve command")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(
            name, help=summary, description=description, allow_abbrev=False
        )
        if name == chosen:
            module = import_module(f"tbl_lsp.cli.{_MODULES.get(name, name.replace('-', '_'))}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _with_dashed_files(words: list[str]) -> list[str]:
    """Put "./" before a file name such as -x.md, which pre-commit passes with no "--" before it."""

    def is_dashed_file(word: str) -> bool:
        return word.startswith("-") and "." in word and os.path.lexists(word)

    end = words.index("--") if "--" in words else len(words)
    return [f"./{word}" if is_dashed_file(word) else word for word in words[:end]] + words[end:]


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words and sys.stdin.isatty():
        _parser("").print_help()
        return 0
    if not words or words[0] == "--stdio":
        words.insert(0, "serve")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    # BLAS threads and frequent garbage collection only slow this work down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000, 3, 3)
    try:
        with making_lasting_objects():
            arguments = _parser(words[0]).parse_args(_with_dashed_files(words))
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except TblError as error:
        report(str(error))
        return 2
    except MemoryError:
        report("out of memory")
        return 2
    except KeyboardInterrupt:
        report("interrupted")
        return _INTERRUPTED
    except OSError as error:
        # Python flushes stdout again as it exits, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        report(f"{error.filename or 'output'}: {reason(error)}")
        return 2
    gc.freeze()  # so that Python does not garbage-collect every token as it exits
    return status


def train_main() -> int:
    return main(["train", *sys.argv[1:]])
