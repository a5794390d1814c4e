"""What the paper says of the forests themselves, and our other routes held against them."""

from collections import Counter
from collections.abc import Iterator

import networkx

from forestry.claims.case import Case
from forestry.claims.claim import (
    Claims,
    Findings,
    Holds,
    NotApplicable,
    Witness,
    differing_entry,
    unequal,
)
from forestry.exact.counts import count_text
from forestry.exact.values import text
from forestry.forests.definition import candidate_count, forests_by_definition
from forestry.forests.enumeration import maximum_out_forests
from forestry.forests.piece import Piece
from forestry.forests.ways import WAYS, Summation, favouring
from forestry.limits import MAX_BRUTE_FORCE, MAX_COST_OF_A_WAY, MAX_LISTED_ARCS
from forestry.methods import ROUTES
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import braced
from forestry.model.matrix import LabelledMatrix

claim = Claims[Case]()


@claim("bicomponents", "d is the number of basic bicomponents")
def dimension_counts_bicomponents(case: Case) -> Findings:
    """Section IV. A maximum out-forest is what networkx calls a maximum branching."""
    d = case.n - networkx.maximum_branching(case.graph).number_of_edges()
    yield unequal("their number", case.d, d, "n less the arcs of a maximum branching")
    closed = {tuple(sorted(K)) for K in networkx.attracting_components(case.graph.reverse())}
    for K in case.digraph.condensation.basic:
        if K not in closed:
            yield Witness(f"{braced(case.labels.at(K), 10)} is not a basic bicomponent")
    strong = {tuple(sorted(C)) for C in networkx.strongly_connected_components(case.graph)}
    ours = Counter(C for components in case.digraph.condensation for C in components)
    for C in sorted({*strong, *ours}):
        if ours[C] != (C in strong):
            yield Witness(
                f"{braced(case.labels.at(C), 10)} is a strong component {ours[C]} × by our search, "
                f"but {int(C in strong)} × by networkx"
            )


@claim("construction", "Where forests are few, Section V builds each once")
def construction_meets_definition(case: Case) -> Witness | None:
    if (candidates := candidate_count(case.digraph)) > MAX_BRUTE_FORCE:
        raise NotApplicable(
            f"it is a brute force for small digraphs, and this one has {count_text(candidates)} "
            "subdigraphs to try"
        )
    case.require_listing(case.forest_count)
    built = Counter(maximum_out_forests(case.digraph))
    defined = Counter(forests_by_definition(case.digraph))
    for forest in built + defined:
        if built[forest] != defined[forest]:
            return Witness(
                f"{forest} comes {built[forest]} × by the construction, "
                f"but {defined[forest]} × by the definition"
            )
    return None


@claim("total-weight", "f is the product of the non-zero eigenvalues of L")
def total_weight_is_in_the_spectrum(case: Case) -> Findings:
    """The matrix-forest theorem. J̄ alone would not show an error that scales every weight."""
    f, count = case.from_forests.exact_f, case.forest_count
    if case.can_list:
        listed = case.listed.forest_count
        yield unequal("the number listed", listed, count, "the count by determinants")
    yield unequal("f", f, case.product_of_eigenvalues, "that product")
    # Other claims take "the forests are few" from this count, so it is checked where they are not.
    yield unequal("the count by determinants", count, case.count_by_algebra, "that by eigenvalues")


@claim("support", "J̄ᵢⱼ ≠ 0 exactly where j is basic and reaches i")
def support_is_reachability(case: Case) -> Witness | None:
    """The first of the two facts that follow Corollary 1."""
    basic = case.digraph.condensation.basic
    for i, row in enumerate(case.J):
        heard = {j for k in case.sources[i] for j in basic[k]}
        for j, entry in enumerate(row):
            if (entry != 0) != (j in heard):
                u, v = case.labels.at((j, i))
                fact = "is" if j in heard else "is not"
                return Witness(
                    f"entry ({v}, {u}) is {text(entry)}, but {u} {fact} a basic vertex "
                    f"that reaches {v}"
                )
    return None


@claim("proportional", "A basic bicomponent has equal rows, proportional columns")
def bicomponents_share_rows_and_columns(case: Case) -> Witness | None:
    """The second of the two facts that follow Corollary 1."""
    J, name = case.J, case.labels
    pairs = [(K[0], j) for K in case.digraph.condensation.basic for j in K[1:]]
    if not pairs:
        raise NotApplicable("no basic bicomponent has two vertices")
    distinct = {tuple(row): k for k, row in enumerate(J)}.values()
    for i, j in pairs:
        if J[i] != J[j]:
            return Witness(f"the rows of {name[i]} and {name[j]} differ")
        pivot = next((k for k in distinct if J[k][i]), i)
        for k in distinct:
            if J[k][i] * J[pivot][j] != J[k][j] * J[pivot][i]:
                return Witness(
                    f"the columns of {name[i]} and {name[j]} have other ratios in the rows of "
                    f"{name[pivot]} and {name[k]}"
                )
    return None


@claim("tally", "Ways to sum forests agree")
def tally_meets_listing(case: Case) -> Findings:
    """Hold each way of summing against a list: of whole forests if few, or else by component."""
    if any(count * len(C) > MAX_LISTED_ARCS for C, count in case.choices.items()):
        raise NotApplicable("the forests are too many for a list to be the witness")
    case.require_listing(max(case.choices.values()))
    found = {"the list": case.from_forests} if case.can_list else {}
    ran, left_out = [], []
    for way in WAYS:
        summed, count = _tallied_by(way, case)
        if count:
            found[way] = summed
            total = len(case.choices)
            ran.append(way if count == total else f"{way} in {count} of {total} components")
        else:
            left_out.append(way)
    if len(found) < 2:
        raise NotApplicable("no second way to sum the forests is within reach")
    (name, first), *others = found.items()
    rows = first.dense()
    for way, summed in others:
        yield differing_entry(case.labels, **{way: summed.dense(), name: rows})
        yield unequal(f"f by {way}", summed.exact_f, first.exact_f, f"f by {name}")
    extent = ", ".join(ran)
    yield Holds(f"{extent}; not run: {', '.join(left_out)}" if left_out else extent)


def _tallied_by(way: str, case: Case) -> tuple[ForestMatrix, int]:
    """Return J̄, summed by `way` wherever that is cheap, and how many components `way` summed."""
    used: list[object] = []  # for each component, the kind of the last summation that was tried

    def watched(piece: Piece, room: int) -> Iterator[Summation]:
        used.append(None)
        for summation in favouring(way, MAX_COST_OF_A_WAY)(piece, room):
            used[-1] = type(summation)
            yield summation

    return case.tallied(watched), used.count(WAYS[way])


@claim("solver", "The sparse solver agrees with the algebra")
def solver_meets_algebra(case: Case) -> Findings:
    Z, (rows, find_f) = case.Z, ROUTES["solver"](case.digraph, case.max_forests)
    solved = LabelledMatrix(rows, case.labels, case.labels).dense()
    yield differing_entry(case.labels, the_solver=solved, the_null_spaces=Z)
    yield unequal("the solver's f", find_f(), case.product_of_eigenvalues, "the algebra's")
