"""What `forestry chain` says: the answers that were asked for, for people and for programs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from forestry.chains.advice import FEWER_ENDINGS
from forestry.chains.distribution import START_IS_SCALED, Distribution
from forestry.chains.power import DecimalMatrix
from forestry.chains.rounded import Answers
from forestry.chains.times import PassageTimes
from forestry.exact.counts import counted
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ZERO, Exact, text
from forestry.model.matrix import LabelledMatrix, require_dense
from forestry.render.digits import EXACT, Digits, Numeral
from forestry.render.document import Block, Equation, Inline, Table, View, plain, say
from forestry.render.views.chain_flux import flow_blocks, flow_caveats, flow_tables
from forestry.render.views.chain_summary import summary, with_decimals
from forestry.render.views.phrases import about, names, number, validity, with_notes

ONLY_A_MEAN = "the distribution keeps cycling from this start, so the limit is only its mean"


class Asked(NamedTuple):
    passage: bool = False
    visits: bool = False
    flux: bool = False
    limit: Distribution | None = None
    distribution: Distribution | None = None
    power: LabelledMatrix | None = None
    digits: Digits = EXACT
    longest: int | None = None  # the most characters of formulas that one answer may print


def chain_view(chain: Answers, asked: Asked = Asked()) -> View:  # noqa: B008 (it is immutable)
    def blocks() -> list[Block]:
        shown = summary(chain, digits := asked.digits)
        if asked.passage:
            shown += _too_long("passage times", chain.passage, asked) or _passage(chain, digits)
            shown += _returns(chain, digits)
        if asked.visits:
            shown += _too_long("visits", chain.visits, asked) or _visits(chain, digits)
        shown += flow_blocks(chain, digits) if asked.flux else []
        shown += course(asked.limit, asked.distribution, digits) if asked.limit else []
        if asked.power is not None:
            shown += _too_long("powers", asked.power, asked) or _power(chain, asked.power, digits)
        return [*shown, *validity(chain)]

    view = View(blocks, lambda: _data(chain, asked), lambda: _tables(chain, asked))
    courses = filter(None, (asked.distribution, asked.limit))
    notes = [*chain.digraph.caveats, *(note for p in courses for note in distribution_caveats(p))]
    return with_notes(view, notes + flow_caveats(chain) if asked.flux else notes)


def distribution_caveats(now: Distribution) -> list[str]:
    """The caveats that a distribution has besides those of its chain."""
    notes = []
    if now.is_start_scaled:
        notes.append(START_IS_SCALED)
    if now.is_only_a_mean:
        notes.append(ONLY_A_MEAN)
    return notes


def passage_view(times: PassageTimes, digits: Digits) -> View:
    return View(
        lambda: [_passage_table(times, digits)],
        lambda: {"vertices": names(times.row_labels), "passage": _passage_texts(times, digits)},
    )


def distribution_view(now: Distribution, digits: Digits) -> View:
    digits = digits if now.places is None else digits.as_found(now.places)
    labels, cells = names(now.labels), _cells(now, digits)
    rows = list(zip(labels, cells, strict=True))
    view = View(
        lambda: [Table(["state", "probability"], rows, "lr")],
        lambda: {"vertices": labels, "values": list(map(plain, cells))},
    )
    return with_notes(view, [*now.chain.digraph.caveats, *distribution_caveats(now)])


def _data(chain: Answers, asked: Asked) -> dict[str, object]:
    digits = asked.digits
    require_dense(len(chain.vertices), chain.digraph.dimension, FEWER_ENDINGS)
    found = about(chain) | {
        "time": chain.time,
        "classes": [names(K) for K in chain.classes],
        "closed_classes": [names(K) for K in chain.closed_classes],
        "transient": names(chain.transient),
        "periods": chain.periods and list(chain.periods),
        "stationary": digits.rows(chain.stationary),
        "absorption": digits.rows(chain.absorption),
        "expected_time": digits.texts(chain.expected_time.entries),
    }
    if asked.passage:
        found["passage"] = _passage_texts(chain.passage, digits)
        found["kemeny"] = None if chain.exact_kemeny is None else digits.text(chain.exact_kemeny)
        found["return_time"] = [x and digits.text(x) for x in chain.exact_return_time]
    if asked.visits:
        found["visits"] = digits.rows(chain.visits)
    if asked.flux:
        found |= {key: table.records() for key, table in flow_tables(chain, digits).items()}
    for key, vector in (("limit", asked.limit), ("distribution", asked.distribution)):
        found |= {key: list(map(plain, _cells(vector, digits)))} if vector else {}
    if asked.power is not None:
        found["power"] = _shown(asked.power, digits).digits.rows(asked.power)
    return found


def _tables(chain: Answers, asked: Asked) -> list[Block]:
    """For CSV: a row for each state, and then a table for each of the other answers."""
    n, classes, digits = len(chain.vertices), names(chain.class_labels), asked.digits
    require_dense(n, len(classes), FEWER_ENDINGS)
    shares = {i: (k, x) for k, row in enumerate(chain.stationary.rows) for i, x in row.items()}
    columns: dict[str, Sequence[Inline]] = {
        "state": names(chain.vertices),
        "class": [classes[shares[i][0]] if i in shares else "transient" for i in range(n)],
        "stationary": digits.cells(shares[i][1] if i in shares else ZERO for i in range(n)),
        "expected_time": digits.cells(chain.expected_time.entries),
    }
    for name, column in zip(classes, zip(*chain.absorption.dense(), strict=True), strict=True):
        columns[f"ends in {name}"] = digits.cells(column)
    for name, vector in (("limit", asked.limit), ("distribution", asked.distribution)):
        columns |= {name: _cells(vector, digits)} if vector else {}
    tables = [Table(list(columns), list(zip(*columns.values(), strict=True)), "")]
    if asked.passage:
        tables.append(_passage_table(chain.passage, digits, "passage"))
        if chain.exact_kemeny is not None:
            tables.append(Table(["kemeny"], [[digits.cell(chain.exact_kemeny)]], ""))
    if asked.visits:
        tables.append(Equation("N", chain.visits, digits=digits).table("visits"))
    if asked.flux:
        tables += flow_tables(chain, digits).values()
    if asked.passage:
        times = ["" if x is None else digits.cell(x) for x in chain.exact_return_time]
        rows = list(zip(names(chain.vertices), times, strict=True))
        tables.append(Table(["state", "return_time"], rows, ""))
    if asked.power is not None:
        tables.append(_shown(asked.power, digits).table("power"))
    return list(tables)


def _too_long(what: str, matrix: LabelledMatrix, asked: Asked) -> list[Block]:
    if asked.longest is None or not asked.digits.are_exact:
        return []
    length = sum(
        len(text(x)) for row in matrix.rows for x in row.values() if isinstance(x, Symbolic)
    )
    if length <= asked.longest:
        return []
    remedy = "another --format gives them, and --set makes them numbers"
    return [say(f"The {what} have {length:,} characters, and are left out; {remedy}.")]


def _passage(chain: Answers, digits: Digits) -> list[Block]:
    unit = ", in steps" if chain.time == "discrete" else ""
    title = f"Mean first passage times{unit}, from the row to the column"
    if any(None in row for row in chain.passage.cells()):
        title += ". ∞ means that arrival is not certain"
    shown: list[Block] = [say(f"{title}:"), _passage_table(chain.passage, digits)]
    if chain.exact_kemeny is None:
        return [*shown, say("There is no Kemeny's constant, since the chain is not irreducible.")]
    lead = "Kemeny's constant, the mean time to a state drawn from the stationary distribution, is "
    return [*shown, say(lead, *number(chain.exact_kemeny, digits), ".")]


def _passage_table(times: PassageTimes, digits: Digits, corner: str = "m") -> Table:
    labels = names(times.row_labels)
    rows: list[list[Inline]] = [
        [label, *("∞" if x is None else digits.cell(x) for x in row)]
        for label, row in zip(labels, times.cells(), strict=True)
    ]
    return Table([corner, *labels], rows, "l" + "r" * len(labels))


def _passage_texts(times: PassageTimes, digits: Digits) -> list[list[str | None]]:
    return [[None if x is None else digits.text(x) for x in row] for row in times.cells()]


def _returns(chain: Answers, digits: Digits) -> list[Block]:
    pairs = zip(names(chain.vertices), chain.exact_return_time, strict=True)
    if not (times := {state: time for state, time in pairs if time is not None}):
        return [
            say("No state has a finite mean return time, as each is transient or is never left.")
        ]
    unit = ", in steps" if chain.time == "discrete" else ", from one arrival to the next"
    others = " (no other state has a finite one)" if len(times) < len(chain.vertices) else ""
    table = with_decimals({"state": list(times)}, {"return time": list(times.values())}, digits)
    return [say(f"Mean return times{unit}{others}:"), *table]


def _power(chain: Answers, power: LabelledMatrix, digits: Digits) -> list[Block]:
    what = "P(k) is the k-th power of P" if chain.time == "discrete" else "P(t) is exp(Qt)"
    lead = f"{what}. Each row is the distribution that comes of starting in its state:"
    return [say(lead), _shown(power, digits)]


def _shown(power: LabelledMatrix, digits: Digits) -> Equation:
    if isinstance(power, DecimalMatrix):
        digits = digits.as_found(power.places)
    return Equation(power.name, power, digits=digits)


def _visits(chain: Answers, digits: Digits) -> list[Block]:
    if not chain.transient:
        return [say("No state is transient, so there are no visits to count.")]
    lead = "Expected time spent in the column's state, from the row's:"
    if chain.time == "discrete":
        lead = "Expected visits to the column's state from the row's, counting the start:"
    return [say(lead), Equation("N", chain.visits, digits=digits)]


def course(
    end: Distribution, now: Distribution | None = None, digits: Digits = EXACT
) -> list[Block]:
    """Tabulate the start, `now` and the limit, without the states that have 0 in all of them."""
    columns: dict[str, Sequence[Exact | Numeral]] = {"start": end.initial.entries}
    if now is not None and now.moment is not None:
        when = f"at t = {text(now.moment)}"
        if now.chain.time == "discrete":
            when = f"after {counted(int(now.moment), 'step')}"
        columns[when] = _cells(now, EXACT)
    columns["long-run mean" if end.is_only_a_mean else "limit"] = end.entries
    used = [i for i, cells in enumerate(zip(*columns.values(), strict=True)) if any(cells)]
    keys = {"state": names(end.labels.at(used))}
    shown = {name: [cells[i] for i in used] for name, cells in columns.items()}
    others = " (the others have 0)" if len(used) < len(end) else ""
    return [say(f"The probability of each state{others}:"), *with_decimals(keys, shown, digits)]


def _cells(vector: Distribution, digits: Digits) -> Sequence[Exact | Numeral]:
    """Return the probabilities as cells. Certified decimals are not rounded a second time."""
    if vector.places is None:
        return digits.cells(vector.entries)
    return list(map(Numeral, vector.texts()))
