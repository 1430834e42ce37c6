from hypothesis import given
from hypothesis import strategies as st

from tbl_lsp.text.sorted_lines import SortedLines


@given(
    st.lists(st.text("ab é", min_size=1, max_size=5), max_size=60),
    st.text("ab é", min_size=1, max_size=3),
)
def test_it_finds_what_a_search_of_the_list_finds(lines, prefix):
    table = SortedLines(lines := sorted(lines))
    rests = (line[len(prefix) :] for line in lines if line.startswith(prefix))
    assert table.after(prefix) == next(rests, None)
    assert list(table) == lines
