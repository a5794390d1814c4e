"""The cases of a test: each model in each format, exactly and rounded."""

import pytest

FOR_PEOPLE = ("text", "markdown", "latex")
OF_COMMANDS = (*FOR_PEOPLE, "csv", "json")
ALL = (*OF_COMMANDS, "html")


def each(models, formats=ALL, *, rounded=True):
    """Every other case is also rounded, except with symbols, or in HTML from the library."""
    cases = []
    for m, format in enumerate(formats):
        for k, (name, model) in enumerate(models.items()):
            cases.append(pytest.param(model, format, None, id=f"{name}, {format}"))
            if rounded and format != "html" and not model.symbols and (k + m) % 2 == 0:
                digits = (3, 0, 7, 2)[k % 4]
                cases.append(pytest.param(model, format, digits, id=f"{name}, {format}, rounded"))
    return pytest.mark.parametrize(("model", "format", "digits"), cases)


def typed(vector):
    return ",".join(f"{label}={x}" for label, x in vector.items())
