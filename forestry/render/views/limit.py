"""What `forestry limit` says of where the agents end."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from forestry.dynamics.given_steps import continuous_caveats, given_period
from forestry.dynamics.initial_state import state_names
from forestry.exact.symbolic import Symbolic, symbol
from forestry.exact.values import ZERO, Exact, text
from forestry.model.labels import Label, braced
from forestry.render.digits import EXACT, Digits
from forestry.render.document import Block, Inline, Table, View, say
from forestry.render.views.phrases import about, names, number, validity, with_notes

if TYPE_CHECKING:
    from forestry.dynamics.limit import Limit

_MOST_LISTED = 12
_LONGEST_REPEATED = 60  # characters of a formula


def limit_view(limit: Limit, digits: Digits = EXACT) -> View:
    digraph = limit.digraph
    labels = names(digraph.vertices)

    def blocks() -> list[Block]:
        shown = endings(limit, digits)
        if not limit.consensus:
            value = number(limit.exact_quasi_consensus, digits)
            shown.append(say("Quasi-consensus: ", *value, "."))
        return [*shown, say(*_domain(limit, digits)), *validity(digraph)]

    def data() -> dict[str, object]:
        return about(digraph) | {
            "limit": digits.texts(limit.entries),
            "consensus": limit.consensus,
            "quasi_consensus": digits.text(limit.exact_quasi_consensus),
            "basic_bicomponents": [names(K) for K in digraph.basic_bicomponents],
            "bicomponent_values": digits.texts(limit.settled),
            "domain": [
                {labels[j]: digits.text(row[j]) for j in sorted(row)} for row in limit.domain.rows
            ],
        }

    view = View(blocks, data, lambda: [_agent_table(limit, digits)])
    return with_notes(view, continuous_caveats(digraph))


def endings(limit: Limit, digits: Digits = EXACT) -> list[Block]:
    """Where each agent ends, and whether that is a consensus."""
    digraph, agents = limit.digraph, _agent_table(limit, digits)

    def ending(value: Exact, agent: Label) -> list[Inline]:
        is_long = isinstance(value, Symbolic) and len(text(value)) > _LONGEST_REPEATED
        return [f"the value of {agent} above"] if is_long else number(value, digits)

    if limit.consensus:
        end = ending(limit.settled[0], limit.labels[0])
        return [
            agents,
            say(f"Consensus{_in_continuous_time(limit)}: every agent ends at ", *end, "."),
        ]
    has_symbols = any(isinstance(value, Symbolic) for value in limit.settled)
    lines = [say("No consensus in general." if has_symbols else "No consensus.")]
    for K, value in zip(digraph.basic_bicomponents[:_MOST_LISTED], limit.settled, strict=False):
        lines.append(say(f"The basic bicomponent {braced(K)} ends at ", *ending(value, K[0]), "."))
    if digraph.dimension > _MOST_LISTED:
        lines.append(say(f"The table has the other {digraph.dimension - _MOST_LISTED:,}."))
    return [agents, *lines]


def _agent_table(limit: Limit, digits: Digits) -> Table:
    """Tabulate x(0) and x(∞) by agent. A free value in x(0) is a symbol, and is not rounded."""
    start = [digits.cell(x) if isinstance(x, Fraction) else x for x in limit.start.entries]
    rows = zip(names(limit.labels), start, digits.cells(limit.entries), strict=True)
    return Table(["agent", "x(0)", "x(∞)"], list(rows), "lrr")


def _domain(limit: Limit, digits: Digits) -> list[Inline]:
    """The domain of convergence to consensus, in words."""
    n, d = len(limit), len(limit.settled)
    if d == 1:
        return [f"Every x(0) leads to a consensus{_in_continuous_time(limit)}."]
    lead = f"The x(0) that lead to a consensus form a subspace of dimension {n - d + 1:,}"
    if sum(map(len, limit.digraph.condensation.basic)) > _MOST_LISTED or not digits.are_exact:
        return [lead + ", on which the basic bicomponents end at one value."]
    x = state_names(limit.labels, limit.digraph.symbols)
    parts: list[Inline] = []
    for row in limit.solver.influence():
        parts += [" = ", sum((share * symbol(x[j]) for j, share in row.items()), ZERO)]
    by_label = [name.partition("_")[2] for name in x] == names(limit.labels)
    return [lead + ", where ", *parts[1:], "." if by_label else ", numbering the agents in order."]


def _in_continuous_time(limit: Limit) -> str:
    """Return " in continuous time" if the steps of the given matrix would cycle, or else ""."""
    return " in continuous time" if given_period(limit.digraph) > 1 else ""
