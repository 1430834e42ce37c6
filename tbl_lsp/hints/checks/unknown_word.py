from tbl_lsp.hints.check import Check, Unit

check = Check(
    "unknown-word",
    """A word is in no word list, whether or not it looks like a slip. Acronyms, identifiers and
    paths are left alone.""",
    wrong={"The zorblax is ready.": None},
    right=["The HTTPX getName call is ready."],
    on_by_default=False,
    is_grammar=False,
    is_spelling=True,
    is_last_resort=True,
    waits_for=Unit.WORD,
)
