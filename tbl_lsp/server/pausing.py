"""Lets ordinary code wait for the event loop part way through, and then go on where it stopped.

The pipeline shares its caches with the rest of the server, so it cannot have a thread of its own.
A greenlet gives it a stack of its own on the server's thread.
"""

from collections.abc import Awaitable, Callable
from typing import TypeVar, cast

from greenlet import getcurrent, greenlet

T = TypeVar("T")


async def run_with_pauses(work: Callable[[], None]) -> None:
    """Call `work`, which may call `pause_for`. If this is cancelled, `work` is unwound there."""
    worker = greenlet(work)
    awaitable = worker.switch()
    while not worker.dead:
        try:
            result = await awaitable
        except BaseException as error:
            awaitable = worker.throw(type(error), error, error.__traceback__)
        else:
            awaitable = worker.switch(result)


def pause_for(awaitable: Awaitable[T]) -> T:
    """Return the awaitable's result. Other tasks run in the meantime."""
    caller = getcurrent().parent
    assert caller is not None, "only code under run_with_pauses can pause"
    return cast(T, caller.switch(awaitable))
