from tbl_lsp.hints.check import Check

check = Check(
    "missing-comma",
    """A comma is left out where a reader needs it, as at the end of an aside. Commas that
    are a matter of style, such as the one before "and", get no hint.""",
    wrong={"The author, who lives in Rome wrote it.": "The author, who lives in Rome, wrote it."},
    right=["In the morning we bought apples, pears and plums."],
    needs_encoder=True,
)
