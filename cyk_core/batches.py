"""The same work for many items, in order, on one core or on several."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from cyk_core.errors import CykError
from cyk_core.limits import checkpoint, share_of_work, stop_supervising

S = TypeVar("S")
T = TypeVar("T")
CAN_FORK = sys.platform == "linux"  # elsewhere, the work has to be sent to each process
ALONE = 0.3  # seconds: a batch that is done by then is not worth starting processes for
CHUNKS = 500  # at most, for each process
_work: Callable[[Any], Any]  # in a worker


def for_each(work: Callable[[S], T], items: Sequence[S], jobs: int | None = 1) -> Iterator[T]:
    if jobs is not None and jobs < 1:
        raise CykError(f"The number of jobs must be 1 or more, not {jobs}.")
    return _results(work, items, min(jobs or _cores(), _cores()))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _results(work: Callable[[S], T], items: Sequence[S], jobs: int) -> Iterator[T]:
    began = time.monotonic()
    for done, item in enumerate(items):
        if jobs > 1 and len(items) - done > 1 and time.monotonic() - began >= ALONE:
            yield from _spread(work, items, done, jobs)
            return
        with share_of_work(done, len(items)):
            result = work(item)
        yield result


def _spread(work: Callable[[S], T], items: Sequence[S], first: int, jobs: int) -> Iterator[T]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    rest, others = items[first:], set(active_children())
    sys.stdout.flush()  # or each fork would have a copy to write
    context = get_context("fork" if CAN_FORK else "spawn")
    pool = ProcessPoolExecutor(min(jobs, len(rest)), context, _start, (work,))
    try:
        results = pool.map(_do, rest, chunksize=1 + len(rest) // (jobs * CHUNKS))
        for done, result in enumerate(results, first + 1):
            checkpoint(done / len(items))
            if isinstance(result, CykError):
                raise result
            yield result
    except BrokenProcessPool:
        raise CykError(
            "A worker was stopped, perhaps for want of memory. Try fewer jobs."
        ) from None
    finally:
        workers = set(active_children()) - others
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.terminate()


def _start(work: Callable[[Any], Any]) -> None:
    global _work

    _work = work
    stop_supervising()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears it, and stops the workers


def _do(item: object) -> Any:
    """A refusal is handed back in its turn, so that the results before it are not lost."""
    try:
        return _work(item)
    except CykError as error:
        return CykError(str(error))
