"""An exact verifier of Chebotarev and Agaev's forest consensus theorem.

Agents who follow x′ = −Lx on a weighted digraph end at J̄·x(0), where J̄ comes from the digraph's
maximum out-forests and is the eigenprojection of L.

>>> import forestry
>>> g = forestry.Digraph.from_arcs([(1, 2, 1), (2, 1, 2), (2, 3, "1/2")])
>>> forestry.forest_matrix(g) == forestry.eigenprojection(g.laplacian())
True
>>> forestry.limit(g, [0, 6, 3])[3]
Fraction(4, 1)

The names in `__all__` are a promise, and all else is internal. `__init__.pyi` lists them. Each is
loaded when it is first used, since some need sympy or matplotlib, which are slow to import.
"""

import lazy_loader

from forestry.notebook import Typeset

__version__ = "1.1.0"

__getattr__, _, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


@Typeset.shown_by
def _as_html(result: object) -> str | None:
    from forestry.render.notebook import as_html

    return as_html(result)
