"""One fault at a time is planted in what computes. `verify` must exit 1, with a witness."""

import copy
import sys
from fractions import Fraction as F
from importlib import import_module
from pathlib import Path

import pytest

from forestry import paper, verify
from forestry.algebra.matrices import identity
from forestry.claims.verify import CLAIMS
from forestry.core.bicomponents import Condensation
from forestry.core.eigenprojection import Algebra
from forestry.forests.listing import Listing
from forestry.forests.subsets import Subsets
from forestry.forests.sweep import Sweep
from forestry.model.forest import Forest
from tests.samples import complete


def plant(monkeypatch, where, spoil):
    """Pass a function's results through `spoil`, in every module that has imported it."""
    module, name = where.rsplit(".", 1)
    honest = getattr(import_module(f"forestry.{module}"), name)
    for user in list(sys.modules.values()):
        if user.__name__.startswith("forestry") and vars(user).get(name) is honest:
            monkeypatch.setattr(user, name, lambda *a, **k: spoil(honest(*a, **k)))


def first_forest(change):
    def spoil(forests):
        first, *rest = forests
        return [*change(first), *rest]

    return spoil


def nudged(Z):
    return Z + identity(Z).mul(Z.domain(1, 10**30))


def turned(forests):
    return [Forest(tuple(arc[::-1] for arc in f.arcs), f.roots, f.weight) for f in forests]


FORESTS = "forests.enumeration.maximum_out_forests"
FAULTS = {
    "a forest dropped": (FORESTS, first_forest(lambda f: [])),
    "a forest repeated": (FORESTS, first_forest(lambda f: [f, f])),
    "a forest wrongly weighted": (
        FORESTS,
        first_forest(lambda f: [Forest(f.arcs, f.roots, f.weight + 1)]),
    ),
    "a wrong root": (
        FORESTS,
        first_forest(lambda f: [Forest(f.arcs, (2, *f.roots[1:]), f.weight)]),
    ),
    "reversed arcs": (FORESTS, turned),
    "no forests at all": (FORESTS, lambda forests: []),
    "every weight doubled": (
        FORESTS,
        lambda fs: [Forest(f.arcs, f.roots, 2 * f.weight) for f in fs],
    ),
    "a tree dropped": ("core.trees.diverging_forests", lambda found: list(found)[1:]),
    "the core drops a forest": ("core.forests.maximum_out_forests", lambda fs: list(fs)[1:]),
    "the core finds no forest": ("core.forests.maximum_out_forests", lambda forests: []),
    "the core's sums transposed": (
        "core.sums.add_up",
        lambda sums: sums._replace(F=list(zip(*sums.F, strict=True))),
    ),
    "a missed basic bicomponent": (
        "core.bicomponents.condense",
        lambda c: Condensation(c.basic[1:], c.basic[:1] + c.nonbasic),
    ),
    "a wrong tally": ("forests.tally.tally", lambda found: (found[0] + 1, found[1])),
    "the recursion transposed": ("algebra.recursion.recursion", lambda r: (r[0], r[1].transpose())),
    "the recursion nudged": ("algebra.recursion.recursion", lambda r: (r[0], nudged(r[1]))),
}
for route in ("nullspace.by_nullspace", "resolvent.by_resolvent", "minpoly.projection"):
    FAULTS[f"{route} transposed"] = (f"algebra.{route}", lambda Z: Z.transpose())
    FAULTS[f"{route} nudged"] = (f"algebra.{route}", nudged)


def assert_caught(result):
    failed = [claim for claim in result.json["claims"] if claim["status"] == "fails"]
    assert (result.code, result.json["verdict"]) == (1, "fails")
    assert any(character.isdigit() for claim in failed for character in claim["detail"])
    return {claim["id"] for claim in failed}


@pytest.mark.parametrize("file", ["", "example.csv"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_in_a_route(run, monkeypatch, fault, file):
    plant(monkeypatch, *FAULTS[fault])
    assert_caught(run(f"verify {file} --format json"))


@pytest.mark.parametrize(
    "spoil",
    [
        lambda rows: [{j: row[i] for j, row in enumerate(rows) if i in row} for i in range(7)],
        lambda rows: [*rows[:-1], {**rows[-1], 0: rows[-1][0] + F(1, 10**30)}],
    ],
)
def test_a_fault_in_the_solver(run, monkeypatch, spoil):
    from forestry.methods import ROUTES

    honest = ROUTES["solver"]
    monkeypatch.setitem(ROUTES, "solver", lambda *a: (spoil(list(honest(*a)[0])), honest(*a)[1]))
    assert assert_caught(run("verify example.csv --format json")) == {"solver"}


@pytest.mark.parametrize("way", [Listing, Sweep, Subsets])
@pytest.mark.parametrize("sums", ["trees", "exits"])
def test_a_fault_in_a_way_of_summing(run, monkeypatch, way, sums):
    honest = getattr(way, sums)
    monkeypatch.setattr(way, sums, lambda self: honest(self)[::-1])
    Path("g.csv").write_text("source,target,weight\n1,2,1\n2,1,2\n2,4,1\n3,5,1\n4,5,1\n5,4,1")
    may_use_it = {"matrix", "sizes", "matrix-forest", "group-inverse"}
    assert assert_caught(run("verify g.csv --format json")) - may_use_it == {"tally"}


def test_verify_runs_the_cores_own_algebra(run, monkeypatch):
    honest = Algebra.product
    monkeypatch.setattr(Algebra, "product", lambda *factors: honest(*factors)[::-1])
    assert assert_caught(run("verify example.csv --format json")) == {"proposition-1.6"}


def test_a_wrong_sum_is_caught_where_nothing_is_listed(monkeypatch):
    honest = Subsets.trees
    monkeypatch.setattr(Subsets, "trees", lambda self: [w + 1 for w in honest(self)])
    failed = {claim.id for claim in verify(complete(9)).claims if claim.status == "fails"}
    assert failed >= {"total-weight", "proposition-1.6", "theorem-1", "theorem-2"}


def test_nothing_is_run_on_wrong_bicomponents(run, monkeypatch):
    plant(monkeypatch, *FAULTS["a missed basic bicomponent"])
    statuses = [claim["status"] for claim in run("verify example.csv --format json").json["claims"]]
    assert statuses == ["fails", *["undecided"] * (len(CLAIMS) - 1)]


MISPRINTS = [
    ("bicomponents", "basic_bicomponents 1 0"),
    ("laplacian", "L 6 6"),
    ("spectrum", "spectrum 2"),
    ("jordan-block", "geometric_multiplicity multiplicity"),
    ("minimal-polynomial", "minimal_polynomial_roots 5"),
    ("minimal-polynomial", "h_at_0"),
    ("forests", "forest_count"),
    ("forests", "forests 0 weight"),
    ("forests", "forests 0 arcs 0 0"),
    ("f", "f"),
    ("f65", "f_65 total"),
    ("f65", "f_65 forests 0"),
    ("f65", "f_65 weights 7"),
    ("J", "J_denominator"),
    ("J", "J_numerators 5 4"),
    ("consensus", "consensus limit 6"),
    ("limit", "disagreement limit 5"),
    ("quasi-consensus", "disagreement quasi_consensus"),
]


def test_every_printed_value_has_a_misprint():
    assert {f"example.{id}" for id, _ in MISPRINTS} == {claim.id for claim in paper.claim}


@pytest.mark.parametrize(("id", "path"), MISPRINTS)
def test_a_changed_printed_value(run, monkeypatch, id, path):
    holder = values = copy.deepcopy(paper.printed())
    *steps, key = (int(step) if step.isdigit() else step for step in path.split())
    for step in steps:
        holder = holder[step]
    holder[key] += "1" if isinstance(holder[key], str) else 1
    monkeypatch.setattr(paper, "printed", lambda: values)
    assert assert_caught(run("verify --format json")) == {f"example.{id}"}


def test_an_unexpected_exception_is_never_a_verdict(run, monkeypatch):
    plant(monkeypatch, "algebra.resolvent.by_resolvent", lambda Z: 1 / 0)
    result = run("verify")
    assert (result.code, result.out) == (70, "")
    assert "Please report it" in result.err
    assert "Traceback" not in result.err


def test_a_random_failure_is_saved_and_fails_again(run, monkeypatch):
    plant(monkeypatch, *FAULTS["a forest repeated"])
    for name in ("counterexample.csv", "counterexample-2.csv"):
        result = run("verify --random 5")
        assert (result.code, f"forestry verify {name}" in result.err) == (1, True)
        assert run(f"verify {name}").code == 1
