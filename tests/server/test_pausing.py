import asyncio

import pytest

from tbl_lsp.server.pausing import pause_for, run_with_pauses


async def test_work_goes_on_where_it_paused_and_other_tasks_run_in_between():
    events = []

    def work():
        events.append("before")
        events.append(pause_for(asyncio.sleep(0, "result")))

    asyncio.get_running_loop().call_soon(events.append, "other")
    await run_with_pauses(work)
    assert events == ["before", "other", "result"]


async def test_cancelling_unwinds_the_work():
    events = []

    def work():
        try:
            pause_for(asyncio.Event().wait())
            events.append("went on")
        finally:
            events.append("unwound")

    task = asyncio.create_task(run_with_pauses(work))
    await asyncio.sleep(0)
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task
    assert events == ["unwound"]
