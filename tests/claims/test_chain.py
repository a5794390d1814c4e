"""Each forest formula of a chain holds, and fails if any of its three sides is wrong."""

import pytest

from forestry import Chain, verify
from forestry.chains import times
from forestry.claims import chain as claims
from forestry.claims.case import Case
from forestry.forests.rooted import RootedForests
from forestry.model.forest_matrix import ForestMatrix
from forestry.option_names import on_the_command_line
from forestry.solver.blocks import Solver
from tests.samples import RECEPTOR, RUIN, WEATHER, chain_of, seeded_chain

LEAKY = "from,to,rate\na,b,1\nb,a,2\na,x,3\nb,y,4\ny,z,5\nz,y,6"


def outcomes(chain, **options):
    return {c.id: c for c in verify(chain, **options).claims if c.id.startswith("chain-")}


@pytest.mark.parametrize("seed", range(30))
def test_they_hold_on_seeded_chains(seed):
    chain = seeded_chain(seed, rates=seed % 2)
    case = claims.ChainCase(chain, 10**6)
    transient, kemeny = (
        "holds" if premise else "not applicable"
        for premise in (chain.transient, chain.is_irreducible)
    )
    statuses = [claim.run(case).status for claim in claims.claim]
    assert statuses == ["holds", transient, transient, transient, "holds", kemeny]


@pytest.mark.parametrize("content", [RUIN, RECEPTOR])
def test_they_hold_with_symbols(content):
    assert verify(chain_of(content)).verdict == "holds"
    assert outcomes(chain_of(content))["chain-passage"].status == "holds"


def doubled(value):
    """Every number inside it is doubled, and its shape is kept."""
    if isinstance(value, dict):
        return {key: doubled(item) for key, item in value.items()}
    return [doubled(item) for item in value] if isinstance(value, list) else value and 2 * value


def double(monkeypatch, owner, name):
    honest = getattr(owner, name)
    if isinstance(honest, property):
        monkeypatch.setattr(owner, name, property(lambda self: doubled(honest.fget(self))))
    else:
        monkeypatch.setattr(owner, name, lambda *given: doubled(honest(*given)))


@pytest.mark.parametrize(
    ("id", "content", "owner", "name", "witness"),
    [
        ("stationary", WEATHER, Case, "J", "of sun is 5/3 by the forests, but 5/6 by the algebra"),
        ("stationary", WEATHER, Case, "Z", "of sun is 5/6 by the forests, but 5/3 by the algebra"),
        ("absorption", LEAKY, Case, "J", "ending in x from a is 18/11 by the forests, but 9/11"),
        ("visits", LEAKY, RootedForests, "visits", "visits to a from a is 6/11 by the forests"),
        ("visits", LEAKY, claims.ChainCase, "G", "3/11 by the forests, but 6/11 by the algebra"),
        ("visits", LEAKY, Solver, "accumulated", "is 6/11 in our answer, but 3/11"),
        ("time", LEAKY, RootedForests, "time", "time from a is 7/11 by the forests, but 7/22"),
        ("time", LEAKY, times, "expected_time", "is 7/11 in our answer, but 7/22"),
        ("passage", WEATHER, RootedForests, "passage", "from rain to sun is 4 by the forests"),
        ("passage", WEATHER, Solver, "accumulated", "from rain to sun is 4 in our answer"),
        ("kemeny", WEATHER, RootedForests, "kemeny", "is 10/3 by the forests, but 5/3"),
        ("kemeny", WEATHER, Solver, "accumulated", "is 10/3 in our answer, but 5/3"),
    ],
)
def test_a_wrong_value_is_caught(monkeypatch, id, content, owner, name, witness):
    double(monkeypatch, owner, name)
    [claim] = [claim for claim in claims.claim if claim.id == f"chain-{id}"]
    outcome = claim.run(claims.ChainCase(chain_of(content), 10**6))
    assert outcome.status == "fails"
    assert witness in outcome.detail


def test_wrong_factors_in_the_answer_are_caught(monkeypatch):
    for name in ("influence", "absorption"):
        honest = getattr(ForestMatrix, name).func
        monkeypatch.setattr(ForestMatrix, name, property(lambda J, f=honest: f(J).times(2, "")))
    found = outcomes(chain_of(LEAKY))
    assert "in our answer" in found["chain-stationary"].detail
    assert "in our answer" in found["chain-absorption"].detail


def test_a_passage_that_is_wrongly_called_uncertain_is_caught(monkeypatch):
    monkeypatch.setattr(RootedForests, "passage", lambda self, j: [None, None])
    result = verify(chain_of(WEATHER))
    assert result.verdict == "fails"
    assert (
        "is infinite by the forests, but 0 by the algebra"
        in outcomes(chain_of(WEATHER))["chain-passage"].detail
    )


def test_past_a_limit_they_are_undecided(monkeypatch):
    assert outcomes(chain_of(LEAKY), max_forests=0)["chain-time"].status == "undecided"
    ring = Chain.from_transitions([(0, 1), (1, 2), (2, 0)])
    for most, status in ((3, "holds"), (2, "undecided")):
        monkeypatch.setattr(claims, "MAX_PAIRED_STATES", most)
        assert [outcomes(ring)[f"chain-{id}"].status for id in ("passage", "kemeny")] == [
            status
        ] * 2


@pytest.mark.parametrize(
    ("size", "room", "advice"),
    [(201, 10**6, "use `chain`"), (3, 0, "`chain`, or with a proof from `certify --chain`")],
)
def test_what_is_out_of_reach_is_referred_to_the_command_for_chains(size, room, advice):
    ring = Chain.from_transitions((v, (v + 1) % size) for v in range(size))
    with on_the_command_line():
        details = [claim.detail for claim in verify(ring, max_forests=room).claims]
    assert any(detail.endswith(advice) for detail in details)
    assert not any("--method solver" in detail for detail in details)
