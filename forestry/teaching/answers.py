"""The answers of an exam's key: a line of words for each task, with no working."""

from collections.abc import Iterable

from forestry.chains.chain import Chain
from forestry.chains.distribution import Distribution
from forestry.chains.times import transient
from forestry.dynamics.limit import Limit
from forestry.exact.values import Exact, text
from forestry.forests.enumeration import maximum_out_forests
from forestry.model.forest import Forest
from forestry.model.forest_matrix import ForestMatrix
from forestry.model.labels import Labels, braced, listed
from forestry.model.matrix import LabelledMatrix

HOW_TO_READ = "A matrix is given row by row. Entries go in the order of the labels."
OF_FORESTS = (
    "A forest gives, for each vertex in turn, the vertex from which its arc comes, or r for a "
    "root. Its weight follows."
)


def on_a_digraph(J: ForestMatrix, end: Limit) -> list[str]:
    digraph = J.digraph
    forests = [_forest(forest, digraph.vertices) for forest in maximum_out_forests(digraph)]
    return [
        f"L = {_rows(digraph.laplacian())}.",
        f"{', '.join(map(braced, digraph.basic_bicomponents))}; d = {digraph.dimension}.",
        f"{len(forests)} forests: {'; '.join(forests)}.",
        f"f = {text(J.exact_f)}. J̄ = {_rows(J)}.",
        f"x(∞) = {_vector(end.entries)}. {'Yes' if end.consensus else 'No'}.",
    ]


def on_a_chain(chain: Chain, now: Distribution, end: Distribution) -> list[str]:
    classes = list(map(braced, chain.closed_classes))
    periods = (f"{K}, period {m}" for K, m in zip(classes, chain.periods or (), strict=True))
    shares = (
        f"{K}: {_vector(row[i] for i in sorted(row))}"
        for K, row in zip(classes, chain.stationary.rows, strict=True)
    )
    ends, times = chain.absorption.dense(), chain.expected_time.entries
    endings = (
        f"from {chain.vertices[i]}, {_vector(ends[i])} in {text(times[i])} steps"
        for i in transient(chain.digraph)
    )
    limit = "Long-run mean" if end.is_only_a_mean else "Limit"
    return [
        f"P = {_rows(chain.matrix)}.",
        f"Closed: {'; '.join(periods)}. Transient: {listed(chain.transient, 12)}.",
        f"{'; '.join(shares)}.",
        f"Ends in {', '.join(classes)}: {'; '.join(endings)}.",
        f"After 2 steps: {_vector(now.entries)}. {limit}: {_vector(end.entries)}.",
    ]


def _forest(forest: Forest, vertices: Labels) -> str:
    source = {v: str(u) for u, v in forest.arcs}
    sources = "\xa0".join(source.get(v, "r") for v in vertices)
    return f"[{sources}]\xa0{text(forest.exact_weight)}"


def _rows(matrix: LabelledMatrix) -> str:
    rows = list(map(_vector, matrix.dense()))
    return f"{rows[0]} in every row" if len({*rows}) == 1 else ", ".join(rows)


def _vector(entries: Iterable[Exact]) -> str:
    return "(" + ",\xa0".join(map(text, entries)).replace("-", "−") + ")"
