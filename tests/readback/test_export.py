"""What `export` and a notebook show of the results that no command prints on their own."""

import forestry
from tests.readback.cases import OF_COMMANDS, each, typed
from tests.readback.formulas import value
from tests.readback.models import CHAINS, DIGRAPHS
from tests.readback.page import as_rows, page_of
from tests.readback.test_chain import class_names, passage_times, start_of

SOME_DIGRAPHS = {name: DIGRAPHS[name] for name in ("twelve bicomponents", "very long", "symbols")}
SOME_CHAINS = {name: CHAINS[name] for name in ("one ending", "long", "symbols")}


@each({"three": DIGRAPHS["three bicomponents"]}, OF_COMMANDS, rounded=False)
def test_export_gives_what_the_command_prints(run, model, format, digits):
    g, x0, chain = model.loaded(), model.x0, CHAINS["mixed periods"]
    for line, result in {
        f"info {model.saved()}": forestry.info(g),
        "matrix model.csv": forestry.forest_matrix(g),
        f"limit model.csv --x0 {typed(x0)}": forestry.limit(g, x0),
        f"degroot model.csv --x0 {typed(x0)}": forestry.degroot(g, x0),
        f"chain {chain.saved('chain.csv')}": chain.loaded(),
    }.items():
        assert forestry.export(result, format) == run(f"{line} --format {format}").out


@each(SOME_DIGRAPHS, OF_COMMANDS, rounded=False)
def test_a_digraph(model, format, digits):
    page = page_of(model.loaded(), format, model.symbols)
    weights = {(u, v): value(w) for u, v, w in model.arcs}
    if format == "json":
        edges = {
            (edge["source"], edge["target"]): edge["weight"] for edge in page.data.pop("edges")
        }
        page.agree(edges, {pair: w for pair, w in weights.items() if w})
        page.agree(page.data, {"directed": True, "nodes": [{"id": v} for v in model.labels]})
    else:
        page.has_table(["source", "target"], {"weight": weights})
        page.ends()


@each(SOME_CHAINS, rounded=False)
def test_the_matrices_of_a_chain(model, format, digits):
    chain, oracle, names = model.loaded(), model.oracle, class_names(model)
    P, Q = oracle.perron(), {pair: -x for pair, x in oracle.L.items()}
    for matrix, name, expected in (
        (chain.matrix, "P", P) if model.time == "discrete" else (chain.matrix, "Q", Q),
        (
            chain.absorption,
            "absorption",
            {(i, names[K]): x for (i, K), x in oracle.absorption.items()},
        ),
        (chain.visits, "N", oracle.visits),
    ):
        page = page_of(matrix, format, model.symbols)
        if format == "json":
            rows, columns = (list(dict.fromkeys(side)) for side in zip(*expected, strict=True))
            sides = {} if rows == columns else {"rows": rows, "columns": columns}
            entries = as_rows(expected, rows, columns)
            page.agree(page.data, {"vertices": columns, **sides, "of": name, "matrix": entries})
        else:
            page.has_matrix(name, expected)
            page.ends()


@each(SOME_CHAINS, rounded=False)
def test_passage_times(model, format, digits):
    page, labels = page_of(model.loaded().passage, format, model.symbols), model.labels
    times = passage_times(page, model)
    if format == "json":
        page.agree(page.data, {"vertices": labels, "passage": as_rows(times, labels, labels)})
    else:
        page.agree(page.entries("m"), times)
        page.ends()


@each(SOME_CHAINS, rounded=False)
def test_vectors(model, format, digits):
    chain, oracle, start = model.loaded(), model.oracle, start_of(model)
    for vector, heading, expected in (
        (chain.expected_time, "value", oracle.expected_time),
        (chain.limit(start), "probability", oracle.long_run(start)),
    ):
        page = page_of(vector, format, model.symbols)
        if format == "json":
            page.agree(page.data, {"vertices": model.labels, "values": list(expected.values())})
        else:
            page.has_table(["state"], {heading: expected})
            page.ends()
