"""What `chain` prints with each of its options, read back."""

import copy
from fractions import Fraction
from functools import cache

from tests.readback.cases import FOR_PEOPLE, OF_COMMANDS, each, typed
from tests.readback.models import ALONE, CHAINS, seeded, written
from tests.readback.page import Near, WithDecimal, as_rows, braced, counted, listed

MODELS = CHAINS | {
    "a large class": seeded(35, [(41, 1)], 0, "continuous"),
    "forty transient states": seeded(36, [ALONE], 40, "continuous"),
    "many endings": seeded(37, [ALONE] * 13, 14, "continuous"),
    "nothing transient": seeded(38, [(2, 2), (3, 1)], 0, "discrete"),
    "one class in balance": written("zu>ka:2 ka>zu:3 mo>be:1 be>ri:2 ri>mo:4", "continuous"),
    "six endings": seeded(39, [ALONE] * 6, 2, "discrete"),
    "a path": written("zu>ka:2 ka>mo:3", "continuous"),
    "a negative leading term": written("zu>ka:1-p ka>zu:2", "continuous"),
    "one share without symbols": written("zu>ka:p zu>mo:1-p ka>zu:1 mo>zu:1", "discrete"),
    "one state": written("zu>zu:1", "discrete"),
    "symbols in two classes": written(
        "zu>ka:a ka>zu:b mo>be:1-p be>mo:c ri>mo:2 ri>zu:q", "continuous"
    ),
}
SMALL = {name: model for name, model in MODELS.items() if len(model.labels) < 25}
LARGE = {name: model for name, model in MODELS.items() if name not in SMALL}
POWERED = ("nothing transient", "one class in balance", "one share without symbols", "a path")
T, STEPS = Fraction(2, 7), 3
ALL_ROWS = "--format csv or json gives all"
ONLY_A_MEAN = "the distribution keeps cycling from this start, so the limit is only its mean"


def class_names(model):
    return {
        K: braced(states, 4) if states[1:] else states[0] for K, states in model.classes.items()
    }


def open_classes(model):
    found = [K for K in model.oracle.components if K not in model.classes]
    return [[v for v in model.labels if v in K] for K in found]


def return_times(model, absent):
    times = model.oracle.return_times(model.time == "discrete")
    return {v: times.get(v, absent) for v in model.labels}


def start_of(model):
    first, last = model.labels[0], model.labels[-1]
    return {first: Fraction(1, 3), last: Fraction(2, 3)} if first != last else {first: Fraction(1)}


def has_small_rates(model):
    """Only then does the oracle's series for p(t) end soon."""
    return not model.symbols and max(model.oracle.L.values()) < 100


def every_option(model):
    moment = f"--at {T}" if has_small_rates(model) else ""
    if model.time == "discrete":
        moment = f"--steps {STEPS}"
    return f"chain --passage --visits --flux --start {typed(start_of(model))} {moment}"


def course_of(page, model):
    """The limit, and the distribution at the moment that `every_option` asks for."""
    oracle, start = model.oracle, start_of(model)
    found = {"limit": oracle.long_run(start)}
    if model.time == "discrete":
        found["distribution"] = oracle.distribution(start, STEPS)
    elif has_small_rates(model):
        places = 15 if page.digits is None else page.digits
        found["distribution"] = {v: Near(x, places) for v, x in flow_of(model).items()}
    return found


@cache
def flow_of(model):
    return model.oracle.flow(start_of(model), T, of_a_chain=True)


@cache
def keeps_cycling(model):
    """Whether the distribution is still moving after many steps."""
    if model.time != "discrete":
        return False
    before, now = {}, start_of(model)
    steps = [(i, j, float(p)) for (i, j), p in model.oracle.rate.items()]
    for _ in range(400):
        before, now = now, dict.fromkeys(model.labels, 0.0)
        for i, j, p in steps:
            now[j] += before.get(i, 0) * p
    return max(abs(now[v] - before[v]) for v in now) > 1e-6


def passage_times(page, model):
    never = None if page.format == "json" else "∞"
    return {pair: never if x is None else x for pair, x in model.oracle.passage.items()}


def flows_between(model, pairs):
    """The oracle's flows, the way round that they are printed. Each pair must stand once."""
    assert sorted(map(sorted, pairs)) == sorted(
        map(list, filter(lambda p: p[0] < p[1], model.oracle.flux))
    )
    return {pair: model.oracle.flux[pair] for pair in pairs}


# For people


@each(LARGE, FOR_PEOPLE)
def test_a_summary_is_cut_short_and_an_answer_is_not(show, model):
    page = show("chain --flux")
    has_summary(page, model)
    has_flux(page, model)
    page.ends()


@each(SMALL, FOR_PEOPLE)
def test_every_answer(show, model):
    page = show(every_option(model))
    for has_answer in (has_summary, has_passage, has_returns, has_visits, has_flux, has_course):
        has_answer(page, model)
    page.states_conditions(model)
    if keeps_cycling(model):
        page.says(f"Note: {ONLY_A_MEAN}.")
    page.ends()


def has_decimals(page, keys, columns, *, whole=True):
    """Fractions have decimals beside them, or in their place if they are long."""
    count, expected, is_cut = len(next(iter(columns.values()))), {}, False
    kept = count if whole or count <= 40 else 20
    for heading, column in columns.items():
        column = dict(list(column.items())[:kept])
        fractions = [x for x in column.values() if isinstance(x, Fraction) and x.denominator > 1]
        is_long = any(max(abs(x.numerator), x.denominator) >= 2**128 for x in fractions)
        is_long &= page.digits is None and not page.symbols
        expected[heading] = {
            key: WithDecimal(x, is_long) if isinstance(x, Fraction) else x
            for key, x in column.items()
        }
        if is_long and whole:
            expected[f"{heading}, exactly"] = column
        is_cut |= is_long and not whole
    page.has_table(keys, expected)
    if kept < count:
        page.says(f"These are the first 20 rows of {count}; {ALL_ROWS}.")
    if is_cut:
        page.says("The fractions are long: --format json gives them, and --digits more places.")


def has_summary(page, model):
    for has_part in (has_classes, has_steady_states, has_absorption):
        has_part(page, model)


def has_classes(page, model):
    oracle, is_discrete = model.oracle, model.time == "discrete"
    size = f"in {model.time} time, with {counted(len(model.labels), 'state')}"
    if len(oracle.components) == 1:
        page.says(f"An irreducible Markov chain {size}.")
        if is_discrete:
            period = oracle.period(oracle.classes[0])
            page.says("It is aperiodic." if period == 1 else f"It has period {period}.")
        return

    def described(K):
        period = "aperiodic" if oracle.period(K) == 1 else f"period {oracle.period(K)}"
        return braced(model.classes[K]) + (f" ({period})" if is_discrete else "")

    larger = [described(K) for K in model.classes if len(K) > 1]
    page.says(f"{'A reducible' if larger else 'An absorbing'} Markov chain {size}.")
    for one, many, items in (
        ("Absorbing state", "Absorbing states", [min(K) for K in model.classes if len(K) == 1]),
        ("Closed class", "Closed classes", larger),
        ("Transient state", "Transient states", oracle.transient),
        ("Transient class", "Transient classes", list(map(braced, open_classes(model)))),
    ):
        if one == "Transient class" and len(items) == len(oracle.transient) > 1:
            page.says("Transient classes: each of those states alone.")
        elif items:
            page.says(f"{many if items[1:] else one}: {listed(items)}.")


def has_steady_states(page, model):
    oracle, larger = model.oracle, [K for K in model.classes if len(K) > 1]
    name = "The steady state" if model.time == "continuous" else "The stationary distribution"
    for K in larger[:6]:
        title = name if len(oracle.components) == 1 else f"{name} in {class_names(model)[K]}"
        shares = {v: oracle.share[v] for v in model.classes[K]}
        if model.has_symbols_within(K):
            lead = f"{title}: each probability is a numerator over their sum, @."
            page.says(lead, (names := []).append)
            total = page.defines(names[0])
            assert total > 0
            page.has_table(["state"], {"numerator": {v: x * total for v, x in shares.items()}})
        else:
            page.says(f"{title}:")
            has_decimals(page, ["state"], {"probability": shares}, whole=False)
    if larger[6:]:
        more = counted(len(larger[6:]), "closed class", "closed classes")
        page.says(f"This leaves out {more}; {ALL_ROWS}.")


def has_absorption(page, model):
    oracle, names, states = model.oracle, class_names(model), model.oracle.transient
    if not states:
        return
    expected = "expected steps" if model.time == "discrete" else "expected time"
    until = "absorption" if all(len(K) == 1 for K in names) else "a closed class"
    columns = {expected: {i: oracle.expected_time[i] for i in states}}
    if len(names) == 1:
        page.says(f"The {expected} until {until}, which is certain:")
    elif len(names) <= 6:
        page.says(f"The probability of each ending, and the {expected} until {until}:")
        columns |= {
            f"ends in {names[K]}": {i: oracle.absorption[i, K] for i in states} for K in names
        }
    else:
        page.says("The probability of each ending that is possible:")
        ends = {(i, names[K]): x for i in states for K in names if (x := oracle.absorption[i, K])}
        has_decimals(page, ["from", "ends in"], {"probability": ends}, whole=False)
        page.says(f"The {expected} until {until}:")
    has_decimals(page, ["from"], columns, whole=False)


def has_passage(page, model):
    unit = ", in steps" if model.time == "discrete" else ""
    never = ". ∞ means that arrival is not certain" if None in model.oracle.passage.values() else ""
    page.says(f"Mean first passage times{unit}, from the row to the column{never}:")
    page.agree(page.entries("m"), passage_times(page, model))
    if model.oracle.kemeny is None:
        page.says("There is no Kemeny's constant, since the chain is not irreducible.")
    else:
        meaning = "the mean time to a state drawn from the stationary distribution"
        page.says(f"Kemeny's constant, {meaning}, is @.", WithDecimal(model.oracle.kemeny))


def has_returns(page, model):
    if not (times := model.oracle.return_times(model.time == "discrete")):
        page.says("No state has a finite mean return time, as each is transient or is never left.")
        return
    unit = "in steps" if model.time == "discrete" else "from one arrival to the next"
    others = " (no other state has a finite one)" if len(times) < len(model.labels) else ""
    page.says(f"Mean return times, {unit}{others}:")
    has_decimals(page, ["state"], {"return time": times})


def has_visits(page, model):
    if not model.oracle.transient:
        page.says("No state is transient, so there are no visits to count.")
        return
    if model.time == "discrete":
        page.says("Expected visits to the column's state from the row's, counting the start:")
    else:
        page.says("Expected time spent in the column's state, from the row's:")
    page.has_matrix("N", model.oracle.visits)


def has_flux(page, model):
    if not model.oracle.flux:
        page.says("The closed classes are single states, so nothing flows.")
    elif not any(model.oracle.flux.values()):
        page.says("Every net flow in the steady state is 0: detailed balance holds.")
    else:
        page.says("Net flows in the steady state. A negative one goes the other way:")
        pairs = list(next(iter(copy.deepcopy(page).cells("from", "to").values())))
        has_decimals(page, ["from", "to"], {"net flow": flows_between(model, pairs)})


def has_course(page, model):
    course, start, cycles = course_of(page, model), start_of(model), keeps_cycling(model)
    columns = {"start": {v: start.get(v, Fraction(0)) for v in model.labels}}
    columns["long-run mean" if cycles else "limit"] = course["limit"]
    used = {v for column in columns.values() for v in column if column[v]}
    if now := course.get("distribution"):
        is_discrete = model.time == "discrete"
        columns[f"after {STEPS} steps" if is_discrete else f"at t = {T}"] = now
        used |= {v for v in now if now[v]} if is_discrete else set(now)
    others = " (the others have 0)" if len(used) < len(model.labels) else ""
    page.says(f"The probability of each state{others}:")
    has_decimals(page, ["state"], {name: {v: x[v] for v in used} for name, x in columns.items()})


@each({name: MODELS[name] for name in POWERED}, OF_COMMANDS)
def test_the_whole_matrix_at_a_moment(show, model, format):
    is_discrete, labels, oracle = model.time == "discrete", model.labels, model.oracle
    page = show(f"chain --steps {STEPS}" if is_discrete else f"chain --at {T}")
    places, expected = 15 if page.digits is None else page.digits, {}
    for i in labels:
        if is_discrete:
            row = oracle.distribution({i: Fraction(1)}, STEPS)
        else:
            row = oracle.flow({i: Fraction(1)}, T, of_a_chain=True)
        expected |= {(i, j): x if is_discrete else Near(x, places) for j, x in row.items()}
    if format == "json":
        page.agree(page.data["power"], as_rows(expected, labels, labels))
    elif format == "csv":
        page.blocks.pop(0)
        page.agree(page.entries("power"), expected)
    else:
        has_summary(page, model)
        what = "P(k) is the k-th power of P" if is_discrete else "P(t) is exp(Qt)"
        page.says(f"{what}. Each row is the distribution that comes of starting in its state:")
        page.has_matrix(f"P({STEPS if is_discrete else T})", expected)


# For programs


@each(MODELS, ["json"])
def test_json(show, model):
    oracle, labels, classes = model.oracle, model.labels, model.classes
    expected = {
        "time": model.time,
        "classes": [*classes.values(), *open_classes(model)],
        "closed_classes": list(classes.values()),
        "transient": oracle.transient,
        "periods": list(map(oracle.period, classes)) if model.time == "discrete" else None,
        "stationary": as_rows(oracle.stationary, classes, labels),
        "absorption": as_rows(oracle.absorption, labels, classes),
        "expected_time": list(oracle.expected_time.values()),
    }
    show("chain").has_data(model, **expected)
    if model in SMALL.values():
        page = show(every_option(model))
        flows = flows_between(model, [(x["source"], x["target"]) for x in page.data["flux"]])
        if keeps_cycling(model):
            expected["notes"] = [ONLY_A_MEAN]
        page.has_data(
            model,
            **expected,
            passage=as_rows(passage_times(page, model), labels, labels),
            kemeny=oracle.kemeny,
            return_time=list(return_times(model, None).values()),
            visits=as_rows(oracle.visits, oracle.transient, oracle.transient),
            flux=[{"source": u, "target": v, "net": x} for (u, v), x in flows.items()],
            **{key: list(vector.values()) for key, vector in course_of(page, model).items()},
        )


@each(MODELS, ["csv"])
def test_csv(show, model):
    oracle, labels, names = model.oracle, model.labels, class_names(model)
    columns = {
        "class": dict.fromkeys(labels, "transient") | {v: names[K] for K in names for v in K},
        "stationary": oracle.share,
        "expected_time": oracle.expected_time,
        **{f"ends in {names[K]}": {i: oracle.absorption[i, K] for i in labels} for K in names},
    }
    page = show("chain")
    page.has_table(["state"], columns)
    page.ends()
    if model in SMALL.values():
        page = show(every_option(model))
        if keeps_cycling(model):
            columns["note"] = dict.fromkeys(labels, "") | {labels[0]: ONLY_A_MEAN}
        page.has_table(["state"], columns | course_of(page, model))
        page.agree(page.entries("passage"), passage_times(page, model))
        if oracle.kemeny is not None:
            page.agree(page.rows(["kemeny"]), [[oracle.kemeny]])
        page.agree(page.entries("visits"), oracle.visits)
        flows = page.cells("source", "target")
        page.agree(flows, {"net": flows_between(model, flows["net"])})
        page.has_table(["state"], {"return_time": return_times(model, "")})
        page.ends()
