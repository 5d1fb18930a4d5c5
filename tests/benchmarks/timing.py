import gc
import time


def timed(work, repeats=1):
    """The shortest of some runs, in seconds, and the answer."""
    times = []
    for _ in range(repeats):
        gc.collect()
        began = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - began)
    return min(times), answer


def report(what, figures, met):
    print(f"  {'met   ' if met else 'MISSED'}  {what}: {figures}", flush=True)


def beside(what, ours, peer, theirs, target):
    figures = f"{ours * 1000:,.1f} ms; {peer} {theirs * 1000:,.0f} ms; {theirs / ours:,.1f} times"
    report(what, f"{figures} (target {target})", theirs / ours >= target)
