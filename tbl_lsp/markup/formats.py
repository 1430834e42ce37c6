"""The supported formats, and how to choose the format for a file or a language id."""

import re
from collections.abc import Callable
from importlib import import_module
from pathlib import PurePath
from typing import NamedTuple, Protocol

from tbl_lsp.errors import TblError
from tbl_lsp.markup.blocks import Prose
from tbl_lsp.markup.directives import NO_MARKUP, OwnMarkup
from tbl_lsp.markup.preambles import FRONT_MATTER, find_document


class Read(Protocol):
    def __call__(self, source: str, own: OwnMarkup = NO_MARKUP, /) -> Prose: ...


class Opening(NamedTuple):
    """A first part of a source that has its own reader, such as front matter."""

    find: Callable[[str, int], re.Match[str] | None]
    """Finds the opening, searching from a position. The match ends where the opening ends."""
    read: Read


class Format(NamedTuple):
    language_ids: tuple[str, ...]
    """The language ids that VS Code and Neovim use. The first is the format's name."""
    file_names: tuple[str, ...]
    """Extensions, in lower case."""
    read: Read | str
    """The format's reader or, for source code, the name of its grammar."""
    comment: str
    """A comment in this format, with %s for its text."""
    boundary: re.Pattern[str] | None = None
    """Matches up to where a section may end. It must not look past the following boundary."""
    opening: Opening | None = None

    @property
    def is_code(self) -> bool:
        return isinstance(self.read, str)

    @property
    def name(self) -> str:
        return self.language_ids[0]


def _reader(module: str, function: str = "", **options: object) -> Read:
    """Return a reader that imports its module on first use, to keep start-up short."""

    def read(source: str, own: OwnMarkup = NO_MARKUP, /) -> Prose:
        reader = getattr(
            import_module(f"tbl_lsp.markup.readers.{module}"), function or f"read_{module}"
        )
        prose: Prose = reader(source, own, **options)
        return prose

    return read


def _code(grammar: str, language_ids: str, extensions: str) -> Format:
    return Format(tuple(language_ids.split()), tuple(extensions.split()), grammar, " %s")


_FRONT_MATTER = Opening(FRONT_MATTER.match, _reader("front_matter"))
_UNINDENTED_PARAGRAPH = re.compile(r"\n[ \t]*\r?\n(?=[^\s:])")
DATA_IN_TXT = (
    r"(^|/)(CMake\w+|[^/]*requirements[^/]*|requirements/[^/]+|constraints[^/]*|robots)\.txt$"
)
"""Matches .txt paths, with forward slashes, that hold data. .pre-commit-hooks.yaml has a copy."""
_WHOLE_NAMES = "readme changelog commit_editmsg merge_msg tag_editmsg squash_msg".split()
"""File names that are treated as extensions: "readme" is read as if it were ".readme"."""
PLAIN = Format(
    ("plaintext", "text"),
    (".txt", ".text", ".readme", ".changelog"),
    _reader("plain"),
    "# %s",
    _UNINDENTED_PARAGRAPH,
)
MARKDOWN = Format(
    ("markdown", "rmd", "quarto", "pandoc", "prompt", "instructions", "chatagent"),
    (".md", ".markdown", ".mdown", ".mkd", ".rmd", ".qmd"),
    _reader("markdown"),
    "<!-- %s -->",
    _UNINDENTED_PARAGRAPH,
    _FRONT_MATTER,
)
MDX = Format(
    ("mdx", "markdown.mdx"),
    (".mdx",),
    _reader("markdown", mdx=True),
    "{/* %s */}",
    _UNINDENTED_PARAGRAPH,
    _FRONT_MATTER,
)
RST = Format(
    ("restructuredtext", "rst"),
    (".rst", ".rest", ".rst.txt"),
    _reader("rst"),
    ".. %s",
    _UNINDENTED_PARAGRAPH,
)
LATEX = Format(
    ("latex", "tex", "plaintex"),
    (".tex", ".ltx", ".latex"),
    _reader("latex"),
    "%% %s",
    re.compile(r"\n[ \t]*\r?\n"),
    Opening(find_document, _reader("latex", "read_preamble")),
)
HTML = Format(
    ("html", "xhtml"),
    (".html", ".htm", ".xhtml"),
    _reader("html"),
    "<!-- %s -->",
    re.compile(r"(?i)[\s>](?=<(?:p|h[1-6]|li|dt|tr|div)[\s>])"),
    _FRONT_MATTER,
)
TYPST = Format(("typst",), (".typ",), _reader("typst"), "/* %s */", _UNINDENTED_PARAGRAPH)
ASCIIDOC = Format(
    ("asciidoc", "asciidoctor"),
    (".adoc", ".asciidoc"),
    _reader("asciidoc"),
    "// %s",
    _UNINDENTED_PARAGRAPH,
)
ORG = Format(("org",), (".org",), _reader("org"), "@@comment:%s@@", _UNINDENTED_PARAGRAPH)
NOTEBOOK = Format(("jupyter", "ipynb"), (".ipynb",), _reader("notebook"), "<!-- %s -->")
COMMIT = Format(
    ("git-commit", "gitcommit", "scminput"),
    (".commit_editmsg", ".merge_msg", ".tag_editmsg", ".squash_msg", ".gitcommit"),
    _reader("commit"),
    "# %s",
)
FORMATS = (
    MARKDOWN,
    MDX,
    RST,
    LATEX,
    HTML,
    TYPST,
    ASCIIDOC,
    ORG,
    NOTEBOOK,
    COMMIT,
    PLAIN,
    _code("python", "python", ".py .pyi"),
    _code("javascript", "javascript javascriptreact", ".js .mjs .cjs .jsx"),
    _code("typescript", "typescript", ".ts .mts .cts"),
    _code("tsx", "typescriptreact", ".tsx"),
    _code("rust", "rust", ".rs"),
    _code("go", "go", ".go"),
    _code("c", "c", ".c .h"),
    _code("cpp", "cpp", ".cpp .cc .cxx .hpp .hh .hxx"),
    _code("java", "java", ".java"),
    _code("c_sharp", "csharp cs", ".cs"),
    _code("lua", "lua", ".lua"),
    _code("ruby", "ruby", ".rb .rake .gemspec"),
    # tree-sitter's Bash grammar loses its place in real scripts, and misses half their comments.
    _code("pygments:bash", "shellscript sh bash zsh shell", ".sh .bash .zsh"),
    _code("pygments:php", "php", ".php"),
    _code("pygments:kotlin", "kotlin", ".kt .kts"),
    _code("pygments:swift", "swift", ".swift"),
    _code("pygments:r", "r", ".r"),
    _code("pygments:sql", "sql", ".sql"),
    _code("pygments:powershell", "powershell ps1", ".ps1 .psm1"),
    _code("pygments:html", "vue", ".vue"),
    _code("pygments:yaml", "yaml dockercompose", ".yaml .yml"),
    _code("pygments:toml", "toml", ".toml"),
    _code("pygments:css", "css", ".css"),
)


def format_for_language(language_id: str) -> Format | None:
    return next((f for f in FORMATS if language_id.lower() in f.language_ids), None)


_NOTEBOOK_WITH_COMMENTS = NOTEBOOK._replace(read=_reader("notebook", comments=True))


def with_comments(format: Format) -> Format:
    """Return the format to use once the `comments` setting is on."""
    return _NOTEBOOK_WITH_COMMENTS if format is NOTEBOOK else format


def for_tagging(format: Format) -> Format:
    """Return the format to tag a corpus in, where plain text must keep every character."""
    return PLAIN._replace(read=_reader("plain", "read_verbatim")) if format is PLAIN else format


def commit_format(comment_mark: str) -> Format:
    """Return the commit message format for a repository that sets `core.commentChar`."""
    return COMMIT._replace(read=_reader("commit", comment_mark=comment_mark))


def named_format(language_id: str) -> Format:
    if format := format_for_language(language_id):
        return format
    names = ", ".join(format.name for format in FORMATS)
    raise TblError(f"unknown language {language_id!r}; use one of {names}")


def is_data_in_txt(path: PurePath) -> bool:
    return bool(re.search(DATA_IN_TXT, path.as_posix()))


def format_for_file(path: PurePath) -> Format | None:
    if is_data_in_txt(path):
        return None
    name = path.name.lower()
    dotted = f".{name}" if name in _WHOLE_NAMES else name
    return next((f for f in FORMATS if dotted.endswith(f.file_names)), None)
