from tbl_lsp.english.word_classes import MASS_NOUNS, SENTENCE_END
from tbl_lsp.hints.check import Candidate, Check, PossibleTerm, quote, replace
from tbl_lsp.hints.syntax.words import is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "mass-noun",
    """Nouns such as "advice" and "information" have no plural and take no "a".""",
    wrong={
        "She gave me an advice.": "She gave me some advice.",
        "We need more informations.": "We need more information.",
    },
    right=["She gave me a piece of advice.", "Ask at an information desk."],
)

_ALSO_VERBS = frozenset({"progress", "research", "weather", "stuff", "traffic"})
_PLURALS = {
    f"{noun}es" if noun[-1] in "hs" else f"{noun}s": noun
    for noun in sorted(MASS_NOUNS - {"money", "news"})
}
# "A knowledge of French" and "a fun day" are correct.
_NEVER_WITH_ARTICLE = MASS_NOUNS - {"knowledge", "fun", "music", "traffic", "progress"}


@check.rule("in_the_plural", at=" ".join(_PLURALS))
def in_the_plural(noun: Token) -> Candidate | None:
    """Mark the plural as a possible term, since jargon may count a mass noun: Erlang's "funs"."""
    candidate = _without_plural(noun)
    return candidate and candidate._replace(term=PossibleTerm(noun.text, (noun.word,)))


def _without_plural(noun: Token) -> Candidate | None:
    singular = _PLURALS[noun.word]
    if not is_ordinary(noun) or noun.is_mentioned:
        return None
    is_verb = singular in _ALSO_VERBS or singular == "evidence"
    if is_verb and not noun.prev.matches("ADJ ADP PRP$ the some many no"):
        return None
    message = f"{quote(singular)} has no plural."
    if noun.prev.matches("NUM several few"):
        return replace(noun, message, f"pieces of {singular}", safe=False)
    if noun.prev.matches("many these those") and noun.prev.entry.shape in ("lower", "title"):
        determiner = {"many": "much", "these": "this", "those": "that"}[noun.prev.word]
        return replace(noun.prev, message, f"{determiner} {singular}", last=noun)
    return replace(noun, message, singular, safe=not is_verb)


@check.rule("with_an_article", at="a an")
def with_an_article(article: Token) -> Candidate | None:
    noun = article.next_past("JJ")
    ends_phrase = noun.next.matches(f"{SENTENCE_END} ; : ) ADP SCONJ AUX TO WDT today")
    if noun.word not in _NEVER_WITH_ARTICLE or not ends_phrase or article.next.word == "little":
        return None
    if noun.next.touches_prev and noun.next.next.touches_prev and noun.next.next.word.isalpha():
        return None  # the start of a file's name: "a NEWS.Debian file"
    rest = article.next.text_through(noun)
    message = f"{quote(noun.text)} is not counted, so it takes no {quote(article.word)}."
    return replace(article, message, rest, f"some {rest}", last=noun)
