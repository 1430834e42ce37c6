"""Tells from its name what a Sphinx, MyST or site generator directive contains."""

import re
from enum import Enum, auto
from typing import NamedTuple


class OwnMarkup(NamedTuple):
    """A project's own directives, shortcodes, macros, environments and classes, by content."""

    prose: frozenset[str] = frozenset()
    code: frozenset[str] = frozenset()


NO_MARKUP = OwnMarkup()


class Holds(Enum):
    PROSE = auto()
    """Prose that starts on the directive's own line."""
    TITLE_AND_PROSE = auto()
    VERSION_AND_PROSE = auto()
    ARGUMENTS_AND_PROSE = auto()
    TERMS = auto()
    CODE = auto()
    UNKNOWN = auto()


_BY_NAME = {
    Holds.PROSE: """note warning tip hint important caution attention danger error seealso todo
        impl-detail""",
    Holds.TITLE_AND_PROSE: "admonition topic sidebar rubric dropdown card (?:list-)?table margin",
    Holds.VERSION_AND_PROSE: "version-?(?:added|changed|removed) deprecated",
    Holds.TERMS: "glossary",
    Holds.CODE: """code(?:-?block|-cell|-tab|-input|-output)? sourcecode highlight literalinclude
        terminal console shell(?:-session)? prompt parsed-literal math katex mermaid graphviz
        (?:plant)?uml raw(?:html)? toctree csv-table eval-rst doctest test(?:code|output|setup)
        i?python jupyter-execute include bibliography comment syntaxhighlighter""",
    Holds.ARGUMENTS_AND_PROSE: """epigraph highlights pull-quote compound container figure only
        hlist tabs? tab-(?:set|item) group-tab grid.* toggle describe envvar deprecated.*
        (?:c|cpp|py|js|std|rst|prf):.*
        .*(?:function|method|class|attribute|data|exception|module|decorator|option|property)""",
}
_PATTERNS = {holds: re.compile("|".join(names.split())) for holds, names in _BY_NAME.items()}


def what_it_holds(name: str, own: OwnMarkup) -> Holds:
    if name in own.code:
        return Holds.CODE
    found = (holds for holds, pattern in _PATTERNS.items() if pattern.fullmatch(name.lower()))
    holds = next(found, Holds.UNKNOWN)
    is_claimed = name in own.prose and holds in (Holds.CODE, Holds.UNKNOWN)
    return Holds.ARGUMENTS_AND_PROSE if is_claimed else holds
