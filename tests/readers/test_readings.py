"""Chains as people save them. Each file stands for its kind.

`expected.json` has the `transitions` that must be read, or what a refusal or a note `says`. Where
it has both, either will do.
"""

import json
from pathlib import Path

import pytest

from forestry.exact.values import exact
from forestry.readers.read_chain import chain_in

FOLDER = Path(__file__).parent / "files" / "readings"
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_it_is_read_rightly_or_the_user_is_told(run, monkeypatch, case):
    chains = []

    def keeping(source):
        chains.append(chain_in(source))
        return chains[-1]

    monkeypatch.setattr("forestry.cli.options.chain_in", keeping)
    done = run("chain", str(FOLDER / case["file"]), *case.get("options", ()))
    told = done.err if done.code == 2 else done.err.partition("note:")[2]
    if "says" in case and case["says"] in told.replace(str(FOLDER / case["file"]), ""):
        return
    assert (done.code, "transitions" in case) == (0, True), done.err
    expected = {(u, v): exact(w) for u, v, w in (t.split(",") for t in case["transitions"])}
    assert {(str(u), str(v)): exact(w) for u, v, w in chains[0].transitions} == expected
