"""An evaluation as one self-contained HTML page."""

from collections.abc import Iterable, Sequence
from html import escape
from math import ceil, floor, log

from tbl_lsp.training.evaluation.accuracy import CurvePoint, Evaluation

_MOST_TAGS_IN_MATRIX = 30
_WIDTH, _HEIGHT, _MARGIN = 760, 300, 44
_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem;
  color: #1c2330; background: #fff }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; margin: .5rem 0 }
th, td { padding: .15rem .7rem; text-align: right; border-bottom: 1px solid #e3e6ea }
th:first-child { text-align: left }
.matrix { overflow-x: auto; font-size: 12px } .matrix th, .matrix td { padding: .25rem .35rem }
.side { display: flex; flex-wrap: wrap; gap: 0 4rem; align-items: start }
svg { max-width: 100%; height: auto } svg text { font-size: 12px; fill: #555 }
"""


def _number(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return f"{value:,}" if isinstance(value, int) else "–" if value is None else escape(str(value))


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head = "".join(f"<th>{escape(name)}</th>" for name in header)
    body = "".join(
        f"<tr><th>{_number(row[0])}</th>{''.join(f'<td>{_number(v)}</td>' for v in row[1:])}</tr>"
        for row in rows
    )
    return f"<table><tr>{head}</tr>{body}</table>"


def _curve(points: Sequence[CurvePoint]) -> str:
    values = [point.main for point in points]
    low = floor(min(values))
    high, rules = max(ceil(max(values)), low + 1), max(len(values) - 1, 1)

    def x(rule: int) -> float:
        return round(_MARGIN + (_WIDTH - 2 * _MARGIN) * rule / rules, 1)

    def y(value: float) -> float:
        return round(_HEIGHT - _MARGIN - (_HEIGHT - 60) * (value - low) / (high - low), 1)

    parts = [
        f'<path d="M{x(0)} {y(value)}H{x(rules)}" stroke="#e3e6ea"/>'
        f'<text x="{x(0) - 6}" y="{y(value) + 4}" text-anchor="end">{value}%</text>'
        for value in range(low, high + 1, ceil((high - low) / 8))
    ]
    parts += [
        f'<text x="{x(rule)}" y="{y(low) + 18}" text-anchor="middle">{rule}</text>'
        for rule in range(0, rules + 1, 10 ** len(str(rules // 20)) if rules > 20 else 1)
    ]
    line = " ".join(f"{x(rule)},{y(value)}" for rule, value in enumerate(values))
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" width="{_WIDTH}" role="img" '
        f'aria-label="Accuracy by number of rules">{"".join(parts)}'
        f'<text x="{_WIDTH / 2}" y="{_HEIGHT - 4}" text-anchor="middle">rules applied</text>'
        f'<polyline points="{line}" fill="none" stroke="#1a66c2" stroke-width="2"/></svg>'
    )


def _matrix(result: Evaluation) -> str:
    tags = [score.tag for score in result.tags[:_MOST_TAGS_IN_MATRIX]]
    worst = max((words for *_, words in result.top_confusions(1)), default=1)

    def cell(right: str, given: str) -> str:
        words = result.confusion[right, given]
        strength = 0.75 * (log(1 + words) / log(1 + worst)) ** 2
        colour = "#e6f2e6" if right == given else f"rgba(230,80,50,{strength:.2f})"
        return f'<td style="background:{colour}">{words or ""}</td>'

    head = "".join(f"<th>{escape(tag)}</th>" for tag in tags)
    rows = (f"<tr><th>{escape(a)}</th>{''.join(cell(a, b) for b in tags)}</tr>" for a in tags)
    return f'<div class="matrix"><table><tr><th></th>{head}</tr>{"".join(rows)}</table></div>'


def html_report(title: str, result: Evaluation, curve: Sequence[CurvePoint]) -> str:
    accuracy = [(column.upper(), *scores) for column, scores in result.accuracy.items()]
    cut = len(result.tags) > _MOST_TAGS_IN_MATRIX
    return f"""<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>tbl-lsp on {escape(title)}</title><style>{_STYLE}</style>
<h1>tbl-lsp on {escape(title)}</h1>
<p>{result.words:,} words, of which {result.unknown_words:,} are unknown to the model.</p>
{_table(["accuracy, %", "overall", "known", "unknown"], accuracy)}
<h2>Learning curve</h2>
<p>{len(curve) - 1:,} rules take {accuracy[0][0]} accuracy from {curve[0].main:.2f}%
to {curve[-1].main:.2f}%.</p>
{_curve(curve)}
<h2>Confusion matrix</h2>
<p>Rows are the right tags, and columns the model's.
{f"It shows the {_MOST_TAGS_IN_MATRIX} commonest tags." if cut else ""}</p>
{_matrix(result)}
<div class="side"><div><h2>By tag</h2>{_table(["tag", "words", "precision", "recall"], result.tags)}
</div><div><h2>Top confusions</h2>
{_table(["right tag", "tagged as", "words"], result.top_confusions(15))}</div></div>
</html>
"""
