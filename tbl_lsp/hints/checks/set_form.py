import re
from collections.abc import Iterator, Sequence

from tbl_lsp.hints.check import Candidate, Check, PossibleTerm, quote, replace
from tbl_lsp.hints.spelling.unknown_words import token_at
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Sentence, Token

check = Check(
    "set-form",
    """Some abbreviations and compounds have one accepted form. A document that keeps to a house
    style, such as "eg" or "builtin", is left alone.""",
    wrong={
        "Bring some fruit (eg. pears).": "Bring some fruit (e.g. pears).",
        "It has a builtin editor.": "It has a built-in editor.",
        "See Smith et. al. for more.": "See Smith et al. for more.",
    },
    right=["Bring some fruit, e.g., pears.", "The shell runs this builtin."],
    is_grammar=False,
)

_MESSAGE = "This is written {new}."
_ABBREVIATIONS = {
    re.compile(rf"(?<![^\s(\[—])(?:{pattern})(?=[,:;)]|\s+[^\s=]|$)"): form
    for pattern, form in {
        r"[Ee](?:g\.?|\.g)": "e.g.",
        r"[Ii](?:e\.?|\.e)": "i.e.",
        r"et\.\sal\.?|et\sal(?=[,:;)]|\s+[^\s.])": "et al.",
    }.items()
}
_ANY_ABBREVIATION = re.compile(r"\b(?:[Ee]\.?g|[Ii]\.?e|et\.?\sal)\b")
_COMPOUNDS = {
    re.sub("[ -]", "", form): form
    for form in "add-on|add-ons|ad hoc|de facto|vice versa|per se|third-party".split("|")
}
_BEFORE_NOUNS = {form.replace("-", ""): form for form in ("built-in", "top-level", "command-line")}


@check.passage_rule
def abbreviation(sentences: Sequence[Sentence]) -> Iterator[Candidate]:
    text = sentences[0].passage.text
    for pattern, form in _ABBREVIATIONS.items() if _ANY_ABBREVIATION.search(text) else ():
        for match in pattern.finditer(text):
            token, written = token_at(sentences, match.start()), match[0]
            if token.is_mentioned or (written.isalpha() and token.prev.matches("DET")):
                continue
            new = written[0] + form[1:]
            term = PossibleTerm(written, (written.lower(),)) if written.isalpha() else None
            message = _MESSAGE.replace("{new}", quote(new))
            yield Candidate(token, *match.span(), message, (new,), term=term)


@check.rule("closed_compound", at=" ".join([*_COMPOUNDS, *_BEFORE_NOUNS]))
def closed_compound(word: Token) -> Candidate | None:
    is_modifier = word.next.matches("NOUN PROPN ADJ") and not word.next.is_opaque
    form = _COMPOUNDS.get(word.word) or (_BEFORE_NOUNS[word.word] if is_modifier else None)
    candidate = replace(word, _MESSAGE, form, safe=False)
    if not candidate or not is_ordinary(word) or word.is_mentioned or word.prev.word == "/":
        return None
    stem = word.word.removesuffix("s")
    return candidate._replace(term=PossibleTerm(word.text, (stem, f"{stem}s")))
