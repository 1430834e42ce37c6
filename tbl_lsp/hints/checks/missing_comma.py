from tbl_lsp.hints.check import Check

check = Check(
    "missing-comma",
    """A comma is left out where a reader needs it, as after a long opening clause. Commas that
    are a matter of style, such as the one before "and", get no hint.""",
    wrong={
        "If you have any questions about the form please ask at the desk.": (
            "If you have any questions about the form, please ask at the desk."
        )
    },
    right=["In the morning we bought apples, pears and plums."],
    needs_encoder=True,
)
