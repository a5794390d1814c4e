"""The steps of a worked solution on a chain, each against the oracle."""

import re
from fractions import Fraction
from itertools import groupby, pairwise, product

from tests.readback.handouts.charts import keeps_cycling
from tests.readback.handouts.pages import Page, Table, by_place, check_matrix, check_table
from tests.readback.handouts.typeset import evaluated, shows

LEFT_OUT = "are too long for this page"


def check_transition_matrix(page, model):
    is_discrete = model.time == "discrete"
    assert ("Row i of P holds the prob" if is_discrete else "Row i of Q holds the rates") in page[0]
    check_matrix(page, "P" if is_discrete else "Q", _transition_matrix(model))


def check_classes(page, model):
    oracle, is_discrete = model.oracle, model.time == "discrete"
    assert ("The period of a class is" in page.text) == is_discrete
    pattern = r"\{([^{]*)\} is closed(?:, with period (\d+))?\.( Its one state is absorbing)?"
    said = [(_set(K), period, bool(alone)) for K, period, alone in re.findall(pattern, page.text)]
    assert len(said) == len(oracle.classes)
    assert set(said) == {
        (K, str(oracle.period(K)) if is_discrete else "", len(K) == 1) for K in oracle.classes
    }
    others = re.findall(r"\{([^{]*)\} is open, since (\w+) → (\w+) leaves it\.", page.text)
    assert len(said) + len(others) == len(oracle.components)
    assert {_set(K) for K, _, _ in others} == {*oracle.components} - {*oracle.classes}
    assert all(i in _set(K) and j not in _set(K) and oracle.rate[i, j] for K, i, j in others)
    if len(oracle.components) == 1:
        assert page[-1] == "All states form one class, so the chain is irreducible."
    else:
        transient = page.find(r"So the chain is reducible\. Transient states: (.*)\.")
        assert _set(transient) == set(oracle.transient or ["none"])


def check_canonical_form(page, model):
    oracle, matrix, is_discrete = model.oracle, _transition_matrix(model), model.time == "discrete"
    whole, part = "PQ" if is_discrete else "QT"
    check_matrix(page, whole, matrix)
    is_absorbing = all(len(K) == 1 for K in oracle.classes)
    for table in page.all(Table):
        if table.header[0] == whole and len(table.header[1:]) == len(table.rows) == len(
            model.labels
        ):
            order = table.header[1:]
            assert [row[0] for row in table.rows] == order
            assert set(order[: len(oracle.transient)]) == set(oracle.transient)
            home = {v: "" if is_absorbing else K for K in oracle.classes for v in K}
            sizes = [len(list(run)) for _, run in groupby(order, home.get)]
            assert len(sizes) == len({home.get(v) for v in order})
            if table.cuts:  # a matrix that had to be fitted has none
                ends = pairwise([0, *table.cuts, len(order)])
                assert [end - start for start, end in ends] == sizes
    if oracle.transient:
        closed = [v for v in model.labels if v not in oracle.transient]
        check_matrix(page, part, _block(matrix, oracle.transient, oracle.transient))
        check_matrix(page, "R", _block(matrix, oracle.transient, closed))
        rest = "the identity matrix" if is_discrete else "0 too"
        said = page.find(r"Beside that is (.*?)\. At the upper left, (\w) holds")
        assert said == (rest if is_absorbing else "a block for each closed class", part)


def check_stationary(page, model):
    oracle, matrix, is_discrete = model.oracle, _transition_matrix(model), model.time == "discrete"
    assert ("πP = π" if is_discrete else "πQ = 0") in page[0]
    absorbing = re.findall(r"The absorbing state (\w+) has π\(\1\) = 1\.", page.text)
    assert sorted(absorbing) == sorted(min(K) for K in oracle.classes if len(K) == 1)
    for K, part in _by_class(page, model, r"The balance equations(?: in (.*))?:"):
        equations = _equations(part, "π", len(K))
        for j, (left, right) in equations.items():
            assert left == {j: 1 if is_discrete else -matrix[j, j]}
            assert right == {i: x for i in K if (x := matrix[i, j]) and (i != j or is_discrete)}
            assert _value(left, oracle.share) == _value(right, oracle.share)
        for ratios, total in re.findall(
            r"which give (.*)\. The entries sum to 1, so (.*) = 1", part.text
        ):
            pairs = [tuple(map(_terms, ratio.split(" = "))) for ratio in ratios.split("; ")]
            assert all(_value(x, oracle.share) == _value(y, oracle.share) for x, y in pairs)
            assert {v for left, _ in pairs for v in left} == K - _terms(total).keys()
            assert _value(_terms(total), oracle.share) == 1
        [lead] = [x for x in part.all(str) if re.match("The (steady state|stationary dis)", x)]
        assert _class(re.match(r".*?(?: in (.*?))?:", lead)[1], model) == K
        total = re.search(r"over their sum, ([\d/]+)\.", lead)
        heading, scale = ("numerator", Fraction(total[1])) if total else ("probability", 1)
        check_table(part.after(lead), {(v, heading): oracle.share[v] * scale for v in K})


def check_absorption(page, model):
    oracle, states, is_discrete = model.oracle, model.oracle.transient, model.time == "discrete"
    inverted, meaning, unit = (
        ("I − Q", "number of visits to j from i", "steps")
        if is_discrete
        else ("−T", "time spent in j, from i", "time")
    )
    assert f"N = ({inverted})⁻¹. Its entry (i, j) is the expected {meaning}" in page.text
    assert f"The sum of row i of N is the expected {unit} until" in page.text
    check_matrix(page, inverted, _block(oracle.L, states, states))
    check_matrix(page, "N", oracle.visits)
    closed = [v for v in model.labels if v not in states]
    entered = {
        (i, j): sum(oracle.visits[i, k] * oracle.rate.get((k, j), 0) for k in states)
        for i, j in product(states, closed)
    }
    check_matrix(page, "NR", entered)
    columns = {f"expected {unit}": oracle.expected_time}
    if "So NR holds the probability of each ending." in page:
        assert all(oracle.absorption[i, frozenset([j])] == x for (i, j), x in entered.items())
        [lead] = [x for x in page.all(str) if x.startswith("The sum of row i")]
        check_table(page.after(lead), by_place(columns, states))
        return

    [lead] = [x for x in page.all(str) if f"expected {unit} until " in x and x.endswith(":")]
    assert ("until absorption" in lead) == all(len(K) == 1 for K in oracle.classes)
    assert ("which is certain" in lead) == (len(oracle.classes) == 1)
    tables = page.after(lead)
    endings = {x for table in tables for x in table.header if x.startswith("ends in ")}
    for heading in endings:
        K = _class(heading.removeprefix("ends in ").removesuffix(", exactly"), model)
        columns[heading.removesuffix(", exactly")] = {i: oracle.absorption[i, K] for i in states}
    check_table(tables, by_place(columns, states))
    if endings:
        assert len(columns) == 1 + len(oracle.classes)
    elif len(oracle.classes) > 1:
        tables = page.after("The probability of each ending that is possible:")
        names = {_class(row[1], model): row[1] for table in tables for row in table.rows}
        possible = ((i, K, x) for (i, K), x in oracle.absorption.items() if x and i in states)
        check_table(tables, {(i, names[K], "probability"): x for i, K, x in possible}, keys=2)


def check_return_times(page, model):
    oracle, is_discrete = model.oracle, model.time == "discrete"
    assert ("back to j is 1/π(j)" if is_discrete else "1/(π(j)·q)") in page[0]
    assert ("transient state" in page[0]) == bool(oracle.transient)
    has_absorbing = any(len(K) == 1 for K in oracle.classes)
    assert ("An absorbing state" in page[0]) == (has_absorbing and not is_discrete)
    if LEFT_OUT not in page.text:
        times = oracle.return_times(is_discrete)
        check_table(page.after(page[0]), by_place({"return time": times}, times))


def check_passage_times(page, model):
    oracle, matrix, is_discrete = model.oracle, _transition_matrix(model), model.time == "discrete"
    assert f"the mean {'number of steps' if is_discrete else 'time'} that" in page[0]
    for K, part in _by_class(page, model, r"For the target (\w+), that gives:"):
        target = part.find(r"For the target (\w+)")
        times = {i: oracle.passage[i, target] for i in K} | {None: 1}
        for i, (left, right) in _equations(part, "m", len(K) - 1).items():
            assert i != target and left == {i: 1 if is_discrete else -matrix[i, i]}
            moves = {k: x for k in K - {target} if (x := matrix[i, k]) and (k != i or is_discrete)}
            assert right == {None: 1, **moves}
            assert _value(left, times) == _value(right, times)
        if "The solution:" in part:
            expected = by_place({f"time to {target}": times}, K - {target})
            check_table(part.after("The solution:"), expected)
        elif LEFT_OUT not in part.text:
            assert f"The solution is the column {target} of the matrix m." in part.text
            check_matrix(part, "m", _block(oracle.passage, K, K))


def check_flux(page, model):
    oracle = model.oracle
    assert f"times the {'probability' if model.time == 'discrete' else 'rate'} of" in page[0]
    verdicts = [k for k, x in enumerate(page) if k and isinstance(x, str) and "reversible" in x]
    seen = []
    for start, end in pairwise([0, *verdicts]):
        verdict, tables = page[end], Page(page[start:end]).all(Table)
        seen.append(K := _class(re.search(r"so the (?:chain|class (.*)) is", verdict)[1], model))
        nets = {pair: net for pair, net in oracle.flux.items() if pair[0] in K}
        if found := re.match(
            r"The net flow from (\w+) to (\w+) is not 0.* not reversible", verdict
        ):
            assert nets[found.groups()]
            assert tables or LEFT_OUT in page[end - 1]
            is_one_way = any(pair not in oracle.rate for pair in nets)
            assert ("in general" in verdict) == (model.has_symbols_within(K) and not is_one_way)
        else:
            assert re.match("Every net flow is 0, so .* is reversible", verdict)
            assert not any(nets.values())
        if tables and LEFT_OUT in page[end - 1]:
            assert all(shows(net, nets[i, j]) for table in tables for i, j, net in table.rows)
        elif tables:
            pairs = {(i, j) for table in tables for i, j, *_ in table.rows}
            assert 2 * len(pairs) == len(nets) and pairs | {(j, i) for i, j in pairs} == set(nets)
            expected = {(i, j, "net flow"): nets[i, j] for i, j in pairs}
            for i, j in pairs if "flow" in tables[0].header else ():
                expected[i, j, "flow"] = oracle.share[i] * oracle.rate[i, j]
                expected[i, j, "flow back"] = oracle.share[j] * oracle.rate.get((j, i), 0)
            check_table(tables, expected, keys=2)
    _require_each_larger_class(seen, model)


def check_distribution(page, model, start, steps=None):
    oracle, is_a_mean = model.oracle, keeps_cycling(model, start)
    columns = {"start": oracle.distribution(start, 0)}
    if steps:
        columns[f"after {steps} steps"] = oracle.distribution(start, steps)
    columns["long-run mean" if is_a_mean else "limit"] = oracle.long_run(start)
    used = [v for v in model.labels if any(column[v] for column in columns.values())]
    others = "" if used == model.labels else " (the others have 0)"
    check_table(page.after(f"The probability of each state{others}:"), by_place(columns, used))
    assert ("keeps cycling" in page.text) == is_a_mean
    assert ("In the long run, a state has" in page.text) != is_a_mean
    assert ("Each step multiplies" in page.text) == bool(steps)


def _transition_matrix(model):
    oracle = model.oracle
    return oracle.perron() if model.time == "discrete" else {k: -x for k, x in oracle.L.items()}


def _block(matrix, rows, columns):
    return {place: matrix[place] for place in product(rows, columns)}


def _set(listing):
    return frozenset(listing.split(", "))


def _class(name, model):
    """The closed class whose name lists some of its states. The only class needs no name."""
    states = set(re.findall(r"\w+", name.partition("…")[0]) if name else model.labels)
    [K] = [K for K in model.oracle.classes if states <= K]
    return K


def _by_class(page, model, lead):
    """Each closed class of several states, and its part of the page, which starts with `lead`."""
    starts = [k for k, x in enumerate(page) if isinstance(x, str) and re.fullmatch(lead, x)]
    classes = [_class(re.fullmatch(lead, page[k])[1], model) for k in starts]
    _require_each_larger_class(classes, model)
    return zip(classes, (Page(page[a:b]) for a, b in pairwise([*starts, None])), strict=True)


def _require_each_larger_class(shown, model):
    assert sorted(map(sorted, shown)) == sorted(
        sorted(K) for K in model.oracle.classes if len(K) > 1
    )


def _equations(page, letter, count):
    """The two sides of each equation, by the state on its left. `count` are given or promised."""
    lines = [x for x in page.all(str) if re.match(rf"(\S+ )?{letter}\(\w+\) = ", x)]
    sides = [tuple(map(_terms, line.split(" = "))) for line in lines]
    equations = {min(left): (left, right) for left, right in sides}
    others = re.findall(r"And so on, for the other (\d+) states", page.text)
    assert len(equations) == len(lines) == count - sum(map(int, others))
    assert bool(others) == (count > 12)
    return equations


def _terms(side):
    """The coefficient of each state's unknown in a sum. That of None is the constant."""
    terms = [re.fullmatch(r"([\d/().]+)? ?(?:[πm]\((\w+)\))?", x) for x in side.split(" + ")]
    assert len({term[2] for term in terms}) == len(terms)
    return {term[2]: evaluated(term[1] or "1") for term in terms}


def _value(terms, unknowns):
    return sum(x * unknowns[state] for state, x in terms.items())
