"""Run the tests on every mutant, each in a forked process. The checkout is never changed.

`python -m mutation [TEXT…]` takes only the mutants whose descriptions hold one of the texts.
`--processes N` says how many run at once. Time is CPU time, so load does not change a score.
"""

import argparse
import json
import os
import resource
import signal
import tempfile
import time
import warnings
from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import coverage
import pytest
from _pytest.runner import runtestprotocol

from mutation.mutants import live_functions, mutants


class Part(NamedTuple):
    files: list[str]
    floor: float  # the share of its mutants that must be killed
    tests: list[str]
    likeliest: str  # tests with this in their names are tried first
    seconds: int = 3  # a mutant that is not killed by then counts as a survivor


def files_of(*folders):
    return sorted(str(path) for folder in folders for path in Path("forestry", folder).glob("*.py"))


COMPUTING = (
    "exact",
    "core",
    "model",
    "forests",
    "algebra",
    "solver",
    "dynamics",
    "chains",
    "claims",
)
OF_COMPUTING = [f"tests/{name}" for name in COMPUTING]
OF_COMPUTING += ["tests/readers/test_read_chain.py", "tests/cli/test_chain.py"]
OF_COMPUTING += ["tests/test_contract.py", "tests/test_methods.py", "tests/sizes"]
OF_COMPUTING += files_of(*COMPUTING)
OF_VIEWS = [
    "tests/readback",
    "tests/render/test_fitting.py",
    "tests/render/test_text_formats.py",
]
OF_VIEWS += [
    "tests/render/test_caveats.py",
    "tests/cli/test_verify.py",
    "tests/cli/test_chain.py",
    "tests/cli/test_sizes.py",
    "tests/cli/test_spectrum.py",
    "tests/dynamics/test_spectrum.py",
]
OF_FITTING = ["tests/render/test_fitting.py", "tests/render/test_fitting_rules.py"]
OF_FITTING += files_of("render/fitting")
OF_FITTING += [f"tests/readback/test_{name}.py" for name in ("fitting_sizes", "matrix", "limit")]
OF_TEACHING = ["tests/readback/handouts", "tests/teaching", *files_of("teaching")]
CHECKERS = ["forestry/core/certificate.py", "forestry/core/factors.py"]

PARTS = {
    **{name: Part(files_of(name), 0.95, OF_COMPUTING, name) for name in COMPUTING},
    # It comes after the core, so that its mutants count here.
    "certificate": Part(CHECKERS, 1, OF_COMPUTING, "certificate"),
    # Many of its conditions only choose between routes that give the same matrix.
    "sizes": Part(files_of("sizes"), 0.85, ["tests/sizes", "tests/cli/test_sizes.py"], "sizes"),
    "views": Part(files_of("render/views"), 0.9, OF_VIEWS, "readback/test_", 6),
    "fitting": Part(files_of("render/fitting"), 0.9, OF_FITTING, "fitting_", 12),
    "teaching": Part(files_of("teaching"), 0.9, OF_TEACHING, "handouts"),
}
PART_OF = {file: name for name, part in PARTS.items() for file in part.files}

SECONDS_ASLEEP = 300  # by the clock, for a test that hangs without using the processor
MEMORY = 8 * 2**30
# Imported once before the forks, so that no mutant spends its time on them.
SLOW_TO_IMPORT = ["forestry.cli.running", "sympy", "sympy.printing.mathml"]


def cpu_seconds():
    """Of this process, and of the programs that it has run."""
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def forked(work, *arguments):
    """Start a process that exits with 0 if `work` returns true."""
    if pid := os.fork():
        return pid
    code = 1
    try:
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        code = int(not work(*arguments))
    finally:
        os._exit(code)


def passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))


def survey(tests, files, folder):
    """Record which lines each test reaches, and how long it takes."""
    tracer, seconds = coverage.Coverage(f"{folder}/lines", include=files), []
    with tracer.collect():
        for number, test in enumerate(tests):
            tracer.switch_context(f"test {number}")
            began = cpu_seconds()
            if not passes(test):
                print(f"{test.nodeid} fails", flush=True)
                return False
            seconds.append(cpu_seconds() - began)
    tracer.save()
    return Path(folder, "seconds").write_text(json.dumps(seconds))


def survives(mutant, tests):
    """A mutant that makes a test hang is killed by a timer."""
    mutant.plant()
    end = cpu_seconds() + PARTS[PART_OF[mutant.file]].seconds
    for test, seconds in tests:
        signal.setitimer(signal.ITIMER_PROF, 3 + 3 * seconds)
        signal.alarm(SECONDS_ASLEEP)
        if not passes(test):
            return False
        if cpu_seconds() > end:
            break
    return True


class Campaign:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, chosen, folder, processes):
        self.chosen, self.folder, self.processes = chosen, folder, processes
        self.survivors = None

    def pytest_runtestloop(self, session):
        # A browser does not start within MEMORY, and pdflatex would use up a mutant's time.
        self.tests = [test for test in session.items if "program" not in test.fixturenames]
        files = sorted({mutant.file for mutant in self.chosen})
        for file in [*PART_OF, *SLOW_TO_IMPORT]:
            import_module(file.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
        live_functions()
        if os.waitpid(forked(survey, self.tests, files, self.folder), 0)[1] == 0:
            self.seconds = json.loads(Path(self.folder, "seconds").read_text())
            lines = coverage.CoverageData(f"{self.folder}/lines")
            lines.read()
            self.reach = {f: lines.contexts_by_lineno(str(Path(f).resolve())) for f in files}
            self.survivors = list(self.run())
        return True

    def likeliest_first(self, mutant):
        """Of its part's tests that reach the mutant: the likeliest, and all functions in turn."""
        part = PARTS[PART_OF[mutant.file]]
        names = {name for line in mutant.lines for name in self.reach[mutant.file].get(line, ())}
        numbers = sorted(int(name.split()[1]) for name in names if name)
        numbers = [k for k in numbers if self.tests[k].nodeid.startswith(tuple(part.tests))]
        cases, rank = Counter(), {}
        for number in numbers:
            test = self.tests[number]
            cases[function := test.nodeid.partition("[")[0]] += self.seconds[number]
            foreign = part.likeliest not in test.nodeid
            rank[number] = cases[function] * (10 if foreign else 1)
        return [(self.tests[k], self.seconds[k]) for k in sorted(numbers, key=rank.get)]

    def run(self):
        waiting, running = self.chosen[::-1], {}
        while waiting or running:
            while waiting and len(running) < self.processes:
                mutant = waiting.pop()
                running[forked(survives, mutant, self.likeliest_first(mutant))] = mutant
            pid, status = os.wait()
            mutant = running.pop(pid)
            if status == 0:
                print(f"{len(waiting):5} to go; survived: {mutant}", flush=True)
                yield mutant


if __name__ == "__main__":
    os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}
    warnings.simplefilter("ignore")
    parser = argparse.ArgumentParser("python -m mutation", description=__doc__)
    parser.add_argument("texts", nargs="*", default=[""], metavar="TEXT")
    parser.add_argument("--processes", type=int, default=os.cpu_count(), metavar="N")
    asked = parser.parse_args()
    chosen = [m for file in PART_OF for m in mutants(file) if any(t in str(m) for t in asked.texts)]
    if not chosen or asked.processes < 1:
        parser.error("it takes at least one mutant and one process")
    made = Counter(PART_OF[mutant.file] for mutant in chosen)
    tests = dict.fromkeys(path for part in made for path in PARTS[part].tests)
    with tempfile.TemporaryDirectory() as folder:
        campaign = Campaign(chosen, folder, asked.processes)
        os.environ["PYTEST_DEBUG_TEMPROOT"] = folder
        pytest.main(
            [*tests, "-qq", "--capture=no", "-pno:cacheprovider", "-pno:warnings"], [campaign]
        )
    if campaign.survivors is None:
        raise SystemExit("the tests fail without any mutant; see `make test`")
    killed = made - Counter(PART_OF[mutant.file] for mutant in campaign.survivors)
    for part in made:
        print(f"{part:12}{killed[part]:5} of {made[part]:4} killed{killed[part] / made[part]:8.1%}")
    raise SystemExit(any(killed[part] < PARTS[part].floor * made[part] for part in made))
