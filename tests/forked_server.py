"""Starts servers by forking one that has its libraries and models loaded, to save a second each."""

import multiprocessing.connection
import os
import sys

from tbl_lsp.cli.main import main

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()


def _serve(cache_home, *streams):
    os.environ["TBL_LSP_CACHE_HOME"] = cache_home
    for number, stream in enumerate(streams):
        os.dup2(stream.fileno(), number)
    sys.stdin, sys.stdout, sys.stderr = os.fdopen(0), os.fdopen(1, "w"), os.fdopen(2, "w", 1)
    sys.exit(main(["serve"]))


def _as_file(connection, mode):
    with connection:
        return os.fdopen(os.dup(connection.fileno()), mode)


class ForkedServer:
    """The part of `subprocess.Popen` that `Client` uses."""

    def __init__(self, stderr):
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(["tests.preloaded"])
        (its_input, stdin), (stdout, its_output) = context.Pipe(False), context.Pipe(False)
        log = multiprocessing.connection.Connection(os.dup(stderr.fileno()))
        with its_input, its_output, log:
            arguments = os.environ["TBL_LSP_CACHE_HOME"], its_input, its_output, log
            self._process = context.Process(target=_serve, args=arguments)
            self._process.start()
        self.stdin, self.stdout = _as_file(stdin, "wb"), _as_file(stdout, "rb")
        self.kill = self._process.kill

    def wait(self, timeout=None):
        self._process.join(timeout)
        return self._process.exitcode
