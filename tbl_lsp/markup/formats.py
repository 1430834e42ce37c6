"""The formats, and how to choose one."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from tbl_lsp.errors import TblError
from tbl_lsp.markup.blocks import Prose
from tbl_lsp.markup.code import read_code
from tbl_lsp.markup.commit import read_commit
from tbl_lsp.markup.html import read_html
from tbl_lsp.markup.latex import read_latex
from tbl_lsp.markup.markdown import read_markdown
from tbl_lsp.markup.plain import read_plain
from tbl_lsp.markup.rst import read_rst


class Format(NamedTuple):
    language_ids: tuple[str, ...]
    """VS Code's and Neovim's. The first is the format's name."""
    file_names: tuple[str, ...]
    """Extensions, or whole names, in lower case."""
    read: Callable[[str], Prose]
    comment: str
    """A comment in this format, with %s for its text."""
    in_sections: bool = False
    """Whether it can be read in parts, each starting at an unindented line after a blank one."""
    front_matter: re.Pattern[str] | None = None
    is_code: bool = False

    @property
    def name(self) -> str:
        return self.language_ids[0]


def _code(grammar: str, language_ids: str, extensions: str) -> Format:
    read = partial(read_code, grammar=grammar)
    return Format(tuple(language_ids.split()), tuple(extensions.split()), read, " %s", is_code=True)


_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?![\r\n]).*?(?<=[\r\n])(?:\1|\.\.\.)[ \t]*(?![^\r\n])", re.S
)
PLAIN = Format(("plaintext", "text"), (".txt", ".text"), read_plain, "# %s", True)
MARKDOWN = Format(
    ("markdown", "rmd", "quarto", "pandoc"),
    (".md", ".markdown", ".mdown", ".mkd", ".rmd", ".qmd"),
    read_markdown,
    "<!-- %s -->",
    True,
    _FRONT_MATTER,
)
MDX = Format(
    ("mdx", "markdown.mdx"),
    (".mdx",),
    partial(read_markdown, mdx=True),
    "{/* %s */}",
    front_matter=_FRONT_MATTER,
)
RST = Format(("restructuredtext", "rst"), (".rst", ".rest", ".rst.txt"), read_rst, ".. %s", True)
LATEX = Format(("latex", "tex", "plaintex"), (".tex", ".ltx", ".latex"), read_latex, "%% %s")
HTML = Format(("html", "xhtml"), (".html", ".htm", ".xhtml"), read_html, "<!-- %s -->")
COMMIT = Format(
    ("git-commit", "gitcommit"),
    ("commit_editmsg", "merge_msg", "tag_editmsg", "squash_msg", ".gitcommit"),
    read_commit,
    "# %s",
)
FORMATS = (
    MARKDOWN,
    MDX,
    RST,
    LATEX,
    HTML,
    COMMIT,
    PLAIN,
    _code("python", "python", ".py .pyi"),
    _code("javascript", "javascript javascriptreact", ".js .mjs .cjs .jsx"),
    _code("typescript", "typescript", ".ts .mts .cts"),
    _code("tsx", "typescriptreact", ".tsx"),
    _code("rust", "rust", ".rs"),
    _code("go", "go", ".go"),
    _code("c", "c", ".c .h"),
)


def format_for_language(language_id: str) -> Format | None:
    return next((f for f in FORMATS if language_id.lower() in f.language_ids), None)


def named_format(language_id: str) -> Format:
    if format := format_for_language(language_id):
        return format
    names = ", ".join(format.name for format in FORMATS)
    raise TblError(f"unknown language {language_id!r}; use one of {names}")


def format_for_file(path: PurePath) -> Format | None:
    return next((f for f in FORMATS if path.name.lower().endswith(f.file_names)), None)
