"""How a long training run reports its progress."""

from collections.abc import Callable

Advance = Callable[[float], None]
"""Is told what share of a stage is done."""
Stages = Callable[[str], Advance]
"""Is told the name of each stage as it starts."""
