from tbl_lsp.english.word_classes import BE
from tbl_lsp.hints.check import Candidate, Check
from tbl_lsp.tagging.tokens import Token

check = Check(
    "passive-voice",
    """A form of "be" with a past participle hides who acts.""",
    wrong={"The window was broken by a ball.": None},
    right=["A ball broke the window.", "The guests are tired."],
    on_by_default=False,
    is_grammar=False,
)


@check.rule("passive", at=BE)
def passive(be: Token) -> Candidate | None:
    participle = be.next_past("ADV not n't")
    if participle.tag != "VBN" or participle.upos != "VERB" or participle.matches("gone supposed"):
        return None
    return Candidate(be, be.start, participle.end, "This is passive. Could you say who acts?")
