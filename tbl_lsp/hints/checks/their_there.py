from tbl_lsp.english.word_classes import SENTENCE_END
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.hints.syntax.possessives import cannot_own, lacks_a_noun, needs_a_noun_phrase
from tbl_lsp.tagging.tokens import Token

check = Check(
    "their-there",
    """The possessive is "their", "they're" means "they are", and "there" is a place or
    introduces something.""",
    wrong={
        "Their is a problem.": "There is a problem.",
        "They came with there children.": "They came with their children.",
        "I think their not ready.": "I think they're not ready.",
        "They lost they're keys.": "They lost their keys.",
    },
    right=["Their will is strong.", "Are there people inside?", "From there things improved."],
    confusions={
        ("their", "there"): "Did you mean {new}? {old} is possessive.",
        ("their", "they're"): "For “they are”, write {new}.",
        ("there", "their"): "The possessive is {new}.",
        ("they're", "their"): "The possessive is {new}.",
        ("they're", "there"): "To introduce something, write {new}.",
    },
    heeds_encoder=True,
)


@check.rule("possessive_without_noun", at="their")
def possessive_without_noun(word: Token) -> Candidate | None:
    if word.next.matches(f"is are was were {SENTENCE_END}") or word.prev.matches("is are"):
        introduces = word.next.matches("AUX DET PUNCT")
        return check.instead(word, "there", safe=True) if introduces else None
    return check.instead(word, "they're", safe=cannot_own(word)) if lacks_a_noun(word) else None


check.swap("contraction_before_noun", "they're", "their", when=needs_a_noun_phrase, safe=True)
