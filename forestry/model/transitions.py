"""What the weights of a Markov chain mean: probabilities in discrete time, or rates in continuous.

Here row i holds the weights of the transitions from i, with its loop. A transition i → j means
that i listens to j, so these are the rows of a `Digraph` too.

These rules hold for `Chain.from_matrix` and its like as well as for files. What is guessed of files
alone is in `forestry.readers.guessing`.
"""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from forestry.errors import InputError
from forestry.exact.denominators import exact_sum
from forestry.exact.rounding import Rounding, sum_text
from forestry.exact.signs import positive_point
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import ONE, Exact
from forestry.model.arcs import NO_SUMMANDS, Summands, normalized, require_common_domain, scaled
from forestry.model.digraph import Digraph
from forestry.model.labels import Label, Labels, listed
from forestry.model.matrix import Row, transposed
from forestry.model.which_matrix import Kind

Time: TypeAlias = Literal["discrete", "continuous"]
Called: TypeAlias = Literal["probabilities", "percentages", "rates"] | None

# The first word that matches decides. A success rate is no rate in time, nor a p-value a chance.
_NAMES: tuple[tuple[Called, str], ...] = (
    (None, "success|conversion|retention|churn|click|bounce|response|win|pvalue"),
    ("rates", "(transition)?(rates?(constants?)?|intensity)"),
    ("probabilities", "(transition)?(prob|probs|proba|probabilit(y|ies))|p|pr|chance"),
)
COUNTS_OR_RATES = (
    "if they are counts, scale them with --normalize, and if they are rates, say --rates"
)
_COMPLEMENT = "if two symbols are meant to sum to 1, write one as 1-p"
_JUMPS = (
    "these are rates, so --normalize gives the chain of their jumps, which spends one step in "
    "each state; for their own steady state and times, leave it out"
)
NEARLY = Fraction(1, 50)  # a sum that is so near 1 was probably meant to be 1
MOST_ROUNDING = Fraction(1, 20)  # seventy times 0.01 is not 1


class Given(NamedTuple):
    """The weights, and what their source says of them."""

    labels: Labels
    rows: Sequence[Row]
    turning: str  # what to do if the transitions go the other way
    kind: Kind | None = None  # of a matrix, and None for a list
    called: Called = None
    rounding: Rounding | None = None
    lists_loops: bool = False  # even if their weights are 0
    summands: Summands = NO_SUMMANDS
    caveats: Sequence[str] = ()  # what was changed in reading them


class Understood(NamedTuple):
    digraph: Digraph  # in discrete time, its diagonal holds the loops
    time: Time
    parallel: Summands  # the steps that lead from the same state to the same other state
    remarks: list[str]  # to be told at once, though some of them are the digraph's caveats too


def called_by(heading: str | None) -> Called:
    """What the name of a column or an attribute says that the weights are."""
    heading = re.sub(r"(?i)\bp[\W_]?val\w*", "pvalue", heading or "")
    words = [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[%/]", heading)]
    found = [called for word in words for called, names in _NAMES if re.fullmatch(names, word)]
    if found and found[0] and {"%", "pct", "percent", "percentage"} & {*words}:
        return "percentages"
    if found[:1] == ["probabilities"] and ("rates" in found or {"/", "per"} & {*words}):
        return None  # a probability per second is a rate
    return found[0] if found else None


def understood(given: Given, *, rates: bool, normalize: bool) -> Understood:
    """The chain that the weights mean. They are refused if they could be counts or rates."""
    if rates and normalize:
        raise InputError("--normalize makes probabilities, and --rates says rates; leave one out")
    are_rates = rates or given.called == "rates" or given.kind is Kind.GENERATOR
    parallel = {(i, j): steps for (i, j), steps in given.summands.items() if i != j}
    if are_rates and not normalize:
        digraph = Digraph.from_rows(given.labels, given.rows, caveats=given.caveats)
        return Understood(digraph, "continuous", parallel, _lost(given, parallel))
    require_common_domain(weight for row in given.rows for weight in row.values())
    rows, remarks = _normalized(given) if normalize else _probabilities(given)
    if are_rates:
        remarks.append(_JUMPS)
    elif normalize and all(w == 1 for steps in parallel.values() for w in steps):
        parallel = {}  # each line is one sighting of a step, and not a step of its own
    rows, caveats = [row or {i: ONE} for i, row in enumerate(rows)], [*given.caveats, *remarks]
    digraph = Digraph.from_rows(given.labels, rows, with_diagonal=True, caveats=caveats)
    return Understood(digraph, "discrete", parallel, remarks)


def _lost(given: Given, parallel: Summands) -> list[str]:
    """Remarks on what a generator cannot hold: loops, and two steps between the same states."""
    loops = [label for i, label in enumerate(given.labels) if i in given.rows[i]]
    twice = [f"{given.labels[i]} → {given.labels[j]}" for i, j in parallel]
    return _remarks(
        {
            "a loop has no effect in continuous time; left out at {}": loops,
            "the rates of {} are added, so a net flow is that of their sum; --flux "
            "gives the flow of each step": twice,
        }
    )


def _remarks(about: Mapping[str, Sequence[Label]]) -> list[str]:
    return [remark.format(listed(states)) for remark, states in about.items() if states]


def _normalized(given: Given) -> tuple[list[Row], list[str]]:
    are_whole = all(getattr(w, "denominator", 0) == 1 for row in given.rows for w in row.values())
    is_clear = are_whole or _all_sum_to_one(given.rows, given)
    doubt = None if is_clear else _about_the_columns(given)
    return normalized(given.rows), [doubt] if doubt else []


def _probabilities(given: Given) -> tuple[list[Row], list[str]]:
    if given.kind is Kind.LAPLACIAN:
        raise InputError(
            "this is a Laplacian, which could be I − P or −Q; give the transition matrix P, or say "
            "--rates for −Q (--normalize gives the chain of its jumps)"
        )
    rows, sums = list(given.rows), list(map(_sum, given.rows))
    off = [i for i, row in enumerate(rows) if row and sums[i] != 1]
    rounded = [i for i in off if _is_rounded(rows[i], sums[i], given.rounding)]
    may_stay = given.called == "probabilities" and given.kind is None
    may_stay &= not given.lists_loops
    staying = [
        i
        for i in off
        if may_stay
        and rounded != off
        and positive_point([1 - sums[i], *rows[i].values()]) is not None
    ]
    if faults := {*off} - {*rounded, *staying}:
        raise _no_probabilities(given, min(faults))
    rounded = sorted({*rounded} - {*staying})  # a file is read in one way
    for i in rounded:
        rows[i] = scaled(rows[i])
    for i in staying:
        rows[i] = {**rows[i], i: 1 - sums[i]}
    if staying:
        require_common_domain(weight for row in rows for weight in row.values())
    in_symbols = any(isinstance(sums[i], Symbolic) for i in staying)
    doubt = f"; if these are rates, say --rates, and {_COMPLEMENT}" if in_symbols else ""
    remarks = {
        "the probabilities from {} miss 1 by rounding alone, and are scaled to sum to 1": rounded,
        "there are no loops, so what is missing from 1 stays put at {}" + doubt: staying,
    }
    return rows, _remarks({remark: given.labels.at(at) for remark, at in remarks.items()})


def misses_by_rounding(row: Row, rounding: Rounding | None) -> bool:
    """Whether these may be probabilities that summed to 1 before they were rounded."""
    return rounding is not None and _is_rounded(row, _sum(row), rounding)


def _is_rounded(row: Row, whole: Exact, rounding: Rounding | None) -> bool:
    """As `misses_by_rounding`, for a row whose sum is known to be `whole`."""
    numbers = [x for x in row.values() if isinstance(x, Fraction)]
    if rounding is None or len(numbers) < len(row) or not isinstance(whole, Fraction):
        return False
    return abs(whole - 1) <= MOST_ROUNDING and rounding.explains(whole - 1, numbers)


def _no_probabilities(given: Given, i: int) -> InputError:
    fault = f"the weights from {given.labels[i]} sum to {sum_text(_sum(given.rows[i]))}, not 1"
    if columns := _about_the_columns(given):
        return InputError(f"{fault}, but {columns}")
    if given.called == "percentages":
        return InputError(
            f"{fault} or 100; correct them, or scale them with --normalize, or write % after each "
            "and call the column rate, or probability if what is missing stays put"
        )
    if len(getattr(_sum(given.rows[i]), "names", ())) > 1:
        fault += f"; {_COMPLEMENT}"
    if given.called == "probabilities":
        return InputError(f"{fault}; correct them, or {COUNTS_OR_RATES}")
    if positive_point(1 - s for s in map(_sum, given.rows) if s != 1) is not None:
        staying = "add to the loops" if given.lists_loops else "call them probability, or add loops"
        staying = "add to the diagonal" if given.kind else staying
        return InputError(
            f"{fault}; {COUNTS_OR_RATES}; if what is missing from 1 stays put, {staying}"
        )
    return InputError(f"{fault}; {COUNTS_OR_RATES}")


def _about_the_columns(given: Given) -> str | None:
    if not _all_sum_to_one(transposed(given.rows), given):
        return None
    columns = "the columns" if given.kind else "the weights into each state"
    other = "" if given.kind and given.rounding else f" ({COUNTS_OR_RATES})"
    return f"{columns} sum to 1; if the transitions go the other way, {given.turning}{other}"


def _all_sum_to_one(rows: Sequence[Row], given: Given) -> bool:
    return all(_sum(row) == 1 or misses_by_rounding(row, given.rounding) for row in rows if row)


def _sum(row: Row) -> Exact:
    return exact_sum(row.values())
