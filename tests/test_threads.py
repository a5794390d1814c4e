"""Threads get the results that one thread gets, and leave the settings of the process alone.

Each test runs this file as a program, since a fault may crash the interpreter, and since the
threads must be the first to import what they use.
"""

import gc
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from flint import ctx

import forestry

THREADS = 4


def ring(k, weight=2):
    """Its labels have letters that no other ring has, and so no font has measured yet."""
    a, b, c = ("".join(chr(0x100 + 30 * k + 10 * v + j) for j in range(10)) for v in range(3))
    return forestry.Digraph.from_arcs([(a, b, weight), (b, c, k + 1), (c, a, 3)])


def figures(k, folder):
    file = folder / f"{k}.{('svg', 'png', 'pdf', 'tex')[k % 4]}"
    forestry.draw(ring(k), file)
    drawn = file.read_bytes()
    forestry.plot(forestry.trajectory(ring(k), [1, 5, k]), file)
    return drawn, file.read_bytes()


def decimals(k, folder):
    path = forestry.trajectory(ring(k), [1, 5, k])
    return [path.at(time, digits=3 + 200 * (k % 2)) for time in range(1, 40)]


def long_formulas(k, folder):
    L = ring(k, f"{'7' * 4400}*a").laplacian()
    return forestry.export(L, "latex"), L._repr_html_()


def handouts(k, folder):
    if k % 2:
        return [f.read_bytes() for f in forestry.exercise(folder / str(k), vertices=3, dimension=2)]
    forestry.report(ring(k, "a"), folder / f"{k}.html", [1, 5, k])
    return (folder / f"{k}.html").read_bytes()


def first_imports(k, folder):
    """Each of these comes to sympy by another way."""
    L = ring(k, "a").laplacian()
    ways = (
        L.to_sympy,
        lambda: forestry.export(L, "latex"),
        lambda: forestry.eigenprojection(L),
        lambda: forestry.verify(ring(k)).verdict,
    )
    return ways[k % 4]()


def settings():
    is_silenced = ("ignore", None, Warning, None, 0) in warnings.filters
    return ctx.prec, sys.get_int_max_str_digits(), gc.isenabled(), is_silenced


@pytest.mark.parametrize("work", [figures, decimals, long_formulas, handouts, first_imports])
def test_threads_agree_with_one_thread(tmp_path, work):
    words = [sys.executable, "-m", "tests.test_threads", work.__name__, tmp_path]
    done = subprocess.run(words, cwd=Path(__file__).parents[1], capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode(errors="replace")[-3000:]


if __name__ == "__main__":
    work, folder, jobs = globals()[sys.argv[1]], Path(sys.argv[2]), range(2 * THREADS)
    before = settings()
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(THREADS) as pool:
        together = list(pool.map(lambda k: work(k, folder), jobs))
    assert settings() == before
    assert together == [work(k, folder) for k in jobs]
