from tbl_lsp.english.word_classes import BE, OBJECT_STARTS
from tbl_lsp.hints.check import Check, Finding, replace
from tbl_lsp.hints.noun_or_verb import stands_as_verb
from tbl_lsp.hints.words import is_ordinary
from tbl_lsp.sentences import Token

check = Check(
    "lose-loose",
    """The verb is "lose"; "loose" means not tight.""",
    wrong={
        "You will loose the key.": "You will lose the key.",
        "The bolt is lose.": "The bolt is loose.",
    },
    right=["It led to loose bolts.", "They let loose a cheer."],
)

_FORMS = {"loose": "lose", "looses": "loses", "loosing": "losing"}


@check.at("loose looses loosing")
def loose_for_lose(word: Token) -> Finding | None:
    if word.next_past("DET PRP$").matches("arrow arrows volley hounds dogs"):
        return None  # "to loose" is also to set free
    inflected = word.word != "loose" and (word.next.matches(OBJECT_STARTS) or word.prev.matches(BE))
    if stands_as_verb(word) or (inflected and is_ordinary(word)):
        return replace(word, "To no longer have something is {new}.", _FORMS[word.word])
    return None


@check.at("lose")
def lose_for_loose(word: Token) -> Finding | None:
    graded = word.prev.matches("too very is are was were came comes") and word.next.matches(". ! ,")
    modifies = word.prev.matches("a") and word.next.usually_is("NOUN")
    if (graded or modifies) and is_ordinary(word) and not word.prev.prev.matches("do did"):
        return replace(word, "For “not tight”, write {new}.", "loose")
    return None
