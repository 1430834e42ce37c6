from tbl_lsp.hints.check import Check

check = Check(
    "adjective-adverb",
    """An adjective describes a noun, and an adverb describes a verb or an adjective.""",
    wrong={"This option is current not supported.": "This option is currently not supported."},
    right=["This option is current, not old."],
)
