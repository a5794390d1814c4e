"""What `check`, `prove` and `verify` print, read back.

The claims themselves are tested in tests/claims. Here each must be shown as the library found it.
"""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

import forestry
from tests.readback.cases import OF_COMMANDS, each
from tests.readback.formulas import value
from tests.readback.models import ALONE, CHAINS, DIGRAPHS, Model, seeded, written
from tests.readback.page import Page, braced, counted, listed, page_of
from tests.readback.test_chain import has_classes

CHECKED = {
    "fractions": written("zu>ka:3 ka>mo:2 mo>ka:5 be>mo:1 mo>ri:4"),
    "decimals": written("zu>mo:3 be>mo:1 mo>ri:4 mo>ka:2"),
}
MISTAKES = {
    "none": (lambda m: m.oracle.J, None),
    "small": (lambda m: shifted(m, "1/101"), "For rounded entries, compare with --digits."),
    "large": (lambda m: shifted(m, "1/100"), None),
    "transposed": (
        lambda m: {(j, i): x for (i, j), x in m.oracle.J.items()},
        "It is J̄ transposed. Row i of J̄ says whose states agent i ends with.",
    ),
    "reversed": (
        lambda m: Model(tuple((v, u, w) for u, v, w in m.arcs)).oracle.J,
        "It is J̄ for the arcs turned round; see --reverse.",
    ),
}


def shifted(model, error):
    J = model.oracle.J
    return J | {("mo", "be"): J["mo", "be"] + Fraction(error), ("ri", "ka"): Fraction(1, 200)}


def is_shown(x, places):
    """As a decimal if that is exact, and otherwise as a fraction and its decimal."""

    def check(found):
        exact, _, decimal = found.partition(" ≈ ")
        assert value(exact) == x
        assert bool(decimal) == (round(x, places) != x) == ("/" in exact)
        assert not decimal or Fraction(decimal) == round(x, places)

    return check


@pytest.mark.parametrize("places", [None, 3])
@pytest.mark.parametrize("mistake", MISTAKES)
@each(CHECKED, OF_COMMANDS, rounded=False)
def test_check(show, model, format, mistake, places):
    J, labels, (make, hint) = model.oracle.J, model.labels, MISTAKES[mistake]
    given = make(model)
    rows = [["", *labels], *([i, *(str(given[i, j]) for j in labels)] for i in labels)]
    Path("J.csv").write_text("\n".join(map(",".join, rows)))
    errors = {pair: abs(given[pair] - J[pair]) for pair in J if given[pair] != J[pair]}
    page = show(f"check J.csv --digits {places}" if places else "check J.csv", code=bool(errors))

    verdict, worst = "fails" if errors else "holds", max(errors, key=errors.get, default=None)
    entry = worst and {
        "row": worst[0],
        "column": worst[1],
        "given": given[worst],
        "expected": J[worst],
    }
    flags = {name: mistake == name for name in ("transposed", "reversed")}
    if format == "json":
        page.has_data(model, verdict=verdict, worst=entry, **flags)
        return
    how = "to 3 decimal places" if places else "exactly"
    if format == "csv":
        flat = {"verdict": verdict, **{k: str(x) for k, x in flags.items()}, **(entry or {})}
        page.agree(page.rows(list(flat)), [list(flat.values())])
    elif errors:
        page.says(f"The matrix is not J̄, {how}. It is off in {len(errors)} entries.")
        shown = [is_shown(matrix[worst], 5 if places else 6) for matrix in (given, J)]
        page.says(f"The worst is ({worst[0]}, {worst[1]}): it has @, and J̄ has @.", *shown)
        if hint and not (places and mistake == "small"):
            page.says(hint)
    else:
        page.says(f"The matrix is J̄, {how}.")
    page.says(f"Verdict: {verdict}.")
    page.ends()


@pytest.mark.parametrize("format", OF_COMMANDS)
@pytest.mark.parametrize(("n", "forests"), [(3, 16), (4, 125)])
def test_prove(run, format, n, forests):
    page = Page(run(f"prove {n} --format {format}").out, format)
    if format in ("json", "csv"):
        found = page.data if format == "json" else dict(zip(*page.blocks[0], strict=True))
        page = Page(found.pop("detail") + " Verdict: holds.", "text")
        count = n if format == "json" else str(n)
        assert found == {
            "verdict": "holds",
            "vertex_count": count,
            "out_forest_count": str(forests),
        }
    page.says(
        f"On the complete digraph on {n} vertices, with a symbol for each arc, the recursion's σₖ "
        f"and Qₖ equal the sums over all {forests} out-forests, as polynomials, for every k. "
        f"Proved: for every digraph on at most {n} vertices and all positive weights, J̄ is the "
        "eigenprojection of L, and ind L = 1. Not proved by this run: larger digraphs,"
    )
    assert page.blocks[0].endswith("make proof Verdict: holds.")


def test_a_proof_by_symmetry_or_that_fails_says_so():
    proof = forestry.prove(2)
    assert "recursion's first columns (" in page_of(replace(proof, by_symmetry=True)).blocks[0]
    failed = replace(proof, witness="Q₁ differs")
    assert page_of(failed).blocks == ["Q₁ differs. Verdict: fails. Nothing is proved."]
    assert page_of(failed, "json").data["verdict"] == "fails"


VERIFIED = {name: DIGRAPHS[name] for name in ("three bicomponents", "very long", "symbols")}
VERIFIED |= {f"{n} vertices": seeded(n, [ALONE] * (n - 1), 1) for n in (12, 13)}
VERIFIED |= {"a chain": CHAINS["periodic"], "a long chain": CHAINS["very long"]}
VERIFIED["a chain with symbols"] = written("zu>ka:p zu>zu:1-p ka>zu:1", "discrete")
WITH_J = [
    VERIFIED[name]
    for name in ("three bicomponents", "12 vertices", "a chain", "a chain with symbols")
]


@cache
def verified(model):
    return forestry.verify(model.loaded())


def with_every_status(result):
    statuses = ["holds", "fails", *["undecided"] * 4, "not applicable", "fails"]
    claims = [
        replace(claim, status=status, detail=f"as found for {status} {k // 7}")
        for k, (claim, status) in enumerate(zip(result.claims, statuses, strict=False))
    ]
    return replace(result, claims=tuple(claims))


def has_claims(page, claims, verdict):
    """Each in a row, then the reasons of those that do not hold, and then the verdict."""
    printed = [c for c in claims if c.id.startswith("example.") and c.status == "holds"]
    assert page.rows(["status", "claim", "statement"]) == [
        [c.status, c.id, c.detail if c.status == "holds" else c.statement]
        for c in claims
        if c not in printed
    ]
    if printed:
        page.says(f"As the paper prints them: {'; '.join(c.statement for c in printed)}.")
    for reason in dict.fromkeys((c.status, c.detail) for c in claims if c.status != "holds"):
        ids = [c.id for c in claims if (c.status, c.detail) == reason]
        page.says(f"{reason[0].capitalize()} ({listed(ids, 3)}): {reason[1]}.")
    has_verdict(page, claims, verdict)


def has_verdict(page, claims, verdict):
    plural = {"holds": "hold", "fails": "fail"}
    counts = Counter(claim.status for claim in claims).items()
    tally = ", ".join(
        f"{n} {status if n == 1 else plural.get(status, status)}" for status, n in counts
    )
    page.says(f"Verdict: {verdict}. Of {len(claims)} claims, {tally}.")


def has_listing(page, result, verdict):
    """For programs."""
    rows = [{"id": c.id, "status": c.status, "detail": c.detail} for c in result.claims]
    if page.format == "json":
        assert (page.data.pop("verdict"), page.data.pop("claims")) == (verdict, rows)
    else:
        assert page.rows(list(rows[0])) == [list(row.values()) for row in rows]


@pytest.mark.parametrize("verdict", ["holds", "fails"])
@each(VERIFIED, ["text", "markdown", "html", "csv", "json"], rounded=False)
def test_verify(model, format, digits, verdict):
    result = verified(model) if verdict == "holds" else with_every_status(verified(model))
    page, oracle = page_of(result, format, model.symbols), model.oracle
    if format in ("json", "csv"):
        has_listing(page, result, verdict)
        page.has_data(model) if format == "json" else page.ends()
        return
    if model.time:
        has_classes(page, model)
    else:
        classes = listed([braced(K) for K in model.classes.values()])
        size = f"{len(model.labels)} vertices and {counted(len(oracle.rate), 'arc')}"
        page.says(f"{size}. Basic bicomponents: {classes}, so d = {len(model.classes)}.")
    forests = counted(oracle.forest_count, "maximum out-forest")
    if model in WITH_J:
        page.says(f"From {forests} of total weight f = @, the matrix J̄ = fᵢⱼ/f is", oracle.f)
        page.has_matrix("J̄", oracle.J)
    elif model.time:
        page.says(f"J̄ comes from {forests}; `forestry chain` prints its factors.")
    else:
        page.says(f"J̄ comes from {forests}; `forestry matrix` prints it.")
    has_claims(page, result.claims, verdict)
    page.states_conditions(model, "This" if verdict == "holds" else "Each claim marked so")
    page.ends()


def test_the_printed_values_of_the_paper_share_a_sentence(run):
    page = Page(run("verify").out, "text")
    assert "Basic bicomponents: {1, 2}, {3, 4, 5}, so d = 2." in page.blocks[0]
    del page.blocks[:2]
    has_claims(page, forestry.verify_example().claims, "holds")
    page.ends()


def test_a_printed_value_that_fails_has_a_row_of_its_own():
    result = forestry.verify_example()
    printed = [claim for claim in result.claims if claim.id.startswith("example.")]
    claims = (replace(printed[0], status="fails", detail="it differs"), *printed[1:])
    page = page_of(replace(result, claims=claims))
    del page.blocks[:2]
    has_claims(page, claims, "fails")


def test_one_claim_holds_in_the_singular():
    result = forestry.verify_random(2, vertices=2)
    page = page_of(replace(result, claims=result.claims[:1]))
    page.says("1 claim holds on each of 2 random digraphs. Verdict: holds. Of 1 claim, 1 holds.")


@pytest.mark.parametrize("format", ["text", "json", "csv"])
@pytest.mark.parametrize("count", [1, 3])
def test_verify_random(run, format, count):
    result = forestry.verify_random(count, vertices=3, seed=2)
    page = Page(run(f"verify --random {count} --vertices 3 --seed 2 --format {format}").out, format)
    if format != "text":
        has_listing(page, result, "holds")
        assert format == "csv" or page.data == {"count": count}
        return
    rest = [[c.status, c.id, c.detail] for c in result.claims if c.detail != f"holds on {count}"]
    where = "one random digraph" if count == 1 else f"each of {count} random digraphs"
    page.says(f"{len(result.claims) - len(rest)} claims hold on {where}.")
    if rest:
        assert page.rows(["status", "claim", "detail"]) == rest
    has_verdict(page, result.claims, "holds")
    page.ends()


@pytest.mark.parametrize(
    ("model", "header"),
    [
        (DIGRAPHS["very long"], ["source", "target", "weight"]),
        (CHAINS["periodic"], ["from", "to", "probability"]),
        (written("zu>ka:2 mo>zu:3 be>be:0", "continuous"), ["from", "to", "rate"]),
    ],
)
def test_a_counterexample_is_listed(model, header):
    result = with_every_status(forestry.verify_random(2, vertices=2))
    page = page_of(replace(result, counterexample=model.loaded()))
    page.says("A claim fails on random digraph number 2. It was simplified @ which leaves:", str)
    page.has_table(header[:2], {header[2]: {(u, v): value(w) for u, v, w in model.arcs}})
    has_claims(page, result.claims, "fails")
    page.ends()
