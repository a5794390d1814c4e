"""Try each command on the largest inputs that its limits admit, and on some just past them.

`python -m benchmarks largest` runs the trials one at a time, which takes about 40 minutes.
`python -m benchmarks.largest spectrum ring` runs those whose name has all the words.
"""

import os
import resource
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random

from benchmarks import digraphs

# An answer may take as long as it needs, but we stop watching after so many seconds of CPU time.
PATIENCE, ANSWER_MB = 90, 2_200
REFUSAL_SECONDS, REFUSAL_MB = 30, 1_000
_ADDRESS_SPACE = 6_000_000_000


def arc_list(arcs, header="source,target,weight"):
    return f"{header}\n" + "".join(f"{u},{v},{weight}\n" for u, v, weight in arcs)


def floats(n):
    """A dense matrix of 16-digit floats, whose rows sum to 1 up to rounding."""
    chance = Random(n)
    rows = ([chance.random() for _ in range(n)] for _ in range(n))
    return "".join(",".join(str(x / s) for x in row) + "\n" for row in rows for s in [sum(row)])


def digits(n):
    """A dense matrix of weights from 1 to 9."""
    chance = Random(n)
    return "".join(",".join(chance.choices("123456789", k=n)) + "\n" for _ in range(n))


def dense_path(n):
    """A path, as a matrix in which nearly all cells are 0."""
    rows = (("1" if j == i - 1 else "0" for j in range(n)) for i in range(n))
    return "".join(",".join(row) + "\n" for row in rows)


def ring(n):
    return arc_list(digraphs.ring(n))


def path(n):
    return arc_list(digraphs.weighted((v, v + 1) for v in range(n - 1)))


def grid(side):
    return arc_list(digraphs.grid(side))


def scattered(n):
    return arc_list(digraphs.scattered(n))


def pairs(n):
    """Components of two vertices, with no arc between them."""
    return arc_list(digraphs.weighted(digraphs.both_ways((v, v + 1) for v in range(0, n, 2))))


def symbolic_ring(n):
    """A ring with a symbol for each arc, both ways round."""
    arcs = ((u, v, f"k{k}") for k, (u, v, _) in enumerate(digraphs.ring(n)))
    return arc_list(arcs, "from,to,rate")


def ruin(n, up="0.49", down="0.51"):
    """The gambler's ruin on n states."""
    steps = (step for i in range(1, n - 1) for step in ((i, i + 1, up), (i, i - 1, down)))
    return arc_list(steps, "from,to,probability")


def fair(n):
    return ruin(n, "0.5", "0.5")


def queue(n):
    """A birth-and-death chain, whose ends reflect."""
    return ruin(n, "0.4", "0.6") + f"0,1,1\n{n - 1},{n - 2},1\n"


def nothing():
    return ""


@dataclass(frozen=True)
class Trial:
    """A command line, the maker of its FILE, and the exit code that is expected.

    The line may also name X0, which has a value for each of `agents`.
    """

    line: str
    maker: partial[str] | Callable[[], str]
    code: int
    agents: int = 0

    def __str__(self):
        if not isinstance(self.maker, partial):
            return self.line
        shape = f"{self.maker.func.__name__}({', '.join(map(str, self.maker.args))})"
        return self.line.replace("FILE", shape)


def on(line, code, **sizes):
    """Return a trial of the line for each maker that is named, at the size that is given."""
    return [Trial(line, partial(globals()[name], size), code) for name, size in sizes.items()]


TRIALS = [
    *on("info FILE", 0, digits=2_100, ring=660_000, path=1_000_000, pairs=1_000_000),
    *on("info FILE", 3, digits=2_449, ring=999_999),
    *on("info FILE", 2, floats=1_600, digits=2_450, path=1_000_001),
    *on("info FILE --format json", 0, symbolic_ring=168),
    *on("info FILE", 3, symbolic_ring=200),
    *on("matrix FILE --digits 9 --format csv", 0, ring=2_000),
    *on("matrix FILE", 3, ring=2_001),
    *on("matrix FILE --of F --format csv", 0, ring=2_000),
    *on("matrix FILE --of L", 0, ring=2_000),
    *on("matrix FILE --of A --format json", 0, dense_path=2_000),
    *on("matrix FILE --of P --format csv", 0, ring=2_000),
    *on("matrix FILE --of Q --arcs 100", 0, grid=14),
    *on("matrix FILE --of group-inverse", 0, ring=200),
    *on("matrix FILE --of group-inverse", 3, ring=201),
    *on("matrix FILE --of resolvent", 3, scattered=200),
    *on("matrix FILE --of resolvent --alpha 1", 3, ring=2_000),
    *on("matrix FILE --method nullspace", 0, ring=200),
    *on("matrix FILE --method nullspace", 3, ring=201),
    *on("matrix FILE --method recursion", 0, ring=200),
    *on("matrix FILE --method resolvent", 0, grid=14),
    *on("matrix FILE --method minpoly", 0, floats=50),
    *on("matrix FILE --method listing", 3, ring=1_001),
    *on("matrix FILE --method forests", 3, floats=22),
    *on("matrix FILE --method forests --row 0", 0, pairs=100_000),
    *on("matrix FILE --method forests --row 0", 3, ring=32_000),
    *on("forests FILE --first 3", 0, path=200_000),
    *on("verify FILE", 0, pairs=200),
    *on("verify FILE", 3, scattered=200, ring=201),
    Trial("verify --random 1 --vertices 1000000", nothing, 2),
    Trial("prove 8", nothing, 0),
    Trial("prove 9", nothing, 2),
    *on("check FILE FILE", 1, dense_path=2_000),
    *on("chain FILE", 0, floats=800, queue=65_000, fair=30_001),
    *on("chain FILE", 3, queue=100_000, ruin=30_000),
    *on("chain FILE --format json", 0, queue=15_000, ruin=14_000),
    *on("chain FILE --digits 6", 0, floats=1_500, queue=100_000, ruin=100_000),
    *on("chain FILE --passage", 3, fair=30_001),
    *on("chain FILE --passage --digits 3 --format csv", 0, floats=500),
    *on("chain FILE --visits --format csv", 0, fair=2_002),
    *on("chain FILE --visits --format csv", 3, ruin=2_002),
    *on("chain FILE --visits --digits 3 --format csv", 0, ruin=2_002),
    *on("limit FILE --x0 1=1,*=0", 0, floats=500, grid=100, scattered=4_000, ring=200_000),
    *on("limit FILE --x0 1=1,*=0", 3, scattered=20_000),
    *on("degroot FILE --normalize --x0 1=1,*=0 --steps 1000", 3, floats=50),
    *on("degroot FILE --x0 1=1,*=0 --steps 10000 --digits 3", 0, ring=400),
    *on("certify FILE -o proof.py", 0, floats=200, grid=50, scattered=3_000),
    *on("certify FILE -o proof.v", 3, ring=501),
    Trial("trajectory FILE --x0 X0 --at 1", partial(ring, 200), 0, agents=200),
    Trial("trajectory FILE --x0 X0 --at 1", partial(ring, 201), 3, agents=201),
    *on("spectrum FILE", 0, pairs=200, path=200),
    *on("spectrum FILE", 3, floats=200, ring=200),
    *on("draw FILE -o figure.png", 0, ring=60, scattered=50),
    *on("draw FILE --forests --first 500 -o figure.svg", 0, scattered=50),
    *on("draw FILE -o figure.svg", 3, ring=61),
    *on("report FILE -o report.html", 0, ring=40, floats=14),
    *on("report FILE -o report.html", 3, ring=41, floats=40),
    Trial("exercise --vertices 12 --dimension 3 --count 200 -o sheets", nothing, 0),
    Trial("exercise --vertices 13 --dimension 2 -o sheets", nothing, 2),
]


def run(trials):
    """Print what each trial costs, and return whether all kept within their means."""
    sound = True
    for trial in trials:
        with tempfile.TemporaryDirectory() as folder:
            with ProcessPoolExecutor(1) as pool:  # so that the command inherits little memory
                pool.submit(_save, trial, folder).result()
            code, seconds, peak, last_words = _measured(trial.line, folder)
        faults = _faults(trial, code, seconds, peak)
        time = f"over {PATIENCE}" if code is None else f"{seconds:.1f}"
        print(f"{trial!s:66}{time:>8} s{peak:6.0f} MB", *faults, flush=True)
        if code:
            print(f"    {last_words}", flush=True)
        sound &= not faults
    return sound


def _save(trial, folder):
    Path(folder, "FILE").write_text(trial.maker())
    Path(folder, "X0").write_text("".join(f"{v % 10}\n" for v in range(trial.agents)))


def _measured(line, folder):
    """Return the exit code or None for a stop, the CPU time, the peak MB and the last message."""

    def confine():
        resource.setrlimit(resource.RLIMIT_CPU, (PATIENCE, PATIENCE + 1))
        resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    words, log = [sys.executable, "-m", "forestry", *line.split()], Path(folder, "messages")
    with log.open("w") as errors:
        process = subprocess.Popen(
            words, cwd=folder, stdout=subprocess.DEVNULL, stderr=errors, preexec_fn=confine
        )
        with process:
            _, status, usage = os.wait4(process.pid, 0)
    code = os.waitstatus_to_exitcode(status)
    return (
        None if code == -signal.SIGXCPU else code,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10),
        " ".join(log.read_text().splitlines()[-1:])[:200],
    )


def _faults(trial, code, seconds, peak):
    faults = []
    if code not in (trial.code, None):
        faults.append(f"EXIT {code}")
    is_a_refusal = trial.code in (2, 3)
    if peak > (REFUSAL_MB if is_a_refusal else ANSWER_MB):
        faults.append("TOO LARGE")
    if is_a_refusal and seconds > REFUSAL_SECONDS:
        faults.append("TOO LATE")
    return faults


def largest(words=()):
    return run(trial for trial in TRIALS if all(word in str(trial) for word in words))


if __name__ == "__main__":
    raise SystemExit(0 if largest(sys.argv[1:]) else 1)
