"""Matrices that are derived from a digraph's L, each with what it was asked for with."""

from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import count

from forestry.errors import InputError, located
from forestry.escaping import GREEK_NAMES
from forestry.exact.signs import evident_sign, require_positive_symbols
from forestry.exact.symbolic import symbol
from forestry.exact.values import Exact, Value, ValueLike, exact, public, text
from forestry.model.arcs import require_common_domain
from forestry.model.digraph import Digraph
from forestry.model.matrix import LabelledMatrix


@dataclass(frozen=True, eq=False, repr=False)
class DerivedMatrix(LabelledMatrix):
    """A `LabelledMatrix` that knows its digraph, so that it can say where it holds."""

    digraph: Digraph
    caveats: tuple[str, ...] = field(default=(), kw_only=True)  # besides those of the digraph

    def __post_init__(self) -> None:
        object.__setattr__(self, "assumed", self.digraph.symbolic_weights)


@dataclass(frozen=True, eq=False, repr=False)
class OutForestMatrix(DerivedMatrix):
    """Q_k, as `out_forest_matrix` gives it. It is a `LabelledMatrix`.

    Attributes
    ----------
    sigma
        σ_k, the total weight of the out-forests with k arcs. Each row sums to it.
    """

    arcs: int
    exact_sigma: Exact

    @property
    def sigma(self) -> Value:
        return public(self.exact_sigma)


@dataclass(frozen=True, eq=False, repr=False)
class Resolvent(DerivedMatrix):
    """(I + αL)⁻¹, as `resolvent` gives it. It is a `LabelledMatrix`.

    Attributes
    ----------
    alpha
        The α that was given, or the symbol that stands for it.
    """

    exact_alpha: Exact

    @property
    def alpha(self) -> Value:
        return public(self.exact_alpha)


@dataclass(frozen=True, eq=False, repr=False)
class GroupInverse(DerivedMatrix):
    """L#, as `group_inverse` gives it. It is a `LabelledMatrix`."""


@dataclass(frozen=True, eq=False, repr=False)
class Perron(DerivedMatrix):
    """P = I − τL, as `perron` gives it. It is a `LabelledMatrix`.

    Attributes
    ----------
    tau
        The step τ that was given or chosen, or the symbol that stands for it.
    """

    exact_tau: Exact

    @property
    def tau(self) -> Value:
        return public(self.exact_tau)


def parameter(letter: str, given: ValueLike | Exact | None, digraph: Digraph) -> Exact:
    """Return the value given for a Greek letter, or for None a symbol that no weight has."""
    if given is None:
        return symbol(_unused(letter, digraph.symbols))
    with located(letter):
        value = exact(given)
        require_positive_symbols(value)
    if evident_sign(value) is None:
        try:
            require_common_domain([value, *digraph.doubtful_weights()])
        except InputError:
            raise InputError(
                f"{letter} = {text(value)} seems never to be positive where the symbols and the "
                "weights are; give another"
            ) from None
    return value


def _unused(letter: str, taken: Collection[str]) -> str:
    """Return the first of alpha, alpha_1, … that does not even look like a name that is taken."""
    name = GREEK_NAMES[letter]
    looks = {other.replace(letter, name).replace("_", "") for other in taken}
    names = (f"{name}_{k}" if k else name for k in count())
    return next(name for name in names if name.replace("_", "") not in looks)
