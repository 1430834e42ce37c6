from tbl_lsp.hints.check import Candidate, Check, replace
from tbl_lsp.hints.syntax.words import clause_so_far
from tbl_lsp.tagging.tokens import Token

check = Check(
    "double-modal",
    """A verb takes one modal, not two.""",
    wrong={"We will can go tomorrow.": "We will be able to go tomorrow."},
    right=["His will should be read.", "Those who can will help."],
)

_MODALS = "can could may might must shall should will would"


@check.rule("two_modals", at=_MODALS)
def two_modals(first: Token) -> Candidate | None:
    second = first.next
    if not second.matches(_MODALS) or first.word == second.word or first.tag != "MD":
        return None
    if first.prev.matches("PRP$ NOUN") and first.matches("can will might"):
        return None  # "the trash can will"
    if any(token.matches("WP WDT as") for token in clause_so_far(first)):
        return None  # "those who can will help"
    able = f"{first.word} be able to" if second.word == "can" and first.word != "could" else None
    message = "{old} is two modals; keep one."
    return replace(first, message, able, first.word, second.word, last=second)
