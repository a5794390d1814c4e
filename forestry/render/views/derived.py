"""What `forestry matrix` says of Q_k, the resolvent, the group inverse and P."""

from forestry.exact.counts import counted
from forestry.exact.signs import evident_sign
from forestry.exact.symbolic import Symbolic, natural_order
from forestry.exact.values import Exact, text
from forestry.forests.sizes import most_arcs
from forestry.model.derived import DerivedMatrix, OutForestMatrix, Perron, Resolvent
from forestry.render.digits import EXACT, Digits
from forestry.render.document import Block, Equation, Paragraph, View, say
from forestry.render.views.matrix import WHOLE, Part
from forestry.render.views.phrases import about, validity, with_notes


def derived_view(matrix: DerivedMatrix, part: Part = WHOLE, digits: Digits = EXACT) -> View:
    """Show the matrix or a part of it. α and τ are never rounded, as they say what was asked."""
    digraph, shown = matrix.digraph, matrix.part(*part)
    sentence, keys = _description(matrix, digits)

    def blocks() -> list[Block]:
        equation = Equation(part.name(matrix.name, shown), shown, digits=digits)
        return [equation, sentence, *validity(digraph)]

    def data() -> dict[str, object]:
        return about(digraph) | keys | {"matrix": digits.rows(shown)}

    # A matrix in CSV must read back, so it gets no column for the notes.
    notes = (*digraph.caveats, *matrix.caveats)
    return with_notes(View(blocks, data), notes)._replace(tables=blocks)


def _description(matrix: DerivedMatrix, digits: Digits) -> tuple[Paragraph, dict[str, object]]:
    """Return a sentence that says which matrix this is, and the same as keys for JSON."""
    match matrix:
        case OutForestMatrix(arcs=k, exact_sigma=sigma):
            name, most = matrix.name.replace("Q", "σ"), most_arcs(matrix.digraph)
            sentence = say(
                f"The out-forests with {counted(k, 'arc')} have the total weight {name} = ",
                sigma if isinstance(sigma, Symbolic) else digits.cell(sigma),
                "." if k <= most else f", since none has more than {counted(most, 'arc')}.",
            )
            total = (EXACT if isinstance(sigma, Symbolic) else digits).text(sigma)
            return sentence, {"of": "Q", "arcs": k, "sigma": total}
        case Resolvent(exact_alpha=alpha):
            is_doubtful = evident_sign(alpha) is None
            ending = ", which must be positive." if is_doubtful else "."
            if text(alpha) == "alpha":
                ending = ", which stands for any number of at least 0."
            sentence = say("Here α = ", alpha, ending)
            return sentence, _symbols(matrix, alpha) | {"of": "resolvent", "alpha": text(alpha)}
        case Perron(exact_tau=tau):
            sentence = say("P = I − τL, with τ = ", tau, ".")
            return sentence, _symbols(matrix, tau) | {"of": "P", "tau": text(tau)}
    return say("L# is the group inverse of L."), {"of": "group-inverse"}


def _symbols(matrix: DerivedMatrix, parameter: Exact) -> dict[str, object]:
    """Return the keys on symbols for JSON, if the parameter adds to those of the weights."""
    if not isinstance(parameter, Symbolic):
        return {}
    positive = list(matrix.digraph.doubtful_weights())
    if evident_sign(parameter) is None and parameter not in positive:
        positive.append(parameter)
    return {
        "symbols": sorted({*matrix.digraph.symbols, *parameter.names}, key=natural_order),
        "conditions": [f"{text(value)} > 0" for value in positive],
    }
