from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.possessives import must_be_possessive, must_be_subject_and_verb
from tbl_lsp.sentences import Token

check = Check(
    "its-its",
    """The possessive is "its", and "it's" means "it is" or "it has".""",
    wrong={
        "The owl turned it's head.": "The owl turned its head.",
        "I think its a good plan.": "I think it's a good plan.",
    },
    right=["It has needed repairs since its opening.", "I know it's time to go."],
)


@check.at("its")
def its_for_it_is(its: Token) -> Finding | None:
    if must_be_subject_and_verb(its):
        return replace(its, "For “it is” or “it has”, write {new}.", "it's")
    return None


@check.at("it")
def it_is_for_its(it: Token) -> Finding | None:
    if it.next.word == "'s" and must_be_possessive(it, it.next):
        return replace(it, "The possessive is {new}, with no apostrophe.", "its", last=it.next)
    return None
