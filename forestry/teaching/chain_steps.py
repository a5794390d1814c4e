"""The steps of a worked solution on a Markov chain, in the words of a course on them."""

from collections.abc import Callable

from forestry.chains.chain import Chain
from forestry.chains.distribution import Distribution
from forestry.claims.outcome import Verification
from forestry.exact.counts import counted
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import text
from forestry.model.labels import braced, listed
from forestry.render.document import Block, Equation, Heading, Picture, say
from forestry.render.figures.draw import diagram_of
from forestry.render.figures.drawing.digraphs import digraph_scene
from forestry.render.figures.drawing.plots import distribution_scene
from forestry.render.views import chain_summary
from forestry.render.views.chain import course, distribution_caveats
from forestry.render.views.phrases import caveats, validity
from forestry.teaching.gallery import gallery
from forestry.teaching.page import NO_PLOT, legible, verdict_step
from forestry.teaching.recurrent_steps import flux_step, passage_step, return_step, stationary_step
from forestry.teaching.transient_steps import absorption_step, canonical_step

TITLE = "A Markov chain, worked through"

_LONGEST_FACTOR = 200  # characters
_PERIOD = (
    " The period of a class is the greatest common divisor of the lengths of its cycles. With "
    "period 1, it is aperiodic."
)
_OF_CYCLES = {
    "chain-stationary": "The stationary probabilities are the same by both methods",
    "chain-passage": "The passage times are the same by both methods",
}
_SHOWN = {
    "chain-absorption": "The probabilities of the endings are the same by both methods",
    "chain-visits": "The fundamental matrix N is the same by both methods",
    "chain-time": "The expected times are the same by both methods",
}


def worked(result: Verification, chain: Chain, end: Distribution | None) -> list[Block]:
    diagram = legible(diagram_of(chain))
    states = counted(len(chain.vertices), "state")
    size = f"{states} and {counted(len(diagram.arrows), 'transition')}"
    has_cycles = any(K[1:] for K in chain.closed_classes)
    return [
        Heading(TITLE, 1),
        Heading("The transition diagram"),
        say(f"The chain has {size}. Each arrow is a move, which has a {diagram.words.weight}."),
        Picture(digraph_scene(diagram)),
        *validity(chain, "What follows"),
        *caveats(chain.digraph.caveats),
        Heading("The transition matrix" if chain.time == "discrete" else "The generator"),
        *matrix_step(chain),
        Heading("The classes"),
        *class_step(chain),
        *(block for title, step in _sections(chain) for block in [Heading(title), *step(chain)]),
        *([] if end is None else [Heading("From the given start"), *limit_step(end), _plot(end)]),
        Heading("A second way: by trees"),
        say(_by_trees(chain, has_cycles)),
        *_cancelled_factors(result, chain),
        *gallery(result, diagram),
        Heading("The check"),
        say("The answers come from linear algebra, and are held against sums over trees."),
        *verdict_step(result, _OF_CYCLES | _SHOWN if has_cycles else _SHOWN),
    ]


def _sections(chain: Chain) -> list[tuple[str, Callable[[Chain], list[Block]]]]:
    """Return the steps that the chain calls for, in the order of a first course."""
    has_cycles = any(K[1:] for K in chain.closed_classes)
    sections = (
        ("The canonical form", canonical_step, not chain.is_irreducible),
        ("The balance equations", stationary_step, has_cycles),
        ("Absorption", absorption_step, bool(chain.transient)),
        ("Return times", return_step, has_cycles),
        ("First passage times", passage_step, has_cycles),
        ("Flux and reversibility", flux_step, has_cycles),
    )
    return [(title, step) for title, step, is_needed in sections if is_needed]


def matrix_step(chain: Chain) -> list[Block]:
    lead = "Row i of P holds the probabilities of the next state, if the present one is i."
    if chain.time == "continuous":
        lead = "Row i of Q holds the rates out of state i, and minus their sum on the diagonal."
    return [say(lead), Equation(chain.matrix.name, chain.matrix)]


def class_step(chain: Chain) -> list[Block]:
    lead = (
        "Two states are in one class if each can reach the other. A class is closed if the chain "
        "cannot leave it, and its states are then recurrent. The states of an open class are "
        "transient."
    )
    if chain.time == "discrete":
        lead += _PERIOD
    basic, others = chain.digraph.condensation
    periods = chain.periods or [None] * len(basic)
    steps: list[Block] = [say(lead)]
    for K, period in zip(chain.closed_classes, periods, strict=True):
        cycle = "" if period is None else f", with period {period}"
        alone = "" if K[1:] else " Its one state is absorbing."
        steps.append(say(f"{braced(K, len(K))} is closed{cycle}.{alone}"))
    name = chain.vertices
    for part in sorted(others):
        i, j = next((i, j) for i, j, _ in chain.triples() if i in part and j not in part)
        states = braced(name.at(part), len(part))
        steps.append(say(f"{states} is open, since {name[i]} → {name[j]} leaves it."))
    if chain.is_irreducible:
        return [*steps, say("All states form one class, so the chain is irreducible.")]
    passing = listed(chain.transient, len(name)) or "none"
    return [*steps, say(f"So the chain is reducible. Transient states: {passing}.")]


def limit_step(end: Distribution, now: Distribution | None = None) -> list[Block]:
    when = "On average over a long run" if end.is_only_a_mean else "In the long run"
    lead = (
        f"{when}, a state has the probability of ending in its class, times its stationary "
        "probability there."
    )
    chain, notes = end.chain, caveats(distribution_caveats(end))
    if now is None and chain.symbols and chain.is_irreducible and chain.periods in (None, (1,)):
        return [say("From any start, the limit is the stationary distribution.")]
    steps = [say("Each step multiplies the row of probabilities by P.")] if now else []
    return [*steps, say(lead), *course(end, now), *notes]


def _by_trees(chain: Chain, has_cycles: bool) -> str:
    weights = "probabilities" if chain.time == "discrete" else "rates"
    words = (
        "Choose a root in each closed class. Every other state picks one arrow out of it, so that "
        "the arrows lead to a root from everywhere. That is a maximum in-forest, with one tree for "
        f"each root. Its weight is the product of its {weights}."
    )
    if has_cycles:
        words += " A state's stationary probability is the share of the weight where it is a root."
    if len(chain.closed_classes) > 1 and chain.transient:
        words += " An ending's probability is the share of the weight where the arrows lead to it."
    return words


def _cancelled_factors(result: Verification, chain: Chain) -> list[Block]:
    """Say by which factor the sums over the trees differ from the numerators, where they do."""
    sentences: list[Block] = []
    for label, shares in zip(chain.class_labels, chain.stationary.rows, strict=True):
        if result.J is None or not any(isinstance(x, Symbolic) for x in shares.values()):
            continue
        _, lower = chain_summary.numerators_and_sum(list(shares.values()))
        if (factor := result.J.exact_f / lower) != 1:
            where = "" if chain.is_irreducible else f" of {label}"
            is_long = len(text(factor)) > _LONGEST_FACTOR
            sentences.append(
                say(
                    f"The numerators{where} above are in lowest terms. The weights where a state "
                    "is a root add up to its numerator times ",
                    "a long factor" if is_long else factor,
                    ". That common factor was cancelled.",
                )
            )
    return sentences


def _plot(end: Distribution) -> Block:
    if end.chain.symbols or any(isinstance(p, Symbolic) for p in end.start.values()):
        return NO_PLOT
    return Picture(distribution_scene(end))
