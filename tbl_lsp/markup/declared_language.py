"""Finds the natural language that a document says it is written in."""

import re

from tbl_lsp.markup.preambles import FRONT_MATTER

_REACH = 20_000
"""In characters. A declaration comes near the start."""
_CODES = frozenset(
    """af ar az be bg bn ca cs cy da de el eo es et eu fa fi fr ga gl he hi hr hu hy id is it ja ka
    kk ko la lt lv mk nb nl nn no pl pt ro ru sk sl sq sr sv sw ta th tr uk ur vi zh""".split()
)
_NAMES = frozenset(
    """arabic austrian basque brazil brazilian bulgarian catalan chinese croatian czech danish dutch
    estonian finnish francais french frenchb german germanb greek hebrew hindi hungarian icelandic
    indonesian italian japanese korean latin magyar naustrian ngerman norsk norwegian nynorsk polish
    portuges portuguese romanian russian serbian slovak slovene spanish swedish turkish ukrainian
    vietnamese""".split()
)
_ENGLISH = re.compile(r"en|(?:uk|us)?english|american|british|canadian|australian|newzealand")
_IN_FRONT_MATTER = re.compile(r"""(?im)^(?:lang|language|locale) *[:=] *["']?([a-z]+)""")
_DECLARATIONS = {
    "html": r"""(?i)<(?:html|body)\s[^<>]{0,500}?\blang=["']?([a-z]+)""",
    "typst": r"""(?m)^\s*#?set text\([^#]{0,500}?\blang: *"([a-zA-Z]+)""",
    "asciidoc": r"(?m)^:lang: *([a-z]+)",
    "org": r"(?im)^#\+language: *([a-z]+)",
}
_LATEX_COMMENT = re.compile(r"(?<!\\)%.*")
_MAIN_LANGUAGE = re.compile(r"\\set(?:main|default)language(?:\[[^\]]*\])?\{(\w+)")
_BABEL = re.compile(r"\\usepackage(?:\[([^\]]*)\])?\{babel\}")
_CLASS_OPTIONS = re.compile(r"\\documentclass\[([^\]]*)\]")


def is_english(language: str) -> bool | None:
    """Take a code or a name. Return None for any other word, such as a programming language."""
    name = re.split("[-_]", language.lower())[0]
    return True if _ENGLISH.fullmatch(name) else False if name in _CODES | _NAMES else None


def declares_english(source: str, format_name: str) -> bool | None:
    """Return None if the source declares no language."""
    start = source[:_REACH].removeprefix("\ufeff")
    if format_name == "latex":
        names = _in_latex(_LATEX_COMMENT.sub("", start))
    elif (front := FRONT_MATTER.match(start)) and (found := _IN_FRONT_MATTER.search(front[0])):
        names = [found[1]]
    else:
        pattern = _DECLARATIONS.get(format_name)
        names = re.findall(pattern, start)[:1] if pattern else []
    return next((answer for answer in map(is_english, names) if answer is not None), None)


def _in_latex(preamble: str) -> list[str]:
    """Return the candidates, best first. Babel takes the last that it is given, unless told."""
    if polyglossia := _MAIN_LANGUAGE.search(preamble):
        return [polyglossia[1]]
    if not (babel := _BABEL.search(preamble)):
        return []
    options = f"{','.join(_CLASS_OPTIONS.findall(preamble))},{babel[1] or ''}"
    return re.findall(r"\bmain *= *(\w+)", options) + re.findall(r"\w+", options)[::-1]
