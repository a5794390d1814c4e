"""What a verification finds."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from forestry.chains.chain import Chain
from forestry.model.digraph import Digraph
from forestry.model.forest_matrix import ForestMatrix
from forestry.notebook import Typeset

Verdict: TypeAlias = Literal["holds", "fails", "undecided"]
Status: TypeAlias = Literal["holds", "fails", "undecided", "not applicable"]


@dataclass(frozen=True)
class Outcome:
    """What became of one claim of the paper in a verification.

    Attributes
    ----------
    id
        The claim's name, such as "theorem-1".
    status
        "holds", "fails", "undecided" if a limit stopped the check, or "not applicable" if the
        claim's premise is absent.
    detail
        The statement if it holds, followed by how much was checked where that can vary. The
        witness if it fails, and otherwise the reason. For `verify_random`, it says on how many
        digraphs or chains the claim held.

    Examples
    --------
    >>> from forestry import example, verify
    >>> outcome = verify(example()).claims[0]
    >>> outcome.id, outcome.status
    ('bicomponents', 'holds')
    """

    id: str
    statement: str
    status: Status
    detail: str


class Judged(Typeset):
    """A result with a verdict. It has no truth value, so that `assert verify(g)` cannot pass."""

    def __bool__(self) -> bool:
        raise TypeError('a result is not true or false; write result.verdict == "holds"')


@dataclass(frozen=True, repr=False)
class Outcomes(Judged):
    """What became of each claim, on one model or on many."""

    claims: tuple[Outcome, ...]

    @property
    def verdict(self) -> Verdict:
        """`holds` needs some claim that holds, and none that fails or is left open."""
        statuses = {outcome.status for outcome in self.claims}
        if "fails" in statuses:
            return "fails"
        return "holds" if "holds" in statuses and "undecided" not in statuses else "undecided"


@dataclass(frozen=True, repr=False)
class Verification(Outcomes):
    """Every claim on one digraph, as `verify`, `verify_example` and `report` give it.

    It has no truth value, so that `assert` cannot pass by mistake. Compare its `verdict`.

    Attributes
    ----------
    verdict
        "fails" if some claim fails. "holds" if some claim holds and none fails or is undecided.
        Otherwise "undecided".
    claims
        An `Outcome` for each claim.

    Examples
    --------
    >>> from forestry import example, verify
    >>> result = verify(example())
    >>> result.verdict, [claim.id for claim in result.claims if claim.status == "fails"]
    ('holds', [])
    """

    digraph: Digraph
    J: ForestMatrix | None  # from the forests, and None if they were too many
    forest_count: int | None
    chain: Chain | None = None  # if the digraph is that of one

    def __repr__(self) -> str:
        return f"<Verification of {len(self.claims)} claims: {self.verdict}>"
