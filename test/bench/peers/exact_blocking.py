"""Times `aggregate` on one isolated cell, given as JSON, with the cheapest settings that are good to 1e-3."""

import itertools
import json
import math
import sys

import aggregate
import numpy as np
from timing import median_ms

cell = json.loads(sys.argv[1])
BETA = math.log(10) / 10


def build(radii: int) -> aggregate.Aggregate:
    """A spread that grows with distance is a mixture of lognormals, at Gauss nodes in the radius."""
    nodes, weights = np.polynomial.legendre.leggauss(radii)
    r = (nodes + 1) / 2
    return aggregate.Aggregate(
        "cell",
        exp_en=cell["meanActive"],
        freq_name="poisson",
        sev_name="lognorm",
        sev_a=BETA * (cell["sigmaDb"] + cell["sigmaSlopeDb"] * r),
        sev_scale=cell["median"],
        sev_wt=r * weights,
    )


def blocking(model: aggregate.Aggregate, log2: int, padding: int) -> float:
    """Only sizes up to the threshold matter, so the last bucket ends there and nothing is normalised."""
    model.update(log2=log2, bs=cell["threshold"] / (2**log2 - 0.5), padding=padding, normalize=False)
    return 1 - float(model.agg_density.sum())


mixed = cell["sigmaSlopeDb"] > 0
reference = blocking(build(8 if mixed else 1), 18, 2)
# The search is not timed, although a user who does not know the answer would have to make one.
radii, log2, padding = next(
    (radii, log2, padding)
    for radii in (range(2, 8) if mixed else [1])
    for model in [build(radii)]
    for log2, padding in itertools.product(range(4, 18), [1, 2])
    if abs(blocking(model, log2, padding) / reference - 1) < 1e-3
)
model = build(radii)
result = {
    "version": aggregate.__version__,
    "reference": reference,
    "buckets": 2**log2,
    "ms": median_ms(lambda: blocking(build(radii), log2, padding), runs=41, warm_ups=5),
    "updateMs": median_ms(lambda: blocking(model, log2, padding), runs=41, warm_ups=5),
}
print(json.dumps(result))
