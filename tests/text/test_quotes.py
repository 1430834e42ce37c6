"""Where quoted speech starts and ends."""

from tbl_lsp.text.quotes import quotations


def test_an_apostrophe_neither_opens_nor_closes_a_quotation():
    text = "It's Jo's. ‘I'm goin’ and she’s not,’ he said. The 5\" nail is the boys'."
    assert [text[start:end] for start, end in quotations(text)] == ["‘I'm goin’ and she’s not,’"]
