from tbl_lsp.english.word_classes import ARTICLES
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_first_word, is_ing_form, is_mentioned, is_ordinary, is_question
from tbl_lsp.sentences import Token

check = Check(
    "whose-whos",
    """The possessive is "whose", and "who's" means "who is" or "who has".""",
    wrong={
        "Whose going to drive?": "Who's going to drive?",
        "I met a man who's car was stolen.": "I met a man whose car was stolen.",
    },
    right=["Whose running shoes are these?", "Ask the man who's driving."],
)


@check.at("whose")
def whose_for_who_is(whose: Token) -> Finding | None:
    word = whose.next
    if not is_ordinary(whose) or is_mentioned(whose) or not is_ordinary(word) or is_mentioned(word):
        return None
    ongoing = word.matches("going coming doing getting") and word.next.matches("to DET ADP ?")
    identifies = word.matches(ARTICLES) and is_question(whose.sentence)
    asks = is_first_word(whose) and (
        whose.followed_by("that this", "?") or word.matches("at in on")
    )
    acts = is_ing_form(word) and word.usually_is("VBG") and word.next.matches(".")
    if ongoing or identifies or asks or acts or word.matches("a an been there here"):
        return replace(whose, "For “who is” or “who has”, write {new}.", "who's")
    return None


@check.at("who")
def who_is_for_whose(who: Token) -> Finding | None:
    if who.next.word != "'s":
        return None
    noun = who.next.next_past("JJ")
    if not noun.usually_is("NOUN") or is_ing_form(noun) or not is_ordinary(noun):
        return None
    is_subject = noun.next.matches("is are was were has have had MD VBD VBZ")
    if is_subject and not noun.matches("home boss king president"):
        return replace(who, "The possessive is {new}.", "whose", last=who.next)
    return None
