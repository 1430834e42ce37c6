from tbl_lsp.english.word_classes import ARTICLES, BE, CLAUSE_END, OBJECT_PRONOUNS, POSSESSIVES
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.words import is_base_verb, is_mentioned, is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "to-too",
    """For "excessively" or "also", write "too"; otherwise "to".""",
    wrong={
        "The box is to heavy to lift.": "The box is too heavy to lift.",
        "We want too leave.": "We want to leave.",
    },
    right=["The aim is to clean it.", "I too want that.", "It went from bad to worse."],
)


@check.at("to")
def to_for_too(to: Token) -> Finding | None:
    word = to.next
    if not is_ordinary(to) or not is_ordinary(word) or is_mentioned(word):
        return None
    before = to.prev_past("not n't just still also really a bit little")
    if word.matches("much many"):
        wrong = before.matches(f"{BE} 's way far") or (
            word.word == "much"
            and word.next.matches(". ! ?")
            and not before.matches("amount amounted up")
        )
    else:
        is_gradable = word.usually_is("JJ") or word.matches("late early soon far long often")
        is_verb = word.can_be("VB") and (word.often_is("VERB") or not word.next.matches("to for"))
        ends = word.next.matches(f"{CLAUSE_END} to for and")
        wrong = before.matches(f"{BE} 's way") and is_gradable and ends and not is_verb
    return replace(to, "For “excessively”, write {new}.", "too") if wrong else None


@check.at("too")
def too_for_to(too: Token) -> Finding | None:
    word = too.next
    if not is_ordinary(too) or not too.prev.matches("VERB able have has had order"):
        return None
    is_verb = is_base_verb(word) and word.usually_is("VERB AUX") and not word.often_is("ADJ ADV")
    if is_verb or word.matches(f"{ARTICLES} {POSSESSIVES} {OBJECT_PRONOUNS}"):
        return replace(too, "Here, write {new}.", "to")
    return None
