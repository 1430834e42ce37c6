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


@given(st.lists(st.text("ab", min_size=1, max_size=6), max_size=60), st.sampled_from([0, 90, 700]))
def test_a_table_made_from_text_has_each_of_its_lines(words, padding):
    lines = sorted(f"{word} {'x' * padding}" for word in words)
    table = SortedLines.of_text("".join(line + "\n" for line in lines))
    assert list(table) == lines
    assert all(table.after(f"{word} ") == "x" * padding for word in words)
