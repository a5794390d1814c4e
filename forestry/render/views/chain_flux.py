"""What `forestry chain --flux` says of the flows in the steady state."""

from forestry.chains.rounded import Answers
from forestry.exact.values import Exact
from forestry.render.digits import Digits
from forestry.render.document import Block, Table, say
from forestry.render.views.chain_summary import with_decimals
from forestry.render.views.phrases import names

_MERGED = "parallel steps are added in the net flows, so those do not show whether each is balanced"


def flow_blocks(chain: Answers, digits: Digits) -> list[Block]:
    """For people: the net flows, and the flows of any parallel steps."""
    return [*_flux(chain, digits), *step_blocks(chain, digits)]


def flow_caveats(chain: Answers) -> list[str]:
    return [_MERGED] if _step_flows(chain) else []


def flow_tables(chain: Answers, digits: Digits) -> dict[str, Table]:
    """For programs: the net flows, and the flows of any parallel steps, by their keys in JSON."""
    flows = [(u, v, digits.cell(net)) for u, v, net in _flows(chain)]
    tables = {"flux": Table(["source", "target", "net"], flows, "")}
    if steps := [(u, v, *digits.cells(values)) for u, v, *values in _step_flows(chain)]:
        tables["step_flows"] = Table(["source", "target", "weight", "flow"], steps, "")
    return tables


def _flux(chain: Answers, digits: Digits) -> list[Block]:
    flows = _flows(chain)
    if not flows:
        return [say("The closed classes are single states, so nothing flows.")]
    if not any(net for _, _, net in flows):
        if _step_flows(chain):
            return [say("Every net flow in the steady state is 0, once parallel steps are added.")]
        return [say("Every net flow in the steady state is 0: detailed balance holds.")]
    keys = {"from": [u for u, _, _ in flows], "to": [v for _, v, _ in flows]}
    return [
        say("Net flows in the steady state. A negative one goes the other way:"),
        *with_decimals(keys, {"net flow": [net for _, _, net in flows]}, digits),
    ]


def step_blocks(chain: Answers, digits: Digits) -> list[Block]:
    """For people: the flows of any parallel steps."""
    if not (steps := _step_flows(chain)):
        return []
    sources, targets, weights, flows = zip(*steps, strict=True)
    weight = "rate" if chain.time == "continuous" else "probability"
    return [
        say(f"Where steps are parallel, each one's flow is its {weight} times its source's share:"),
        *with_decimals({"from": sources, "to": targets}, {weight: weights, "flow": flows}, digits),
    ]


def _flows(chain: Answers) -> list[tuple[str, str, Exact]]:
    labels = names(chain.vertices)
    return [(labels[i], labels[j], net) for i, j, net in chain.exact_flux]


def _step_flows(chain: Answers) -> list[tuple[str, str, Exact, Exact]]:
    flows = chain.exact_step_flows
    return [(str(chain.vertices[i]), str(chain.vertices[j]), w, x) for i, j, w, x in flows]
