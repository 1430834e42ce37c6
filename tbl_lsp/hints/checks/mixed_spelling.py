from tbl_lsp.hints.check import Check, Unit

check = Check(
    "mixed-spelling",
    """A document has both American and British spellings, or both "-ise" and "-ize". The rarer kind
    gets the hints. For Canadian English, which mixes them by rule, set `dialect`.""",
    wrong={
        "The colour of the harbour is my favorite.": "The colour of the harbour is my favourite."
    },
    right=["We organize the colours."],
    on_by_default=False,
    is_grammar=False,
    is_spelling=True,
    is_last_resort=True,
    waits_for=Unit.WORD,
)
