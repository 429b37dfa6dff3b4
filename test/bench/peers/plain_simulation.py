"""Times plain Monte Carlo in vectorised NumPy on the cells given as JSON, written in two ways.

Both use single precision, NumPy's fastest generator, and chunks that stay in the cache. Neither draws the
silent mobiles, since the active ones are themselves Poisson in number.
"""

import json
import math
import sys

import numpy as np
from scipy.stats import poisson
from timing import median_ms

job = json.loads(sys.argv[1])
SAMPLES = job["samples"]
LOG_SIGMA = np.float32(job["sigmaDb"] * math.log(10) / 10)
CHUNK_TERMS = 2**16
random = np.random.Generator(np.random.SFC64(1))


def sizes(distance: float, count: int) -> np.ndarray:
    """What `count` mobiles, uniform over a cell `distance` radii away, bring at a path-loss exponent of 4."""
    size = random.standard_normal(count, dtype=np.float32)
    size *= LOG_SIGMA
    np.exp(size, out=size)
    if distance > 0:
        r2 = random.random(count, dtype=np.float32)
        cosine = np.cos(random.random(count, dtype=np.float32) * np.float32(math.pi))
        ratio = r2 / (r2 + distance**2 + 2 * distance * np.sqrt(r2) * cosine)
        size *= ratio * ratio
    return size


def by_snapshot(distance: float, mean: float) -> np.ndarray:
    """The usual way: draw each snapshot's count, then sum the ragged rows."""
    loads = np.zeros(SAMPLES, dtype=np.float32)
    step = max(1, int(CHUNK_TERMS / mean))
    for start in range(0, SAMPLES, step):
        counts = random.poisson(mean, min(step, SAMPLES - start))
        ends = np.cumsum(counts)
        busy = counts > 0
        loads[start : start + step][busy] = np.add.reduceat(sizes(distance, ends[-1]), (ends - counts)[busy])
    return loads


def by_count(distance: float, mean: float) -> np.ndarray:
    """Draw how many snapshots have each count, so that the sums are over rectangles."""
    parts = []
    chances = poisson.pmf(np.arange(int(mean + 10 * math.sqrt(mean) + 20)), mean)
    for count, snapshots in enumerate(random.multinomial(SAMPLES, chances / chances.sum())):
        step = max(1, CHUNK_TERMS // max(count, 1))
        for start in range(0, snapshots, step):
            width = min(step, snapshots - start)
            parts.append(sizes(distance, count * width).reshape(count, width).sum(axis=0))
    loads = np.concatenate(parts)
    # Cells are independent, so their snapshots must not line up by count.
    return random.permutation(loads) if distance > 0 else loads


result = {"version": np.__version__}
for name, way in [("bySnapshot", by_snapshot), ("byCount", by_count)]:

    def blocking() -> float:
        loads = sum(way(cell["distance"], cell["meanActive"]) for cell in job["cells"])
        return np.count_nonzero(loads > job["room"]) / SAMPLES

    result[name] = {"blocking": blocking(), "ms": median_ms(blocking, runs=7, warm_ups=1)}
print(json.dumps(result))
