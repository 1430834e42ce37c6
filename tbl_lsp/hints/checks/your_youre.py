from tbl_lsp.hints.check import Check
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase

check = Check(
    "your-youre",
    """The possessive is "your", and "you're" means "you are".""",
    wrong={
        "I think your going to like it.": "I think you're going to like it.",
        "Put it in you're bag.": "Put it in your bag.",
    },
    right=["Your running shoes are wet.", "I know you're friends."],
    confusions={
        ("your", "you're"): "For “you are”, write {new}.",
        ("you're", "your"): "The possessive is {new}.",
    },
    heeds_encoder=True,
)
check.swap("possessive_without_noun", "your", "you're", when=lacks_a_noun, safe=cannot_own)
check.swap("contraction_before_noun", "you're", "your", when=needs_a_noun_phrase, safe=True)
