"""Time and memory of whole processes. Linux only."""

import os
import subprocess
import time
from pathlib import Path

import psutil


def timed_run(command):
    """Run a command. Return its seconds, and its peak megabytes without any worker processes.

    Memory is sampled from /proc, because a child inherits its parent's peak in rusage.
    """
    started, peak = time.perf_counter(), 0
    process = subprocess.Popen(
        list(map(os.fspath, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while process.poll() is None:
        peak = max(peak, megabytes(process.pid, "VmHWM"))
        time.sleep(0.02)
    if process.returncode not in (0, 1):
        raise SystemExit(f"{command} exited with {process.returncode}")
    return time.perf_counter() - started, peak


def processor_seconds(pid):
    return sum(psutil.Process(pid).cpu_times()[:2])


def megabytes(pid, field):
    """Return a process's memory. `field` is VmHWM for the peak, or VmRSS for the present size."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next((int(line.split()[1]) / 1024 for line in lines if line.startswith(field)), 0)
