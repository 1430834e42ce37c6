from tbl_lsp.english.word_classes import MID_ADVERBS, NOT
from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.tagging.tokens import Token

check = Check(
    "modal-of",
    """After a modal, "of" is a mishearing of "have".""",
    wrong={"We could of won.": "We could have won."},
    right=["The will of the late owner names two heirs.", "You could of course stay."],
)


@check.rule("modal_of", at="could would should might must may will")
def modal_of(modal: Token) -> Candidate | None:
    of = modal.next_past(f"{NOT} never really")
    if of.word != "of" or modal.prev.matches("DET PRP$ POS ADJ ADP") or modal.text == "May":
        return None
    if not of.next_past(MID_ADVERBS).can_be("VBN VBD") and not of.next.matches("EDGE . , !"):
        return None
    return replace(of, "After a modal, write {new}, not {old}.", "have")
