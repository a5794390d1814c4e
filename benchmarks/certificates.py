"""Write certificates and check them, as a user would. Times are CPU seconds of whole commands."""

import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import digraphs

PROOF = Path(__file__).parent.parent / "proof/check"
ARCS = {
    "Les Misérables": lambda: digraphs.named("les_miserables"),
    "complete, 30": lambda: digraphs.complete(30),
    "grid, 10 × 10": lambda: digraphs.grid(10),
    "sparse, 200": lambda: digraphs.scattered(200),
    "sparse, 1,000": lambda: digraphs.scattered(1000),
    "sparse, 1,000, led": lambda: digraphs.below_leaders(digraphs.scattered(997)),
}
# The seconds allowed: to write a script and to run it, or for Coq to check a file.
SCRIPTS = {name: 10 for name in ARCS if name != "sparse, 200"}
FOR_COQ = {"Les Misérables": 15, "sparse, 200": 120}


def seconds(*words):
    """Run a command, which must succeed."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(words, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def write(arcs, file):
    table = file.with_suffix(".csv")
    table.write_text("source,target,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in arcs))
    return seconds(sys.executable, "-m", "forestry", "certify", table, "-o", file)


def report(name, file, writing, checking, is_in_time):
    size = f"{file.stat().st_size / 1000:7,.0f} kB"
    line = (
        f"{name:20}{file.suffix:4}{size}  written in {writing:4.1f} s, checked in {checking:5.1f} s"
    )
    print(line if is_in_time else f"{line} TOO SLOW", flush=True)
    return is_in_time


def time_certificates():
    results = []
    with tempfile.TemporaryDirectory() as folder:
        script, theorem = Path(folder, "x.py"), Path(folder, "x.v")
        for name, allowed in SCRIPTS.items():
            writing, checking = write(ARCS[name](), script), seconds(sys.executable, "-I", script)
            results.append(report(name, script, writing, checking, writing + checking < allowed))
        if not shutil.which("coqc"):
            print("Coq is not installed, so its times are not measured")
            return False
        write(digraphs.complete(2), theorem)
        seconds(PROOF, theorem)  # this builds the library, if that is out of date
        for name, allowed in FOR_COQ.items():
            writing, checking = write(ARCS[name](), theorem), seconds(PROOF, theorem)
            results.append(report(name, theorem, writing, checking, checking < allowed))
    return all(results)
