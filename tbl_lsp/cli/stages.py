"""Shows the progress of a long stage of training."""

import sys

from tqdm import tqdm

from tbl_lsp.training.progress import Advance


def show_stage(name: str) -> Advance:
    """Return a progress callback that shows a bar at a terminal, or else a line for each tenth."""
    layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"
    bar = tqdm(desc=name, total=1000, bar_format=layout, leave=False, disable=None)
    tenths = -1

    def advance(share: float) -> None:
        nonlocal tenths
        if not bar.disable:
            bar.update(int(1000 * share) - bar.n)
        if not sys.stderr.isatty() and int(10 * share) > tenths:
            tenths = int(10 * share)
            print(f"{name}: {10 * tenths}%", file=sys.stderr, flush=True)
        if share >= 1:
            bar.close()

    advance(0)
    return advance
