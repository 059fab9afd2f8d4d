import time
from collections.abc import Callable
from typing import TypeVar

Answer = TypeVar("Answer")


def timed(job: Callable[[], Answer], repeats: int = 1) -> tuple[float, Answer]:
    """The least wall-clock time of some repeats, and the answer."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return min(times), answer
