"""The steps that reports and solutions share, each against the oracle."""

import re
from fractions import Fraction

from tests.readback.handouts.charts import keeps_cycling
from tests.readback.handouts.diagrams import check_list
from tests.readback.handouts.pages import Page, check_matrix, check_table
from tests.readback.handouts.typeset import shows

NUMBER = r"(-?[\d/]+)(?: ([=≈] -?[\d.]*\d))?"  # and perhaps its decimal


def check_laplacian(page, model):
    assert "minus the weights of the arcs into i" in page.text
    check_matrix(page, "L", model.oracle.L)


def check_bicomponents(page, model):
    listing, d = page.find(r"Here: (.*)\. Their number is d = (\d+)\.")
    check_list(listing, model.oracle.classes)
    assert int(d) == len(model.oracle.classes)


def check_forest_matrix(page, model):
    J, name = model.oracle.J, "f_total" if "f" in model.symbols else "f"
    assert page.find(r"Let (\w+) be the total weight .* the root of i is j\.") == name
    assert f"{name} = {model.oracle.f}" in page or re.search(r"has \d+ terms", page.text)
    if "Rounded:" in page:
        k = page.index("Rounded:")
        page, rounded = Page(page[:k]), Page(page[k:])
        check_matrix(rounded, "J̄", {place: round(x, 6) for place, x in J.items()})
    check_matrix(page, "J̄", J, times=2 if "In lowest terms:" in page else 1)


def check_limit(page, model, x0, *, is_symbolic=False):
    oracle, ends = model.oracle, model.oracle.limit(x0)
    columns = {"x(0)": x0, "x(∞)": ends}
    check_table(page.after(page[0]), _by_place(columns, model.labels))

    def check_end(agent, words):
        if found := re.fullmatch(r"the value of (\S+) above", words):
            assert ends[found[1]] == ends[agent]
        else:
            assert all(shows(x, ends[agent]) for x in re.fullmatch(NUMBER, words).groups() if x)

    if len({*ends.values()}) == 1:
        assert "No consensus" not in page.text
        check_end(model.labels[0], page.find(r"Consensus: every agent ends at (.+?)\.(?!\d)"))
        return
    assert ("No consensus in general." if is_symbolic else "No consensus.") in page
    settled = dict(re.findall(r"bicomponent (\{.*?\}) ends at (.+?)\.(?!\d)", page.text))
    others = re.findall(r"The table has the other (\d+)\.", page.text)
    total = len(settled) + sum(map(int, others))
    check_list(f"{', '.join(settled)}, … ({total} in all)", oracle.classes)
    for K, words in settled.items():
        check_end(re.search(r"\w+", K)[0], words)


def check_transition_matrix(page, model):
    is_discrete = model.time == "discrete"
    assert ("Row i of P holds the prob" if is_discrete else "Row i of Q holds the rates") in page[0]
    check_matrix(page, "P" if is_discrete else "Q", _transition_matrix(model))


def check_classes(page, model):
    oracle, is_discrete = model.oracle, model.time == "discrete"
    larger = [K for K in oracle.classes if len(K) > 1]
    kind = "A reducible" if larger else "An absorbing"
    kind = "An irreducible" if len(oracle.components) == 1 else kind
    size = page.find(r"(An? \w+) Markov chain in (\w+) time, with (\d+) states?\.")
    assert size == (kind, model.time, str(len(model.labels)))
    assert ("The period of a class is" in page.text) == is_discrete

    periods = {K: oracle.period(K) for K in larger if is_discrete}
    if len(oracle.components) == 1:
        said = re.findall(r"It (?:is aperiodic|has period (\d+))\.", page.text)
        assert [int(period or 1) for period in said] == list(periods.values())
        return
    said = re.findall(r"\{(.*?)\} \((?:aperiodic|period (\d+))\)", page.text)
    assert {frozenset(K.split(", ")): int(period or 1) for K, period in said} == periods
    absorbing = [min(K) for K in oracle.classes if len(K) == 1]
    lists = {
        "Absorbing state": absorbing,
        "Closed class": larger,
        "Transient state": oracle.transient,
    }
    for name, items in lists.items():
        found = re.findall(rf"{name}\w*: (.*?)\.", page.text)
        assert len(found) == bool(items)
        check_list(re.sub(r"\} \(.*?\)", "}", "".join(found)), items)


def check_stationary(page, model):
    oracle = model.oracle
    assert ("πP = π" if model.time == "discrete" else "πQ = 0") in page[0]
    assert ("An absorbing state has all" in page.text) == any(len(K) == 1 for K in oracle.classes)
    shown = []
    for lead in page.all(str):
        if found := re.fullmatch(
            r"The (?:steady state|stationary dis\w+)(?: in (.*?))?:(.*)", lead
        ):
            shown.append(K := _class(found[1], model) if found[1] else frozenset(model.labels))
            total = re.search(r"over their sum, ([\d/]+)\.", found[2])
            heading, scale = ("numerator", Fraction(total[1])) if total else ("probability", 1)
            check_table(page.after(lead), {(v, heading): oracle.share[v] * scale for v in K})
    assert sorted(map(sorted, shown)) == sorted(sorted(K) for K in oracle.classes if len(K) > 1)


def check_absorption(page, model):
    oracle, states, is_discrete = model.oracle, model.oracle.transient, model.time == "discrete"
    assert ("No state is transient" in page.text) == (not states)
    if not states:
        return
    whole, part, inverse, meaning, unit = (
        ("P", "Q", "(I − Q)⁻¹", "number of visits to j from i", "steps")
        if is_discrete
        else ("Q", "T", "(−T)⁻¹", "time spent in j from i", "time")
    )
    assert f"Let {part} be the part of {whole} among the transient states:" in page
    assert f"N = {inverse}. Its entry (i, j) is the expected {meaning}" in page.text
    assert f"the entries of {whole} from each transient state" in page.text
    matrix = _transition_matrix(model)
    check_matrix(page, part, {(i, j): matrix[i, j] for i in states for j in states})
    check_matrix(page, "N", oracle.visits)

    [lead] = [x for x in page.all(str) if f"expected {unit} until " in x and x.endswith(":")]
    assert ("until absorption" in lead) == all(len(K) == 1 for K in oracle.classes)
    assert ("which is certain" in lead) == (len(oracle.classes) == 1)
    columns, tables = {f"expected {unit}": oracle.expected_time}, page.after(lead)
    endings = {x for table in tables for x in table.header if x.startswith("ends in ")}
    for heading in endings:
        K = _class(heading.removeprefix("ends in ").removesuffix(", exactly"), model)
        columns[heading.removesuffix(", exactly")] = {i: oracle.absorption[i, K] for i in states}
    check_table(tables, _by_place(columns, states))
    if endings:
        assert len(columns) == 1 + len(oracle.classes)
    elif len(oracle.classes) > 1:
        tables = page.after("The probability of each ending that is possible:")
        names = {_class(row[1], model): row[1] for table in tables for row in table.rows}
        possible = ((i, K, x) for (i, K), x in oracle.absorption.items() if x and i in states)
        check_table(tables, {(i, names[K], "probability"): x for i, K, x in possible}, keys=2)


def check_distribution(page, model, start, steps=None):
    oracle, is_a_mean = model.oracle, keeps_cycling(model, start)
    columns = {"start": oracle.distribution(start, 0)}
    if steps:
        columns[f"after {steps} steps"] = oracle.distribution(start, steps)
    columns["long-run mean" if is_a_mean else "limit"] = oracle.long_run(start)
    used = [v for v in model.labels if any(column[v] for column in columns.values())]
    others = "" if used == model.labels else " (the others have 0)"
    check_table(page.after(f"The probability of each state{others}:"), _by_place(columns, used))
    assert ("keeps cycling" in page.text) == is_a_mean
    assert ("Each step multiplies" in page.text) == bool(steps)


def _transition_matrix(model):
    oracle = model.oracle
    return oracle.perron() if model.time == "discrete" else {k: -x for k, x in oracle.L.items()}


def _class(name, model):
    """The closed class with this name, which lists its states or the first of them."""
    states = set(re.findall(r"\w+", name.partition("…")[0]))
    [K] = [K for K in model.oracle.classes if states == K or ("…" in name and states < K)]
    return K


def _by_place(columns, rows):
    return {(v, heading): column[v] for heading, column in columns.items() for v in rows}
