"""What `forestry spectrum` says of the polynomials and the eigenvalues of L."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from forestry.dynamics.given_steps import continuous_caveats
from forestry.exact.values import exact, text
from forestry.render.digits import Numeral
from forestry.render.document import Block, Factored, Formula, Inline, Table, View, plain, say
from forestry.render.views.phrases import about, validity, with_notes

if TYPE_CHECKING:
    from forestry.dynamics.spectrum import Eigenvalue, Spectrum

_IN_GENERAL = (
    "the minimal polynomial is that for general values of the symbols; special values, such as "
    "equal weights, can lower it"
)


def spectrum_view(found: Spectrum) -> View:
    digraph, eigenvalues, variable = found.digraph, found.eigenvalues, str(found.variable)
    characteristic = Factored(found.characteristic_factors, variable)
    minimal = Factored(found.minimal_factors, variable)
    sigma = Table(["k", "σₖ"], [[str(k), x] for k, x in enumerate(found.exact_sigma)], "rl")

    def blocks() -> list[Block]:
        shown: list[Block] = [say("The characteristic polynomial of L is ", characteristic, ".")]
        if minimal == characteristic:
            shown.append(say("That is its minimal polynomial too."))
        else:
            shown.append(say("The minimal polynomial is ", minimal, "."))
        if eigenvalues is not None:
            shown += [_table(eigenvalues), *_conclusions(found, eigenvalues)]
        lead = say("The total weight σₖ of the out-forests with k arcs:")
        return [*shown, lead, sigma, *validity(digraph)]

    def data() -> dict[str, object]:
        return about(digraph) | {
            "characteristic": plain(characteristic),
            "minimal": plain(minimal),
            "sigma": list(map(text, found.exact_sigma)),
            "rate": None if found.rate is None else f"{found.rate:f}",
            "eigenvalues": eigenvalues and list(map(_for_programs, eigenvalues)),
        }

    def tables() -> list[Block]:
        polynomials = Table(["characteristic", "minimal"], [[characteristic, minimal]], "")
        others: list[Block] = [polynomials, Table(["k", "sigma"], sigma.rows, "")]
        if eigenvalues is None:
            return others
        items = list(map(_for_programs, eigenvalues))
        rows = [["" if x is None else str(x) for x in item.values()] for item in items]
        return [Table(list(items[0]), rows, ""), *others]

    notes = [*continuous_caveats(digraph), *([_IN_GENERAL] if digraph.symbols else [])]
    return with_notes(View(blocks, data, tables), notes)


def _for_programs(each: Eigenvalue) -> dict[str, object]:
    value = each.value
    written = text(value) if isinstance(value, Fraction) else value and str(value)
    return vars(each) | {"value": written, "re": f"{each.re:f}", "im": f"{each.im:f}"}


def _table(eigenvalues: Sequence[Eigenvalue]) -> Table:
    """A column that would say nothing new is left out."""
    columns: dict[str, list[Inline]] = {"eigenvalue": list(map(_closed_form, eigenvalues))}
    if not all(getattr(each.value, "denominator", 0) == 1 for each in eigenvalues):
        columns["real part"] = [Numeral(f"{each.re:f}") for each in eigenvalues]
    if not all(each.is_real for each in eigenvalues):
        columns["imaginary part"] = [Numeral(f"{each.im:f}") for each in eigenvalues]
    columns["multiplicity"] = [str(each.multiplicity) for each in eigenvalues]
    columns["index"] = [str(each.index) for each in eigenvalues]
    if any(each.index > 1 for each in eigenvalues):
        columns["eigenvectors"] = [str(each.geometric_multiplicity) for each in eigenvalues]
    rows = list(zip(*columns.values(), strict=True))
    return Table(list(columns), rows, "l" + "r" * (len(columns) - 1))


def _closed_form(each: Eigenvalue) -> Inline:
    if each.value is None:
        return "no short form"
    return each.value if isinstance(each.value, Fraction) else Formula(each.value)


def _conclusions(found: Spectrum, eigenvalues: Sequence[Eigenvalue]) -> list[Block]:
    if (slowest := found.slowest) is None:
        return [say("There are no arcs, so nobody moves, and there is no rate of convergence.")]
    diagonal = "L is diagonalizable, since every index is 1."
    if any(each.index > 1 for each in eigenvalues):
        diagonal = "L is not diagonalizable, since an index is above 1."
    rate: list[Inline] = ["about ", Numeral(f"{slowest.re:f}")]
    # Only then is it certain that no other real part lies a trifle below this one.
    value, alike = slowest.value, [each.re for each in eigenvalues].count(slowest.re)
    if isinstance(value, Fraction):
        rate = [value] if alike == 1 else rate
    elif value is not None and not slowest.is_real and alike == 2:  # with its conjugate
        rate = [exact(value.as_real_imag()[0])]
    lead = "The rate of convergence, the least real part of an eigenvalue other than 0, is "
    return [say(diagonal), say(lead, *rate, ".")]
