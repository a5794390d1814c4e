"""Compare each release with the working tree. The exit code is 1 if a reading has changed.

`python -m checks.releases [N]` makes N inputs of each kind.
"""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from collections import Counter
from pathlib import Path

from checks.releases.corrections import CORRECTIONS, Change
from checks.releases.inputs import Input, digraphs_to_store, seeded_inputs

RELEASES = ("fec9251", "0ed37c0")
ROOT = Path(__file__).parents[2]
USUAL_COUNT, STORED, SHOWN_OF_A_KIND = 300, 40, 3


def unpack(release: str, folder: str) -> Path:
    words = ["git", "archive", release, "forestry", "paper_examples"]
    archive = subprocess.run(words, cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"the release {release} is not in this clone; run `git fetch --unshallow`")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return Path(folder)


def run(tree: Path, jobs: list) -> list:
    """The results of the jobs, from the version of Forestry in this folder."""
    printed = subprocess.check_output(
        [sys.executable, Path(__file__).with_name("worker.py")],
        input=json.dumps(jobs).encode(),
        env=os.environ | {"PYTHONPATH": str(tree)},
    )
    answer = json.loads(printed)
    if not Path(answer["package"]).resolve().is_relative_to(tree.resolve()):
        sys.exit(f"{answer['package']} ran in place of the version in {tree}")
    return answer["results"]


def readings(tree: Path, inputs: list[Input]) -> list:
    return run(tree, [(given.job, given.text, given.options) for given in inputs])


def holds_for(release: str, seeded: list[Input], today: list) -> bool:
    """Print how today's readings differ from the release's. Return whether all that is meant."""
    with tempfile.TemporaryDirectory() as folder:
        tree = unpack(release, folder)
        texts = run(tree, [("write", *job) for job in digraphs_to_store(STORED)])
        stored = [Input("stored", "read", text, {}) for text in texts if isinstance(text, str)]
        before = readings(tree, seeded + stored)
    results = map(Change, seeded + stored, before, today + readings(ROOT, stored))
    read = [change for change in results if change.old and "crash" not in change.old]
    changes = [change for change in read if change.new != change.old]
    print(
        f"{release} reads {len(read):,} of {len(before):,} inputs. {len(changes):,} differ today."
    )
    for correction in CORRECTIONS:
        if correction.release == release:
            rest = [change for change in changes if not correction.covers(change)]
            print(f"  {len(changes) - len(rest):4} corrected: {correction.reason}")
            changes = rest
    show(changes)
    return bool(read) and not changes


def show(changes: list[Change]) -> None:
    """Print the shortest few of each kind."""
    changes = sorted(changes, key=lambda change: len(change.given.text))
    for kind, count in Counter(change.given.kind for change in changes).items():
        print(f"  {count:4} NOT MEANT, of the kind {kind}:")
        for given, old, new in [c for c in changes if c.given.kind == kind][:SHOWN_OF_A_KIND]:
            print(f"       {given.job} {given.text!r} {given.options or ''}")
            print(f"         was {old}\n         is  {new or 'refused'}")


def main() -> int:
    seeded = list(seeded_inputs(int(sys.argv[1]) if sys.argv[1:] else USUAL_COUNT))
    today = readings(ROOT, seeded)
    crashes = [pair for pair in zip(seeded, today, strict=True) if "crash" in (pair[1] or ())]
    for given, result in crashes:
        print(f"Today's code crashes on {given.text!r}: {result['crash']}")
    verdicts = [holds_for(release, seeded, today) for release in RELEASES]
    holds = all(verdicts) and not crashes
    print(f"Verdict: {'holds' if holds else 'fails'}.")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
