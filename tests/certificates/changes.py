"""Models with no symmetry, and every way to change one thing in their evidence."""

from dataclasses import replace
from fractions import Fraction

from forestry import Chain, Digraph
from forestry.certificates.evidence import evidence_for

AWKWARD = ['say "hi"', "it's", "two\nlines", "two\\nlines", "*) (*", "back\\", '"""', "Zoé 😀", ""]
AWKWARD += ["\x1b[2J\r\0", "\udc80\u202e", "-h", "{0}", "# coding: rot13"]
AWKWARD_DIGRAPH = Digraph.from_arcs(
    (u, v, k + 1) for k, (u, v) in enumerate(zip(AWKWARD, AWKWARD[1:] + AWKWARD[:1], strict=True))
)

# Each arc here bears on J̄. There are two basic bicomponents, and x and y lie outside them.
_STEPS = "a>b:1/2 b>a:1/3 c>d:1/5 d>e:2/7 e>c:3/4 x>a:1/4 x>y:2/5 y>x:1/6 y>d:1/2"
STEPS = [(step[0], step[2], Fraction(step[4:])) for step in _STEPS.split()]
LOOPS = [(v, v, 1 - sum(w for u, _, w in STEPS if u == v)) for v in "abcdexy"]
MODELS = {
    "influence": Digraph.from_arcs([(v, u, w) for u, v, w in STEPS], "abcdexy"),
    "probabilities": Chain.from_transitions(STEPS + LOOPS),
    "rates": Chain.from_transitions(STEPS, rates=True),
}


def changed(reading):
    """Yield a name, and the model's evidence with one change that makes it unsound."""
    evidence = evidence_for(MODELS[reading])

    def spliced(field, k, *items):
        given = getattr(evidence, field)
        name = f"{field}: {given[k : k + 1]} becomes {items}"
        return name, replace(evidence, **{field: [*given[:k], *items, *given[k + 1 :]]})

    for field in ("A", "H", "Pi"):
        for k, (i, j, x) in enumerate(getattr(evidence, field)):
            yield spliced(field, k, (i, j, x + Fraction(1, 10**20)))
            yield spliced(field, k, (i, j, -x))
            yield spliced(field, k)
    for k, (i, j, a) in enumerate(evidence.A):
        yield spliced("A", k, (i, "nobody", a))
        yield spliced("A", k, (i, "b" if j in "cde" else "e", a))
        if i != j:
            yield spliced("A", k, (j, i, a))
    yield spliced("A", len(evidence.A), ("a", "c", Fraction(1)))
    yield spliced("A", len(evidence.A), ("a", "c", Fraction(0)))
    yield spliced("H", len(evidence.H), ("nobody", "a", Fraction(1)))
    yield spliced("Pi", len(evidence.Pi), ("a", "nobody", Fraction(1)))
    arcs = {(i, j) for i, j, _ in evidence.A if i != j}
    for k, (child, _) in enumerate(evidence.forest):
        yield spliced("forest", k)
        for parent in [*evidence.vertices, "nobody"]:
            if (child, parent) not in arcs:
                yield spliced("forest", k, (child, parent))
    yield spliced("forest", len(evidence.forest), ("a", "b"))
    cycle = [arc for arc in evidence.forest if arc[0] not in "xy"] + [("x", "y"), ("y", "x")]
    yield "a cycle, with the same roots", replace(evidence, forest=cycle)
    for k, vertex in enumerate(evidence.vertices):
        yield spliced("vertices", k)
        yield spliced("vertices", k, vertex, vertex)
    yield spliced("vertices", len(evidence.vertices), "somebody")
