from tbl_lsp.hints.check import Check

check = Check(
    "missing-word",
    """A short word, such as "to", "of" or "is", is left out.""",
    wrong={
        "You may want restart the server.": "You may want to restart the server.",
        "This can useful for testing.": "This can be useful for testing.",
    },
    right=["You need not restart the server.", "I think it works."],
)
