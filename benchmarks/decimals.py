"""Whole commands on the numbers that people really have: floats, and long walks with a drift.

Each is timed from the start of its process. Python's compiled files are kept between runs, as they
are in an installed package.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks import digraphs
from benchmarks.largest import arc_list, floats, ruin

# The stationary distribution in integers, with each row scaled by its own power of ten and its sum.
PEER = """
import decimal, flint
D = [list(map(decimal.Decimal, line.split(","))) for line in open("FILE")]
A = [[int(x.scaleb(k)) for x in r] for r in D for k in [-min(x.as_tuple().exponent for x in r)]]
n, s = len(A), list(map(sum, A))
M = flint.fmpz_mat([[A[i][j] - s[i] * (i == j) for i in range(n)] for j in range(n - 1)] + [s])
y = M.solve(flint.fmpz_mat([[0]] * (n - 1) + [[1]]))
print(*(f"0.{int((y[i, 0] * s[i] * 10**9).round()):09}" for i in range(n)))
"""
ROUNDS, SECONDS = 20, 15  # a job is run so many times, or until it has taken so long


def karate():
    return arc_list(digraphs.named("karate_club"), "from,to,rate")


class Job(NamedTuple):
    line: str
    name: str
    maker: object
    at_least: float = 0  # the time of `PEER` over ours
    at_most: float = 0  # seconds, where there is no peer


JOBS = (
    Job("chain FILE --digits 9 --format csv", "150 floats", partial(floats, 150), at_least=0.5),
    Job("chain FILE --digits 9 --format csv", "500 floats", partial(floats, 500), at_least=1),
    Job("chain FILE --start 1 --steps 1000 --digits 3", "50 floats", partial(floats, 50), 0, 2),
    Job(
        "degroot FILE --normalize --x0 1=1,*=0 --steps 1000 --digits 3",
        "50 floats",
        partial(floats, 50),
        at_most=2,
    ),
    Job("verify FILE --chain", "15 floats", partial(floats, 15), at_most=15),
    Job("verify FILE --chain", "the karate club", karate, at_most=20),
    Job("chain FILE --digits 6", "ruin on 10,000", partial(ruin, 10_000), at_most=20),
)


def decimals():
    sound = True
    with tempfile.TemporaryDirectory() as folder:
        for job in JOBS:
            Path(folder, "FILE").write_text(job.maker())
            sides = [["-m", "forestry", *job.line.split()]]
            if job.at_least:
                sides.append(["-c", PEER])
            (ours, output), *peer = _best(sides, folder)
            faults = []
            if job.at_least:
                [(theirs, expected)] = peer
                verdict = f"FLINT {theirs:.2f} s, {theirs / ours:.2f}× of {job.at_least}× required"
                is_quick = theirs / ours >= job.at_least
                if re.findall(r'",(0\.\d+)', output) != expected.split():
                    faults.append("THE ANSWERS DIFFER")
            else:
                verdict, is_quick = f"of {job.at_most} s allowed", ours <= job.at_most
            if not is_quick:
                faults.append("TOO SLOW")
            print(f"{job.line:62}{job.name:16}{ours:6.2f} s, {verdict}", *faults, flush=True)
            sound &= not faults
    return sound


def _best(sides, folder):
    """Return each side's least time and its output. They take turns, and so share the noise."""
    settings = os.environ | {"PYTHONPYCACHEPREFIX": str(Path(folder, "compiled"))}
    settings.pop("PYTHONDONTWRITEBYTECODE", None)

    def timed(words):
        began = time.perf_counter()
        done = subprocess.run(
            [sys.executable, *words], cwd=folder, env=settings, capture_output=True, check=True
        )
        return time.perf_counter() - began, done.stdout.decode()

    rounds, end = [], time.perf_counter() + SECONDS
    while len(rounds) < 2 or (len(rounds) < ROUNDS and time.perf_counter() < end):
        rounds.append(list(map(timed, sides)))
    return list(map(min, zip(*rounds, strict=True)))
