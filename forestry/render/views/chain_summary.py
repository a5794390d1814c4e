"""A chain in about a screen: its kind, its classes, its steady states and its absorption."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from forestry.chains.rounded import Answers
from forestry.chains.times import transient
from forestry.exact.counts import counted
from forestry.exact.denominators import over_one_denominator
from forestry.exact.parsing import bit_length
from forestry.exact.rationals import rounded_text
from forestry.exact.signs import evident_sign
from forestry.exact.symbolic import Symbolic, symbol
from forestry.exact.values import ZERO, Exact
from forestry.model.labels import Label, braced, listed
from forestry.model.matrix import Row
from forestry.render.digits import EXACT, Digits, Numeral
from forestry.render.document import Block, Definition, Inline, Table, say
from forestry.render.fitting.denominators import unused_name
from forestry.render.views.phrases import names

_MOST_ROWS, _ROWS_OF_MORE = 40, 20
_MOST_CLASSES = 6
_LONGEST_BITS = 128  # a longer fraction does not fit on a line
_LONG = "The fractions are long: --format json gives them, and --digits more places."
_ALL = "--format csv or json gives all"


def summary(chain: Answers, digits: Digits = EXACT) -> list[Block]:
    """Return the classes, steady states and absorption, leaving out whatever is trivial."""
    return [*classification(chain), *steady_states(chain, digits), *absorption(chain, digits)]


def classification(chain: Answers) -> list[Block]:
    classes = chain.closed_classes
    periods = chain.periods or [None] * len(classes)
    size = f"in {chain.time} time, with {counted(len(chain.vertices), 'state')}"
    if chain.is_irreducible:
        cycle = {None: "", 1: " It is aperiodic."}.get(periods[0], f" It has period {periods[0]}.")
        return [say(f"An irreducible Markov chain {size}.{cycle}")]
    absorbing = [K[0] for K in classes if not K[1:]]
    larger = [
        braced(K) + {None: "", 1: " (aperiodic)"}.get(period, f" (period {period})")
        for K, period in zip(classes, periods, strict=True)
        if K[1:]
    ]
    passing = list(map(braced, chain.classes[len(classes) :]))
    if len(passing) == len(chain.transient) > 1:
        passing = ["each of those states alone"]
    lists = (
        ("Absorbing states" if len(absorbing) > 1 else "Absorbing state", absorbing),
        ("Closed classes" if len(larger) > 1 else "Closed class", larger),
        ("Transient states" if len(chain.transient) > 1 else "Transient state", chain.transient),
        ("Transient classes" if chain.classes[len(classes) + 1 :] else "Transient class", passing),
    )
    return [
        say(f"{'A reducible' if larger else 'An absorbing'} Markov chain {size}."),
        *(say(f"{kind}: {listed(items, 12)}.") for kind, items in lists if items),
    ]


def steady_states(chain: Answers, digits: Digits = EXACT) -> list[Block]:
    pairs = zip(chain.class_labels, chain.stationary.rows, strict=True)
    larger = [(label, shares) for label, shares in pairs if len(shares) > 1]
    shown: list[Block] = []
    taken = set(chain.symbols)
    for label, shares in larger[:_MOST_CLASSES]:
        shown += steady_state(chain, label, shares, taken, digits)
    if more := len(larger[_MOST_CLASSES:]):
        shown.append(say(f"This leaves out {counted(more, 'closed class')}; {_ALL}."))
    return shown


def steady_state(
    chain: Answers,
    label: Label,
    shares: Row,
    taken: set[str],
    digits: Digits = EXACT,
    *,
    whole: bool = False,
) -> list[Block]:
    """Tabulate the steady state of one closed class.

    Symbols get King and Altman's form: numerators, and their sum under a name that joins `taken`.
    """
    name = "steady state" if chain.time == "continuous" else "stationary distribution"
    title = f"The {name}" if chain.is_irreducible else f"The {name} in {label}"
    keys, values = {"state": names(chain.vertices.at(shares))}, list(shares.values())
    if not (digits.are_exact and any(isinstance(value, Symbolic) for value in values)):
        table = with_decimals(keys, {"probability": values}, digits, whole=whole)
        return [say(f"{title}:"), *table]
    numerators, lower = numerators_and_sum(values)
    taken.add(D := unused_name("D", taken))
    return [
        say(f"{title}: each probability is a numerator over their sum, ", symbol(D), "."),
        *with_decimals(keys, {"numerator": numerators}, digits, whole=whole),
        Definition(D, lower),
    ]


def numerators_and_sum(shares: Sequence[Exact]) -> tuple[list[Exact], Exact]:
    """A steady state over its least denominator, so that the numerators share no factor."""
    numerators, lower = over_one_denominator(shares)
    if -1 in map(evident_sign, numerators):
        return [-x for x in numerators], -lower
    return numerators, lower


def absorption(chain: Answers, digits: Digits = EXACT, *, whole: bool = False) -> list[Block]:
    states, classes = transient(chain.digraph), names(chain.class_labels)
    if not states:
        return []
    unit = "steps" if chain.time == "discrete" else "time"
    until = "absorption" if all(len(K) == 1 for K in chain.closed_classes) else "a closed class"
    keys = {"from": names(chain.vertices.at(states))}
    columns = {f"expected {unit}": [chain.expected_time.entries[i] for i in states]}
    lead, others = f"The expected {unit} until {until}", []
    if len(classes) == 1:
        lead += ", which is certain"
    elif len(classes) <= _MOST_CLASSES:
        lead = f"The probability of each ending, and the expected {unit} until {until}"
        ends = [chain.absorption.rows[i] for i in states]
        columns = {
            f"ends in {label}": [row.get(k, ZERO) for row in ends]
            for k, label in enumerate(classes)
        } | columns
    else:
        triples = [(i, k, x) for i in states for k, x in sorted(chain.absorption.rows[i].items())]
        pairs = {
            "from": [str(chain.vertices[i]) for i, _, _ in triples],
            "ends in": [classes[k] for _, k, _ in triples],
        }
        table = with_decimals(
            pairs, {"probability": [x for _, _, x in triples]}, digits, whole=whole
        )
        others = [say("The probability of each ending that is possible:"), *table]
    return [*others, say(f"{lead}:"), *with_decimals(keys, columns, digits, whole=whole)]


def with_decimals(
    keys: Mapping[str, Sequence[str]],
    values: Mapping[str, Sequence[Exact | Numeral]],
    digits: Digits = EXACT,
    *,
    whole: bool = True,
) -> list[Block]:
    """A table in which fractions have decimals beside them, or in their place if they are long.

    Unless it must be `whole`, it shows the first few of many rows. What it leaves out, it says.
    """
    count = len(next(iter(keys.values())))
    kept = _ROWS_OF_MORE if count > _MOST_ROWS and not whole else count
    columns: list[tuple[str, str, Sequence[Inline]]] = [(k, "l", v[:kept]) for k, v in keys.items()]
    remarks = [f"These are the first {kept} rows of {count:,}; {_ALL}."] if kept < count else []
    for name, column in values.items():
        cells = [x if isinstance(x, str) else digits.cell(x) for x in column[:kept]]
        fractions = [x for x in cells if isinstance(x, Fraction) and x.denominator > 1]
        decimals: dict[Inline, str] = {x: rounded_text(x) for x in fractions}
        if max(map(bit_length, fractions), default=0) > _LONGEST_BITS:
            columns.append((name, "r", [decimals.get(x, x) for x in cells]))
            if whole:
                columns.append((f"{name}, exactly", "l", cells))
            else:
                remarks.append(_LONG)
        elif any(isinstance(x, Symbolic) for x in cells):
            columns.append((name, "l", cells))
        else:
            columns.append((name, "r", cells))
            if fractions:
                columns.append(("", "l", [decimals.get(x, "") for x in cells]))
    header, align, cells_by_column = zip(*columns, strict=True)
    table = Table(header, list(zip(*cells_by_column, strict=True)), "".join(align), keys=len(keys))
    return [table, *map(say, dict.fromkeys(remarks))]
