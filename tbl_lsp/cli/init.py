"""The `init` command: writes a settings file, with what other spelling tools were told."""

import argparse
from pathlib import Path

import tomlkit

from tbl_lsp.cli.terminal import counted, printable, warn
from tbl_lsp.errors import TblError
from tbl_lsp.files import reason
from tbl_lsp.settings.other_tools import Found, other_tools_in
from tbl_lsp.settings.project import OWN_FILE, Projects

_FITS_A_LINE = 4
_ADVICE = """
# `tbl-lsp checks` lists the checks. To change one:
# [checks]
# passive-voice = "hint"
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = f"Writes {OWN_FILE} in the current folder, and changes no other file."


def run(arguments: argparse.Namespace) -> int:
    folder = Path.cwd()
    nearest, _ = Projects(lambda _: None).nearest(folder) or (None, None)
    if nearest and nearest.parent == folder:
        raise TblError(f"{nearest.name}: it already has settings, so nothing was written")
    found = list(other_tools_in(folder, warn))
    text = _settings(found, folder, has_parent=nearest is not None)
    try:
        with open(OWN_FILE, "x", encoding="utf-8", errors="replace") as file:
            file.write(text)
    except OSError as error:
        raise TblError(f"{OWN_FILE}: cannot write: {reason(error)}") from None
    for one in found:
        print(
            printable(f"From {one.tool} ({one.source.relative_to(folder)}): {_taken(one, folder)}.")
        )
    print(printable(f"Wrote {OWN_FILE}" + f", which extends {nearest}" * bool(nearest) + "."))
    return 0


def _taken(found: Found, folder: Path) -> str:
    parts = [counted(len(found.words), "word")] * bool(found.words)
    parts += [f"the word list {path.relative_to(folder)}" for path in found.word_files]
    return ", ".join(parts + [f"the dialect {found.dialect}"] * bool(found.dialect))


def _settings(found: list[Found], folder: Path, *, has_parent: bool) -> str:
    settings: dict[str, object] = {"extend": True} if has_parent else {}
    dialects = sorted({one.dialect for one in found if one.dialect})
    if len(dialects) > 1:
        warn(f"the tools disagree on the dialect ({', '.join(dialects)}), so none is set")
    elif dialects:
        settings["dialect"] = dialects[0]
    words = {word for one in found for word in one.words}
    lists = {path.relative_to(folder).as_posix() for one in found for path in one.word_files}
    for key, items in (("word_files", lists), ("words", words)):
        if items or key == "words":
            array = tomlkit.array()
            array.extend(sorted(items, key=lambda item: (item.lower(), item)))
            settings[key] = array.multiline(len(items) > _FITS_A_LINE)
    return tomlkit.dumps(settings) + _ADVICE
