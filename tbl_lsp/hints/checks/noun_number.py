from tbl_lsp.hints.check import Check

check = Check(
    "noun-number",
    """A noun is singular where the sentence needs a plural, or the other way round.""",
    wrong={"All of the other file are ignored.": "All of the other files are ignored."},
    right=["There is a wide variety of music."],
)
