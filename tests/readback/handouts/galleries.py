"""The forests of a report, with the notes on them and the buttons that light them up."""

import re
from fractions import Fraction

from tests.readback.handouts.diagrams import Diagram, check_forests, count_of_forests
from tests.readback.handouts.pages import Choice
from tests.readback.handouts.pictures import Picture
from tests.readback.handouts.typeset import evaluated, shows

MOST_PANELS = 64


def check_gallery(page, model, above, *, has_buttons):
    oracle, panels = model.oracle, page.all(Picture)
    forests = check_forests(panels, model, above)
    assert count_of_forests(model) in page.text and "Roots are dark." in page.text
    if any(above.arrows.values()):
        is_small = not any(Diagram(panels[0], above).arrows.values())
        assert ("stands where it does in the figure above" in page.text) == is_small

    if oracle.forest_count <= MOST_PANELS:
        assert len(forests) == oracle.forest_count and "Here are" not in page.text
    else:
        _check_sample(page, model, forests)
    for instance in page.text.split("For instance")[1:]:
        numbers, words = re.match(r", take No\. ([\d, ]+)\. (.*)", instance).groups()
        lit = [int(number) - 1 for number in numbers.split(", ")]
        _check_explanation(words, lit, model, forests)
        assert 0 < len(lit) < len(forests) == oracle.forest_count
    if has_buttons:
        _check_choices(page, model, forests)


def _check_sample(page, model, forests):
    oracle = model.oracle
    assert page.find(r"Here are (\d+), chosen so that each possible root") == str(len(forests))
    roots = {v for _, root in forests for v in root.values()}
    assert roots == set().union(*oracle.classes)
    shares = {"number": len(forests) / oracle.forest_count}
    if not model.symbols:
        shares["weight"] = sum(weight for weight, _ in forests) / oracle.f
    said = re.findall(r"(less than |about |)([\d.]+)% of their (\w+)", page.text)
    assert [of for _, _, of in said] == list(shares)
    for hedge, percent, of in said:
        if hedge == "less than ":
            assert 100 * shares[of] < Fraction(percent)
        else:
            rounded = f"≈ {float(percent):.1e}"
            assert float(percent) == float(rounded[2:])
            assert shows(rounded if hedge else percent, 100 * shares[of])


def _check_choices(page, model, forests):
    oracle, choices = model.oracle, page.all(Choice)
    asked = [_check_explanation(x.explanation, x.lit, model, forests) for x in choices]
    assert len({*asked}) == len(asked)
    hint = "".join(re.findall(r"Point at (.*?), or reach it", page.text))
    if any(choice.place for choice in choices):
        assert hint == "an entry of J̄" and not model.time and len(asked) == len(oracle.J)
        for choice, (i, [j]) in zip(choices, asked, strict=True):
            name, _, entry = choice.name.partition(": ")
            assert (choice.place, name) == ((i, j), f"Entry ({i}, {j})")
            assert evaluated(entry) == evaluated(choice.shown) == oracle.J[i, j]
        return

    roots = {(j, frozenset([j])) for K in oracle.classes for j in K if len(K) > 1 or not model.time}
    endings = {place for place, x in oracle.absorption.items() if 0 < x < 1 and model.time}
    assert set(asked) == roots | endings
    assert ("a root" in hint, "an ending" in hint) == (bool(roots), bool(endings))
    for choice, (i, K) in zip(choices, asked, strict=True):
        if (i, K) in roots:
            name = f"Root {i}" if model.time else f"Root {i}. Entry ({i}, {i}) of J̄"
            assert (choice.name, choice.shown) == (name, i)
        else:
            end = choice.shown.removeprefix(f"{i} → ")
            assert choice.name == f"From {i} to {end}" and set(re.findall(r"\w+", end)) == K


def _check_explanation(words, lit, model, forests):
    """Return the vertex and the roots that the words speak of."""
    oracle = model.oracle
    where = r"in which (\w+) (?:is a root|is the root of (\w+)|leads to (\{.*?\}|\w+))"
    first, second, end = re.search(where, words).groups()
    i, K = second or first, frozenset(re.findall(r"\w+", end or first))
    assert second != first
    share = sum(oracle.J[i, j] for j in K)
    assert lit == [k for k, (_, root) in enumerate(forests) if root[i] in K]
    assert words.startswith("There is no forest") == (share == 0)
    if share and "are lit, as far as they are shown" not in words:
        terms = [str(forests[k][0]) for k in lit]
        if rest := share * oracle.f - sum(forests[k][0] for k in lit):
            terms.append(f"{rest} (forests not shown)")
        total = " + ".join(terms) + (f" = {share * oracle.f}" if terms[1:] or rest else "")
        assert f" weigh {total}, out of {oracle.f} in all. That share is {share}." in words
    return i, K
