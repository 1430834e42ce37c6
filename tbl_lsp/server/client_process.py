"""Notices that the editor has died, even if another process still holds our stdin open."""

import asyncio
from collections.abc import Callable

_POLL_SECONDS = 1.0


def watcher_of(process_id: int | None) -> Callable[[], bool] | None:
    """Return a function that tells whether the process is running.

    Return None if the process cannot be seen at all, as from inside a container.
    """
    if process_id is None:
        return None
    import psutil

    try:
        process = psutil.Process(process_id)
    except (psutil.Error, ValueError, OverflowError):
        return None

    def is_running() -> bool:
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.Error as error:
            return not isinstance(error, psutil.NoSuchProcess)

    return is_running


def exit_without(is_running: Callable[[], bool]) -> None:
    """Poll the editor's process, and exit once it has ended."""
    if not is_running():
        raise SystemExit
    asyncio.get_running_loop().call_later(_POLL_SECONDS, exit_without, is_running)
