from tbl_lsp.english.sounds import article_for
from tbl_lsp.english.word_classes import COUNTED_OR_NOT
from tbl_lsp.hints.check import Candidate, Check, quote, replace
from tbl_lsp.hints.syntax.words import is_often_plural, is_ordinary
from tbl_lsp.tagging.tokens import Token

check = Check(
    "missing-article",
    """A singular noun that is counted needs an article. Few of these are found, since most places
    allow a noun without one.""",
    wrong={
        "This is important problem.": "This is an important problem.",
        "We waited for long time.": "We waited for a long time.",
    },
    right=["This is good practice.", "They are old friends."],
)


@check.rule("after_linking_verb", at="is was am 's 'm be")
def after_linking_verb(verb: Token) -> Candidate | None:
    """After "be", a counted noun with an adjective takes "a"."""
    first = verb.next_past("not n't also")
    noun = first.next_past("JJ")
    if verb.tag == "POS" or not first.matches("JJ very"):
        return None
    if noun.tag != "NN" or noun.matches(COUNTED_OR_NOT) or not is_often_plural(noun):
        return None
    if not (is_ordinary(first) and is_ordinary(noun) and noun.next.matches(". ! ADP TO WDT WP")):
        return None
    article = article_for(first.text, is_known_word=True)
    message = f"{quote(noun.text)} needs an article here."
    return replace(first, message, article and f"{article} {first.word}", safe=False)


@check.rule("lot_of", at="lot")
def lot_of(lot: Token) -> Candidate | None:
    is_bare = lot.next.word == "of" and lot.prev.matches("VERB AUX ADP")
    return replace(lot, "The phrase is “a lot of”.", "a lot") if is_bare else None


@check.rule("length_of_time", at="for")
def length_of_time(preposition: Token) -> Candidate | None:
    length = preposition.next_past("very")
    is_time = length.matches("long short") and length.next.word == "time"
    if not is_time or length.next.next.upos == "NOUN":
        return None
    first = preposition.next
    return replace(first, "“time” needs an article here.", f"a {first.word}", safe=False)
