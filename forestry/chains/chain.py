"""The public `Chain`: how to make one, and how to follow it from a start."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from forestry.chains.distribution import USUAL_PLACES, Distribution, Start, distribution, limit
from forestry.chains.long_run import LongRun
from forestry.chains.power import power
from forestry.chains.sources import given_graph, given_matrix, given_transitions
from forestry.chains.structure import Structure
from forestry.errors import InputError, warn
from forestry.exact.values import ValueLike
from forestry.model.arcs import NO_SUMMANDS, ArcsLike, Summands, networkx_graph
from forestry.model.arrays import MatrixLike
from forestry.model.digraph import Digraph
from forestry.model.labels import Label, Vertex
from forestry.model.matrix import LabelledMatrix
from forestry.model.transitions import Given, Time, understood

if TYPE_CHECKING:
    from networkx import DiGraph, Graph
else:
    DiGraph = Graph = Iterable  # networkx is slow to import, and `get_type_hints` needs names


class Chain(LongRun):
    """A Markov chain in discrete or continuous time. Each answer is found when it is read.

    Make one with `from_matrix`, `from_transitions`, `from_networkx` or `forestry.read_chain`. A
    closed class is labelled by its state if it has only one, and otherwise as "{a, b}".

    Attributes
    ----------
    vertices, time
        The states, and "discrete" or "continuous".
    transitions, matrix
        (source, target, weight) for each transition, loops too. P, or the generator Q.
    classes
        The states of each communicating class: first the closed ones, and then the others.
    closed_classes, transient, periods
        The states of each closed class, the other states, and each class's period (None in
        continuous time).
    stationary
        d × n: the stationary distribution of each closed class.
    absorption, expected_time
        From each state: the probability of ending in each closed class (n × d), and the expected
        time until one is entered.
    visits
        Transient × transient: the expected visits to j from i, the start included, or time in j.
    passage, kemeny
        The mean first passage times m_ij: 0 on the diagonal, and None where arrival is not certain.
        Kemeny's constant Σ_j π_j·m_ij, or None unless the chain is irreducible.
    return_time
        By state, the mean time from one arrival to the next. It is None for a transient state, and
        in continuous time for an absorbing one.
    flux
        (source, target, net) for each joined pair in a closed class: the stationary net flow.
    step_flows
        (source, target, weight, flow) for each step between two states of a closed class, where
        several were given in one direction. `flux` has only their sum.
    digraph
        The `Digraph` for everything else. Its arcs point against the transitions.

    Examples
    --------
    >>> from forestry import Chain
    >>> weather = Chain.from_matrix([[0.9, 0.1], [0.5, 0.5]], ["sun", "rain"])
    >>> weather.stationary, weather.passage["sun", "rain"]
    (Matrix([[5/6, 1/6]]), Fraction(10, 1))
    """

    def __init__(self, *arguments: object, **keywords: object) -> None:
        raise InputError(
            "Chain(…) is not for making a chain; use Chain.from_matrix, Chain.from_transitions, "
            "Chain.from_networkx or forestry.read_chain"
        )

    @classmethod
    def of_digraph(cls, digraph: Digraph, time: Time, parallel: Summands = NO_SUMMANDS) -> Chain:
        """For our own code, whose digraph is known to be that of a chain in this kind of time."""
        chain = cls.__new__(cls)
        Structure.__init__(chain, digraph, time, dict(parallel))
        return chain

    @classmethod
    def from_matrix(
        cls,
        matrix: MatrixLike,
        labels: Iterable[Label] | None = None,
        *,
        rates: bool = False,
        normalize: bool = False,
    ) -> Chain:
        """The chain of a transition matrix P or a generator Q, with a row for each present state.

        Parameters
        ----------
        matrix
            Nested lists, or a matrix or frame of numpy, scipy, pandas or sympy.
        labels
            Names for the rows, in their order. By default they are the matrix's own, or 1…n.
        rates, normalize
            The entries are rates. Or they are counts, and each row is to be scaled to sum to 1.

        Examples
        --------
        >>> Chain.from_matrix([[-2, 2], [1, -1]]).time
        'continuous'
        """
        return cls._of(given_matrix(matrix, labels), rates=rates, normalize=normalize)

    @classmethod
    def from_transitions(
        cls,
        transitions: ArcsLike,
        vertices: Iterable[Label] = (),
        *,
        rates: bool = False,
        normalize: bool = False,
    ) -> Chain:
        """The chain with these transitions. A state that has none is absorbing.

        Parameters
        ----------
        transitions
            (source, target, probability). If none is a loop, what is missing from 1 stays put.
        vertices
            States that come first, in this order.
        rates, normalize
            The weights are rates. Or they are counts, to be scaled to sum to 1 from each state.

        Examples
        --------
        >>> binding = [("free", "bound", "k_on*x"), ("bound", "free", "k_off")]
        >>> Chain.from_transitions(binding, rates=True).stationary
        Matrix([[k_off/(k_on*x + k_off), k_on*x/(k_on*x + k_off)]])
        """
        return cls._of(given_transitions(transitions, vertices), rates=rates, normalize=normalize)

    @classmethod
    def from_networkx(
        cls,
        graph: Graph[Vertex],
        weight: str | None = "weight",
        *,
        rates: bool = False,
        normalize: bool = False,
    ) -> Chain:
        """The chain of a networkx graph, in which an edge u → v is a transition from u to v.

        Parameters
        ----------
        graph
            A graph of any kind. An undirected edge is a transition each way.
        weight
            The attribute that holds the weights. "rate" and "probability" say what they are, and
            are taken if no edge has a "weight".
        rates, normalize
            The weights are rates. Or they are to be scaled, which gives the random walk.

        Examples
        --------
        >>> import networkx
        >>> Chain.from_networkx(networkx.path_graph(3), normalize=True).periods
        (2,)
        """
        return cls._of(given_graph(graph, weight), rates=rates, normalize=normalize)

    @classmethod
    def _of(cls, given: Given, *, rates: bool, normalize: bool) -> Chain:
        digraph, time, parallel, remarks = understood(given, rates=rates, normalize=normalize)
        for remark in (*given.caveats, *remarks):
            warn(remark, stacklevel=3)
        return cls.of_digraph(digraph, time, parallel)

    def to_networkx(self) -> DiGraph[Label]:
        """A `networkx.DiGraph` of the transitions, loops too, with their exact values as "weight".

        The graph's attribute "weights" is "probability" or "rate", which `from_networkx` heeds.

        Examples
        --------
        >>> Chain.from_matrix([[-2, 2], [0, 0]]).to_networkx()[1][2]
        {'weight': Fraction(2, 1)}
        """
        graph = networkx_graph(self.vertices, self.transitions)
        graph.graph["weights"] = "probability" if self.time == "discrete" else "rate"
        return graph

    def limit(self, start: Start) -> Distribution:
        """p(0)·J̄: the limit of the distribution, or its long-run mean where it keeps cycling.

        Parameters
        ----------
        start
            A state, or probabilities: in the order of `vertices`, or by label, with 0 for the rest.

        Examples
        --------
        >>> Chain.from_transitions([("a", "b", "1/3"), ("a", "c", "2/3")]).limit("a")
        Distribution({'a': 0, 'b': 1/3, 'c': 2/3})
        """
        return limit(self, start)

    def distribution(
        self,
        start: Start,
        steps: int | None = None,
        *,
        at: ValueLike | None = None,
        digits: int = USUAL_PLACES,
    ) -> Distribution:
        """p(0)·Pᵏ exactly in discrete time, or p(t) in certified decimals in continuous time.

        Parameters
        ----------
        start
            As for `limit`.
        steps
            The number k of steps.
        at, digits
            The time t, and the number of places. Each value is then a `Decimal`, less than one
            unit in its last place from the truth.

        Examples
        --------
        >>> Chain.from_matrix([[0.9, 0.1], [0.5, 0.5]]).distribution([1, 0], 2)
        Distribution({1: 43/50, 2: 7/50})
        >>> Chain.from_matrix([[-1, 1], [0, 0]]).distribution([1, 0], at=1, digits=4)[1]
        Decimal('0.3679')
        """
        return distribution(self, start, steps, at, digits)

    def power(
        self, steps: int | None = None, *, at: ValueLike | None = None, digits: int = USUAL_PLACES
    ) -> LabelledMatrix:
        """Pᵏ exactly, or e^(Qt) in certified decimals. Row i is the distribution from the state i.

        Parameters
        ----------
        steps, at, digits
            As for `distribution`.

        Examples
        --------
        >>> Chain.from_matrix([[0.9, 0.1], [0.5, 0.5]]).power(2)
        Matrix([[43/50, 7/50], [7/10, 3/10]])
        >>> Chain.from_matrix([[-1, 1], [0, 0]]).power(at=1, digits=2)
        Matrix([[0.37, 0.63], [0.00, 1.00]])
        """
        return power(self, steps, at, digits)
