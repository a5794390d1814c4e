"""The steps on a chain's transient states: the canonical form, N and NR."""

from collections.abc import Sequence
from itertools import accumulate

from forestry.chains.chain import Chain
from forestry.chains.times import transient
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix
from forestry.render.document import Block, Equation, say
from forestry.render.views import chain_summary
from forestry.render.views.phrases import names

# What a course calls the block among the transient states, and the matrix whose inverse is N.
_NAMES = {"discrete": ("Q", "I − Q"), "continuous": ("T", "−T")}


def canonical_step(chain: Chain) -> list[Block]:
    """Show the matrix with its states in the order of their classes, and name its blocks."""
    whole, states, closed = chain.matrix, transient(chain.digraph), _closed(chain)
    if len(closed) == len(chain.closed_classes):
        cuts = [len(states)] if states else []
        rest = "the identity matrix" if chain.time == "discrete" else "0 too"
    else:
        sizes = [len(states), *map(len, chain.closed_classes[:-1])]
        cuts = [cut for cut in accumulate(sizes) if cut]
        rest = "a block for each closed class"
    form = Equation(whole.name, block(whole, states + closed, states + closed), cuts=cuts)
    if not states:
        return [say("List the states class by class. No move leads out of a class's block."), form]
    part, _ = _NAMES[chain.time]
    return [
        say("List the transient states first, and then the closed classes one by one."),
        form,
        say(
            f"At the lower left is 0, as no move leaves a closed class. Beside that is {rest}. At "
            f"the upper left, {part} holds the moves among the transient states. At the upper "
            "right, R holds those from a transient state into a closed class."
        ),
        Equation(part, block(whole, states, states)),
        Equation("R", block(whole, states, closed)),
    ]


def absorption_step(chain: Chain) -> list[Block]:
    """Go from the blocks of `canonical_step` to the probabilities of the endings, and the times."""
    states, (_, inverted) = transient(chain.digraph), _NAMES[chain.time]
    meaning, unit = "time spent in j, from i", "time"
    if chain.time == "discrete":
        meaning, unit = "number of visits to j from i, counting the start", "steps"
    R = block(chain.matrix, states, _closed(chain))
    steps: list[Block] = [
        say(
            f"The fundamental matrix is N = ({inverted})⁻¹. Its entry (i, j) is the expected "
            f"{meaning}."
        ),
        Equation(inverted, block(chain.digraph.laplacian(), states, states)),
        Equation("N", chain.visits),
        say(
            "Entry (i, j) of NR is the probability that, from i, the chain enters a closed class "
            "at the state j."
        ),
        Equation("NR", chain.visits @ R),
    ]
    times = f"The sum of row i of N is the expected {unit} until a closed class is entered."
    if chain.symbols and R.shape[1] == len(chain.closed_classes):  # a table would repeat NR
        column = {f"expected {unit}": [chain.expected_time.entries[i] for i in states]}
        table = chain_summary.with_decimals({"from": names(chain.transient)}, column)
        return [*steps, say("So NR holds the probability of each ending."), say(times), *table]
    endings = "To find the probability of ending in a class, add its columns of NR."
    return [*steps, say(f"{endings} {times}"), *chain_summary.absorption(chain, whole=True)]


def _closed(chain: Chain) -> list[int]:
    return [i for K in chain.digraph.condensation.basic for i in K]


def block(matrix: LabelledMatrix, down: Sequence[int], across: Sequence[int]) -> LabelledMatrix:
    """Return the rows and the columns at these positions, in this order."""
    rows = [
        {k: row[j] for k, j in enumerate(across) if j in row}
        for row in (matrix.rows[i] for i in down)
    ]
    labels = matrix.row_labels
    return LabelledMatrix(rows, Labels(labels.at(down)), Labels(labels.at(across)))
