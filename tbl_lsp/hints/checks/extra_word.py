from tbl_lsp.hints.check import Check

check = Check(
    "extra-word",
    """A short word does not belong, as often happens after rewording.""",
    wrong={
        "This value is can be changed later.": "This value can be changed later.",
        "Each key has a exactly one owner.": "Each key has exactly one owner.",
    },
    right=["What it is can be changed later."],
)
