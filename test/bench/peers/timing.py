import statistics
import time
from collections.abc import Callable


def median_ms(work: Callable[[], object], runs: int, warm_ups: int) -> float:
    """The median time of `work` in milliseconds, as measure.js takes it."""
    times = []
    for _ in range(warm_ups + runs):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times[warm_ups:])
