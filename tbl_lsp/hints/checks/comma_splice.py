from tbl_lsp.hints.check import Check

check = Check(
    "comma-splice",
    """A comma alone joins two clauses, each of which could be a sentence.""",
    wrong={
        "This option is deprecated, it will be removed in the next release.": (
            "This option is deprecated. It will be removed in the next release."
        )
    },
    right=["If the option is deprecated, it will be removed."],
    needs_encoder=True,
)
