from tbl_lsp.hints.check import Check

check = Check(
    "stray-comma",
    """A comma splits words that belong together, such as a verb and its "that" clause.""",
    wrong={"Make sure, that the door is shut.": "Make sure that the door is shut."},
    right=["The shop, which is old, is shut."],
    needs_encoder=True,
)
