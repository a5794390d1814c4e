"""The steps on a chain's closed classes: balance, return and passage times, and flux."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import TypeAlias

from forestry.chains.chain import Chain
from forestry.chains.flux import net_flows
from forestry.errors import LimitError
from forestry.exact.counts import counted
from forestry.exact.denominators import over_one_denominator
from forestry.exact.printing import MINUS, PLUS
from forestry.exact.rationals import rounded_text
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, Exact, rational, text
from forestry.model.labels import Label
from forestry.model.matrix import Row
from forestry.render.digits import EXACT
from forestry.render.document import Block, Equation, Inline, Table, say, tree_of
from forestry.render.fitting.denominators import in_one_style
from forestry.render.views.chain_flux import flow_caveats, step_blocks
from forestry.render.views.chain_summary import steady_state, with_decimals
from forestry.render.views.phrases import caveats, names
from forestry.teaching.transient_steps import block

_Nets: TypeAlias = Mapping[tuple[int, int], Exact]  # the net flow from i to j

_MOST_EQUATIONS, _EQUATIONS_OF_MORE = 12, 3
# In characters: a step on the way to an answer, and an answer that a reader can do without.
# Those of a formula count twice.
_LONGEST_WORKING, _LONGEST_ANSWER = 120, 1_500


def stationary_step(chain: Chain) -> list[Block]:
    balance, meaning = "πP = π", "its probability is what arrives there in one step"
    if chain.time == "continuous":
        balance, meaning = "πQ = 0", "the flow out of it equals the flow into it"
    steps: list[Block] = [
        say(
            f"Each closed class has one distribution π with {balance}, whose entries sum to 1. It "
            "gives the share of the time that the chain spends in each state, once it is in that "
            f"class. {balance} is a balance equation for each state: {meaning}."
        )
    ]
    steps += [
        say(f"The absorbing state {K[0]} has π({K[0]}) = 1.")
        for K in chain.closed_classes
        if not K[1:]
    ]
    taken = set(chain.symbols)
    for label, shares in _larger_classes(chain):
        steps.append(say(f"The balance equations{_within(chain, label)}:"))
        steps += _some([_balance(chain, j, shares) for j in shares])
        steps += _solving(chain, shares)
        steps += steady_state(chain, label, shares, taken, whole=True)
    return steps


def return_step(chain: Chain) -> list[Block]:
    rule = "the mean number of steps from a state j of a closed class back to j is 1/π(j)"
    if chain.time == "continuous":
        rule = (
            "the mean time from one arrival at j to the next is 1/(π(j)·q), where q is the rate of "
            "leaving j"
        )
    lead = f"By Kac's formula, {rule}."
    if chain.time == "continuous" and any(not K[1:] for K in chain.closed_classes):
        lead += " An absorbing state is never left, and has no such time."
    if chain.transient:
        lead += " To a transient state the chain may never return."
    pairs = zip(names(chain.vertices), chain.exact_return_time, strict=True)
    times = {state: time for state, time in pairs if time is not None}
    keys, columns = {"state": list(times)}, {"return time": list(times.values())}
    if not _are_short(times.values()):
        return [say(lead), *_rounded("return times", "--passage", keys, columns)]
    return [say(lead), *with_decimals(keys, columns)]


def passage_step(chain: Chain) -> list[Block]:
    unit, rule = "number of steps", "it takes one step, and then goes on from where that ends"
    if chain.time == "continuous":
        unit, rule = "time", "it waits for 1 over its rate of leaving, and then goes on by a jump"
    steps: list[Block] = [
        say(
            f"Choose a target in a closed class. Let m(i) be the mean {unit} that the chain needs "
            f"to get there from the state i of that class. At the target, m is 0. Elsewhere {rule}."
        )
    ]
    for _, shares in _larger_classes(chain):
        target, *others = shares
        steps.append(say(f"For the target {chain.vertices[target]}, that gives:"))
        steps += _some([_first_step(chain, i, target) for i in others])
        steps += _passage_times(chain, list(shares))
    return steps


def flux_step(chain: Chain) -> list[Block]:
    weight = "probability" if chain.time == "discrete" else "rate"
    steps: list[Block] = [
        say(
            f"In the long run, the flow from i to j is π(i) times the {weight} of that move. The "
            "net flow, or flux, is that less the flow back. A closed class is reversible if every "
            "net flow in it is 0, which is called detailed balance."
        )
    ]
    for label, shares in _larger_classes(chain):
        nets = {(i, j): net for i, j, net in net_flows(chain.digraph, [shares])}
        steps += [*_flows(chain, label, shares, nets), _reversibility(chain, label, nets)]
    return [*steps, *step_blocks(chain, EXACT), *caveats(flow_caveats(chain))]


def _larger_classes(chain: Chain) -> Iterator[tuple[Label, Row]]:
    """Yield the label and the stationary distribution of each closed class of several states."""
    pairs = zip(chain.class_labels, chain.stationary.rows, strict=True)
    return ((label, dict(sorted(shares.items()))) for label, shares in pairs if len(shares) > 1)


def _within(chain: Chain, label: Label) -> str:
    return "" if chain.is_irreducible else f" in {label}"


def _balance(chain: Chain, j: int, states: Iterable[int]) -> Block:
    rows, name = chain.matrix.rows, chain.vertices
    arrivals = {i: rows[i][j] for i in states if j in rows[i]}
    leaving = -arrivals.pop(j) if chain.time == "continuous" else ONE
    right = _sum((weight, f"π({name[i]})") for i, weight in arrivals.items())
    return say(*_sum([(leaving, f"π({name[j]})")]), " = ", *right)


def _solving(chain: Chain, shares: Row) -> list[Block]:
    """Solve for all the states in terms of the first, if that is short, and then for the first."""
    first, *others = shares
    ratios = {j: shares[j] / shares[first] for j in others}
    if len(shares) > _MOST_EQUATIONS or not _are_short(ratios.values(), _LONGEST_WORKING):
        return [say("One of them follows from the others. In its place, the entries sum to 1.")]
    unknown = f"π({chain.vertices[first]})"
    parts: list[Inline] = ["One of them follows from the others, which give "]
    for j, ratio in ratios.items():
        parts += [f"π({chain.vertices[j]}) = ", *_sum([(ratio, unknown)]), "; "]
    total = _sum([(sum(ratios.values(), ONE), unknown)])
    return [say(*parts[:-1], ". The entries sum to 1, so ", *total, " = 1.")]


def _first_step(chain: Chain, i: int, target: int) -> Block:
    """Return the equation of the passage time from i, by the first move."""
    moves, name = dict(sorted(chain.matrix.rows[i].items())), chain.vertices
    leaving = -moves.pop(i) if chain.time == "continuous" else ONE
    onward = [(weight, f"m({name[k]})") for k, weight in moves.items() if k != target]
    return say(*_sum([(leaving, f"m({name[i]})")]), " = ", *_sum([(ONE, "1"), *onward]))


def _passage_times(chain: Chain, states: Sequence[int]) -> list[Block]:
    """Give the times to each of the states, or to the first alone if those are too long."""
    try:
        times = block(chain.passage, states, states)
    except LimitError:
        return [say("To solve these takes formulas that are too long.")]
    first, *others = names(times.row_labels)
    if _are_short(x for row in times.rows for x in row.values()):
        lead = (
            f"The solution is the column {first} of the matrix m. Each other column comes in the "
            "same way, with its own state as the target."
        )
        return [say(lead), Equation("m", times)]
    column = [row[0] for row in times.rows[1:]]
    keys, columns = {"from": others}, {f"time to {first}": column}
    if not _are_short(column):
        return _rounded("passage times", "--passage", keys, columns)
    table = with_decimals(keys, columns)
    return [say("The solution:"), *table, _left_out("times to other targets", "--passage")]


def _flows(chain: Chain, label: Label, shares: Row, nets: _Nets) -> list[Block]:
    """Tabulate the net flows of one closed class, and the flows each way if those are short."""
    name, what = names(chain.vertices), f"flows{_within(chain, label)}"
    numerators, _ = over_one_denominator(list(nets.values()))  # a long denominator is given once
    keys = {"from": [name[i] for i, _ in nets], "to": [name[j] for _, j in nets]}
    columns = {"net flow": list(nets.values())}
    if not _are_short(numerators):
        (i, j), upper = next((pair, x) for pair, x in zip(nets, numerators, strict=True) if x)
        if not (isinstance(nets[i, j], Symbolic) and _are_short([upper])):
            return _rounded(what, "--flux", keys, columns)
        first = with_decimals({"from": [name[i]], "to": [name[j]]}, {"net flow": [nets[i, j]]})
        return [say(f"One of the {what}:"), *first, _left_out(f"other {what}", "--flux")]
    flows = [shares[i] * chain.digraph.heard[i][j] for i, j in nets]
    back = [flow - net for flow, net in zip(flows, nets.values(), strict=True)]
    if _are_short(flows + back, 3 * _LONGEST_WORKING):
        columns = {"flow": flows, "flow back": back, **columns}
    elif not any(nets.values()):
        return []
    return [say(f"The {what}:"), *with_decimals(keys, columns)]


def _reversibility(chain: Chain, label: Label, nets: _Nets) -> Block:
    subject = "the chain" if chain.is_irreducible else f"the class {label}"
    if not (unbalanced := [pair for pair, net in nets.items() if net]):
        if any((i, j) in nets or (j, i) in nets for i, j in chain.parallel):
            return say(
                f"Once parallel steps are added, every net flow is 0, so {subject} is reversible. "
                "Its single steps need not be in balance."
            )
        return say(f"Every net flow is 0, so {subject} is reversible.")
    # A formula may vanish at some values of its symbols, unless the move has no way back.
    sure = [(i, j) for i, j in unbalanced if not isinstance(nets[i, j], Symbolic)]
    sure += [(i, j) for i, j in unbalanced if i not in chain.digraph.heard[j]]
    source, target = chain.vertices.at((sure or unbalanced)[0])
    hedge = "" if sure else " in general"
    return say(
        f"The net flow from {source} to {target} is not 0{hedge}, so {subject} is not "
        f"reversible{hedge}."
    )


def _sum(terms: Iterable[tuple[Exact, str]]) -> list[Inline]:
    """Return the sum of the unknowns, each times its coefficient, as the parts of a paragraph."""
    parts: list[Inline] = []
    coefficients, unknowns = zip(*terms, strict=True)
    for coefficient, unknown in zip(in_one_style(coefficients), unknowns, strict=True):
        tree = tree_of(coefficient)
        if coefficient == 1:
            parts += [" + ", unknown]
        elif isinstance(tree, list) and any(sign in tree for sign in (PLUS, MINUS, "-")):
            parts += [" + ", "(", coefficient, f")\xa0{unknown}"]
        else:
            parts += [" + ", coefficient, f"\xa0{unknown}"]
    return parts[1:]


def _some(equations: Sequence[Block]) -> list[Block]:
    if len(equations) <= _MOST_EQUATIONS:
        return list(equations)
    others = counted(len(equations) - _EQUATIONS_OF_MORE, "state")
    return [*equations[:_EQUATIONS_OF_MORE], say(f"And so on, for the other {others}.")]


def _are_short(values: Iterable[Exact], most: int = _LONGEST_ANSWER) -> bool:
    lengths = (len(text(x)) * (2 if isinstance(x, Symbolic) else 1) for x in values)
    return all(length <= most for length in accumulate(lengths))


def _rounded(
    what: str, option: str, keys: Mapping[str, list[str]], columns: Mapping[str, list[Exact]]
) -> list[Block]:
    """Tabulate as decimals the values that are too long. Formulas have none, and are left out."""
    if any(isinstance(x, Symbolic) for column in columns.values() for x in column):
        return [_left_out(what, option)]
    decimals = ([rounded_text(rational(x)) for x in column] for column in columns.values())
    rows, header = list(zip(*keys.values(), *decimals, strict=True)), [*keys, *columns]
    table = Table(header, rows, "l" * len(header), keys=len(keys))
    return [say(f"The {what}, rounded:"), table, _left_out(f"exact {what}", option)]


def _left_out(what: str, option: str) -> Block:
    return say(f"The {what} are too long for this page; “forestry chain {option}” gives them.")
