"""Values in the place of symbols, asked for in the ways that sympy's `subs` takes."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from forestry.errors import InputError, located, quoted
from forestry.exact.parsing import is_name
from forestry.exact.symbolic import Symbolic
from forestry.exact.values import Exact, exact, text, to_sympy

# A symbol or its name, a mapping from such to values, or pairs of the two.
Replacements: TypeAlias = Any


def substitution(old: Replacements, new: object = None) -> Callable[[Exact], Exact]:
    """Return the function that puts the values in. sympy never sees a user's text."""
    values = {}
    for symbol, value in _pairs(old, new):
        if not is_name(name := str(symbol)):
            raise InputError(f"{quoted(name)} is not a symbol; replace single symbols, such as p")
        with located(f"the value of {name}"):
            values[name] = to_sympy(exact(value))

    def put(entry: Exact) -> Exact:
        if not isinstance(entry, Symbolic):
            return entry
        formula = to_sympy(entry)
        rules = {s: values[s.name] for s in formula.free_symbols if s.name in values}
        upper, lower = (exact(part.xreplace(rules)) for part in formula.as_numer_denom())
        if not lower:
            raise InputError(f"{quoted(text(entry))} divides by 0 at these values; choose others")
        return upper / lower

    return put


def _pairs(old: Replacements, new: object) -> Iterable[tuple[object, object]]:
    if new is not None:
        return [(old, new)]
    try:
        return (old if isinstance(old, Mapping) else dict(old)).items()
    except (TypeError, ValueError):
        raise InputError('give a symbol and its value, or a dict such as {"p": 0.5}') from None
