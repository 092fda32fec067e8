"""The best reclosers as an integer programme, solved by HiGHS.

With no ties, switches or search time, a fault cuts off all below the nearest protective device
above it until the repair. So SAIDI is linear in these variables:

- x[j] is 1 where section j gets a recloser;
- u[i, j] is 1 where a fault on section i gets past the supply end of section j, which is at or
  above it. That adds the customers who are below j's parent, but not below j.

A fault that reaches j gets past it unless it has a recloser: u[i, j] ≥ u[i, j's child] − x[j].
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from inputs import Section

# gridrel's defaults: 7.64 faults a year on 100 km, each of an hour.
MINUTES_PER_KM_YEAR = 0.0764 * 60


class Solution(NamedTuple):
    saidi_min: float
    bound: float
    is_proven: bool


def best_reclosers(sections: list[Section], count: int, seconds: float) -> Solution:
    """`sections` are one feeder, whose devices are all protective."""
    below = [s.customers for s in sections]
    for n in range(len(sections) - 1, 0, -1):
        below[sections[n].start - 1] += below[n]
    is_free = [n > 0 and not s.device for n, s in enumerate(sections)]
    costs, constant = [0.0] * len(sections), 0.0
    entries = [(0, j, -1) for j in range(len(sections))]
    least = [-count]
    for i, faulted in enumerate(sections):
        per_customer = MINUTES_PER_KM_YEAR * faulted.km / below[0]
        constant += per_customer * below[i]
        j = i
        while is_free[j]:
            parent, line, u = sections[j].start - 1, len(least), len(costs)
            costs.append(per_customer * (below[parent] - below[j]))
            entries += [(line, u, 1), (line, j, 1)] + [(line, u - 1, -1)] * (j != i)
            least.append(int(j == i))
            j = parent
    lines, columns, values = zip(*entries, strict=True)
    passes = len(costs) - len(sections)
    result = milp(
        costs,
        constraints=LinearConstraint(sparse.csr_array((values, (lines, columns))), least, np.inf),
        integrality=[1] * len(sections) + [0] * passes,
        bounds=Bounds(0, is_free + [True] * passes),
        options={"time_limit": seconds, "mip_rel_gap": 1e-9},
    )
    if result.x is None:
        return Solution(np.inf, constant, False)
    return Solution(constant + result.fun, constant + result.mip_dual_bound, result.success)
