from tbl_lsp.hints.check import Check
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase

check = Check(
    "whose-whos",
    """The possessive is "whose", and "who's" means "who is" or "who has".""",
    wrong={
        "Whose going to drive?": "Who's going to drive?",
        "I met a man who's car was stolen.": "I met a man whose car was stolen.",
    },
    right=["Whose running shoes are these?", "Ask the man who's driving."],
    confusions={
        ("whose", "who's"): "For “who is” or “who has”, write {new}.",
        ("who's", "whose"): "The possessive is {new}.",
    },
)
check.swap("possessive_without_noun", "whose", "who's", when=lacks_a_noun, safe=cannot_own)
check.swap("contraction_before_noun", "who's", "whose", when=needs_a_noun_phrase, safe=True)
