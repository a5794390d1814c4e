"""Run the races, time whole commands, and grade recipes. Each timing has a process of its own.

`python -m benchmarks races` runs one part, as do `decimals`, `commands`, `search`, `resolvent`,
`recipes` and `certificates`. The part `largest` is slow, and runs only when it is named.
"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction

from benchmarks import digraphs
from benchmarks.certificates import time_certificates
from benchmarks.decimals import decimals
from benchmarks.largest import largest
from benchmarks.races import MEGABYTE, RACES, measure

# `verify` must decide on each in this many seconds, and in 2 GB.
NETWORKS = {"karate": 3, "karate-led": 30, "davis": 30, "cube4": 30, "dodecahedron": 30}
NETWORKS |= {"ladder30": 30, "grid8": 30, "complete16": 30, "complete12-led": 30}
SEARCH_SECONDS, RESOLVENT_SECONDS = 30, 3


def races():
    print(f"{'job':24}{'peer':16}{'ours':>18}{'theirs':>18}{'ratio':>9}  at least")
    sound = True
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for number, race in enumerate(RACES):
            ours, theirs = (
                pool.submit(measure, number, side).result() for side in ("ours", "theirs")
            )
            ratio = theirs[0] / ours[0]
            faults = ["THE ANSWERS DIFFER"] * (ours[2] != theirs[2])
            faults += ["TOO SLOW"] * (ratio < (race.at_least or 0))
            costs = "".join(
                f"{seconds:9.3f} s{peak:4.0f} MB" for seconds, peak, _ in (ours, theirs)
            )
            job = race.job.ljust(24 + race.job.count("\u0304"))
            print(f"{job}{race.peer:16}{costs}{ratio:8.1f}×  {race.at_least or '-'}", *faults)
            sound &= not faults
    return sound


def commands():
    lines = (
        ("--help", 0),
        ("info small", 0),
        ("verify", 0),
        ("trajectory dense8 --x0 1,2,3,4,5,6,7,8", 0),
        ("matrix triangles60 --method forests", 0),
        ("verify triangles60", 0),
        *((f"verify {name}", 0) for name in NETWORKS),
        ("verify complete21", 0),
        ("verify complete30", 3),
        ("verify miserables", 3),
        ("matrix compass4", 0),
        ("matrix karate --of resolvent --format csv", 0),
        ("chain board1000", 0),
        ("chain board300 --visits --format json", 0),
        ("prove 7", 0),
        ("prove 8", 0),
        ("limit layered10k --x0 layered10k-x0", 0),
        ("limit layered100k --x0 layered100k-x0", 0),
        ("info layered10k", 0),
        ("info layered100k", 0),
    )
    sound = True
    with tempfile.TemporaryDirectory() as folder:
        with ProcessPoolExecutor(1) as pool:  # so that the commands inherit little memory
            pool.submit(digraphs.save_all, folder).result()
        for line, expected in lines:
            began, quiet = time.perf_counter(), subprocess.DEVNULL
            words = [sys.executable, "-m", "forestry", *line.split()]
            with subprocess.Popen(words, cwd=folder, stdout=quiet, stderr=quiet) as process:
                _, status, usage = os.wait4(process.pid, 0)
            code, seconds = os.waitstatus_to_exitcode(status), time.perf_counter() - began
            fault = f"EXIT {code}" * (code != expected)
            peak, allowed = usage.ru_maxrss / MEGABYTE, NETWORKS.get(line.removeprefix("verify "))
            if allowed and (seconds > allowed or peak > 2000):
                fault += " TOO SLOW OR TOO LARGE"
            print(f"forestry {line:42}{seconds:7.2f} s{peak:6.0f} MB {fault}")
            sound &= not fault
    return sound


def search():
    """Go through all unweighted digraphs on up to 5 vertices, and find J̄ for each."""
    import forestry

    def has_rank_d(g):
        J = forestry.forest_matrix(g).tolist()
        return sum(row[i] for i, row in enumerate(J)) == g.dimension

    began = time.perf_counter()
    result = forestry.find_counterexample(has_rank_d, vertices=5)
    seconds = time.perf_counter() - began
    print(f"J̄ of {result.count:,} digraphs in {seconds:.1f} s, of {SEARCH_SECONDS} allowed")
    return (result.verdict, result.count) == ("holds", 9_846) and seconds < SEARCH_SECONDS


def resolvent():
    """Find every entry of the karate club's (I + αL)⁻¹ by two routes, which must agree."""
    import forestry
    from forestry.exact.signs import value_at

    karate, found, sound = forestry.Digraph.from_arcs(digraphs.named("karate_club")), [], True
    for alpha, method in (("1/2", "forests"), ("t", "recursion")):
        began = time.perf_counter()
        rows = forestry.resolvent(karate, alpha, method).dense()
        seconds = time.perf_counter() - began
        print(
            f"resolvent at {alpha} by {method} in {seconds:.1f} s, of {RESOLVENT_SECONDS} allowed"
        )
        sound &= seconds < RESOLVENT_SECONDS
        found.append([value_at(x, {"t": Fraction(1, 2)}) for row in rows for x in row])
    return sound and found[0] == found[1]


def recipes():
    from benchmarks.recipes import grade  # here, since it would add to the timed processes' memory

    return grade()


if __name__ == "__main__":
    parts = {
        "races": races,
        "decimals": decimals,
        "commands": commands,
        "search": search,
        "resolvent": resolvent,
        "recipes": recipes,
        "certificates": time_certificates,
    }
    usual = list(parts)
    parts["largest"] = largest
    results = [parts[name]() for name in sys.argv[1:] or usual]
    raise SystemExit(0 if all(results) else 1)
