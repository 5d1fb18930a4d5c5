"""Long work on a shared server: a progress bar, a time budget, and giving way to others.

Python runs one thread at a time, so a long parse would slow every student. Once a run has used a
little processor time it counts as heavy. One heavy run goes on at a time, and it rests
whenever a light one is under way.
"""

import gc
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cyk_core.errors import CykError
from cyk_core.limits import is_supervised, supervised

LIGHT = 0.3  # seconds of processor time
BUDGET = 15.0  # seconds of processor time
LONGEST_WAIT = 90.0  # seconds on the clock, with all the giving way
SLICE, REST, MOST_RESTS = 0.01, 0.03, 10  # while others are at work
MAKE_UP = 3  # seconds of rest for each second of work that could not be paused
RECENT = 2.0  # seconds for which a request counts as being at work
TOO_LONG = (
    "This would take too long, so it was stopped. Try a shorter sentence or a smaller grammar, "
    "or use the cyk command, which has no time limit."
)

COLLECTING, YOUNG = gc.get_threshold(), 20_000  # in a heavy run, new objects between collections

Report = Callable[[float, str], object]
_turn = threading.Lock()
_last_arrival = 0.0
_light: set["_Run"] = set()  # the light runs that are under way


class _Run:
    def __init__(self, report: Report) -> None:
        self.report = report
        self.began, self.began_working = time.monotonic(), time.thread_time()
        self.next_look, self.next_report = self.began + LIGHT, 0.0
        self.progress, self.worked, self.has_turn = 0.0, 0.0, False

    def __call__(self, progress: float | None) -> None:
        self.progress = self.progress if progress is None else progress
        if time.monotonic() < self.next_look:
            return
        worked = time.thread_time() - self.began_working
        if worked > LIGHT:
            _light.discard(self)
            stretch, self.worked = worked - max(self.worked, LIGHT), worked
            while not self.has_turn:
                self.has_turn = _turn.acquire(timeout=0.2)
                self._keep_time(worked, "Waiting for another long request to finish…")
            # A full collection cannot be paused, and would walk all that this run has made.
            gc.set_threshold(YOUNG, COLLECTING[1], 10**9)
            self._keep_time(worked, "Working…")
            self._give_way(stretch)
        self.next_look = time.monotonic() + SLICE

    def _give_way(self, stretch: float) -> None:
        """Work that could not be paused is made up for by a longer rest."""
        if _last_arrival > max(self.began, time.monotonic() - RECENT):  # another is at work
            for _ in range(MOST_RESTS):
                time.sleep(max(REST, MAKE_UP * stretch))
                stretch = 0
                if not _light:
                    break

    def _keep_time(self, worked: float, doing: str) -> None:
        now = time.monotonic()
        if now > self.next_report:
            self.next_report = now + 0.4
            self.report(min(self.progress, 1.0), doing)
        if worked > BUDGET or now - self.began > LONGEST_WAIT:
            raise CykError(TOO_LONG)


@contextmanager
def time_budget(report: Report = lambda *_: None) -> Iterator[None]:
    """Supervise the work inside the block. `report` hears of its progress once it is heavy."""
    global _last_arrival
    if is_supervised():  # a panel inside a page shares the page's budget
        yield
        return
    _last_arrival = time.monotonic()
    run = _Run(report)
    _light.add(run)
    try:
        with supervised(run):
            yield
    finally:
        _light.discard(run)
        if run.has_turn:
            gc.set_threshold(*COLLECTING)
            _turn.release()
