from collections.abc import Iterator, Sequence

from tbl_lsp.hints.check import Candidate, Check, PossibleTerm, Unit, quote
from tbl_lsp.hints.spelling.spelling_model import bundled_spelling_model
from tbl_lsp.hints.spelling.unknown_words import WORD, is_in_code
from tbl_lsp.hints.syntax.words import is_first_word, reads_as_prose
from tbl_lsp.tagging.tokens import Sentence, Token

check = Check(
    "name-spelling",
    """A name or an acronym has one right set of capitals. Paths, commands and the names of
    packages are left alone, and so is a word that the document also uses as code.""",
    wrong={
        "The code is on Github.": "The code is on GitHub.",
        "The file holds unicode text.": "The file holds Unicode text.",
    },
    right=["Run mysql -u root.", "Install the postgresql package.", "See github.com/help."],
    is_grammar=False,
    waits_for=Unit.WORD,
)

_TAKE_A_COMMAND = """run runs running ran install installs installed installing import imports
    invoke invokes invoking call calls calling called named type execute sudo $ = cd dot"""
_KINDS_OF_IDENTIFIER = """package packages module modules command commands binary executable
    program script crate gem library directory folder subdirectory dir argument arguments
    parameter parameters option options flag keyword field attribute property key variable
    function method class type object tag element prefix suffix extension user group branch
    target directive role builder plugin service daemon driver install build run"""


def _may_be_identifier(word: Token) -> bool:
    """Whether a name in lower case may refer to a command, a package or a parameter."""
    is_joined = word.prev.touches_prev and word.touches_prev and word.prev.word in ("-", "/")
    has_more = word.next.touches_prev and word.next.word in ("-", "/", ":")
    has_option = word.next.word.startswith("-") and word.next.next.touches_prev
    is_listed = word.prev.matches(", (") and word.next.matches(", )")
    is_too_short = len(word.word) < 3 and not word.prev.matches("DET ADJ ADP PRP$")
    if is_joined or has_more or has_option or is_listed or is_too_short:
        return True
    is_described = word.prev.matches(f"{_TAKE_A_COMMAND} {_KINDS_OF_IDENTIFIER}")
    is_described |= word.next.matches(_KINDS_OF_IDENTIFIER)
    return is_described or is_first_word(word) or not reads_as_prose(word.sentence)


@check.passage_rule
def miswritten_name(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    model, text = bundled_spelling_model(), sentences[0].passage.text
    for word in (t for sentence in sentences for t in sentence.tokens if t.word in model.names):
        written, name = word.text, model.names[word.word]
        is_longer_name = word.next.text == "X"  # "MacOS X"
        if written == name or written.isupper() or word.is_mentioned or is_longer_name:
            continue
        is_whole = WORD.match(text, word.start) and word.next.word != "n't"
        if not is_whole or is_in_code(text, word.start, word.end):
            continue
        has_inner_capital = not name[1:].islower() and not name.removesuffix("s").isupper()
        is_word = word.word in model.words.accepted  # "typescript"
        if written.islower():
            is_unit = word.prev.upos == "NUM" and len(written) < 4  # "17 cms"
            follows_its_noun = name.istitle() and word.prev.upos == "NOUN"  # "gum arabic"
            if is_word or is_unit or follows_its_noun or _may_be_identifier(word):
                continue
        elif word.prev.matches("import new") or word.next.matches("class object type"):
            continue  # it names something in a program
        elif not has_inner_capital or (is_word and is_first_word(word)):
            continue
        is_safe = not written.islower() and not is_word and name[0].isupper()
        term = PossibleTerm(written, (written,) if written.islower() else ())
        message = f"This name is written {quote(name)}."
        yield Candidate(word, word.start, word.end, message, (name,), is_safe, term=term)
