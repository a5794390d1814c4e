"""The forests of a report, with the notes on them and the buttons that choose among them."""

import re
from fractions import Fraction

from tests.readback.handouts.diagrams import Diagram, check_forests, count_of_forests
from tests.readback.handouts.pages import Choice, Spare
from tests.readback.handouts.pictures import Picture
from tests.readback.handouts.typeset import evaluated, shows

MOST_PANELS, MOST_ON_REQUEST = 64, 200


def check_gallery(page, model, above, *, has_buttons):
    oracle, panels = model.oracle, page.all(Picture)
    spare = [block.picture for block in page.all(Spare)]
    forests = check_forests(panels + spare, model, above)
    assert count_of_forests(model) in page.text and "Roots are dark." in page.text
    if any(above.arrows.values()):
        is_small = not any(Diagram(panels[0], above).arrows.values())
        assert ("stands where it does in the first figure" in page.text) == is_small

    if oracle.forest_count <= MOST_PANELS:
        assert len(panels) == oracle.forest_count and "Here are" not in page.text
    else:
        _check_sample(page, model, forests[: len(panels)])
    assert ("left out are then shown too" in page.text) == bool(spare)
    for words in page.text.split("For instance: ")[1:]:
        lit = [int(k) - 1 for k in re.search(r"No\. ([\d, ]+)\.", words)[1].split(", ")]
        _check_explanation(words, lit, model, forests)
        assert 0 < len(lit) < len(forests) == oracle.forest_count
    if has_buttons:
        assert (len(forests) == oracle.forest_count) == (oracle.forest_count <= MOST_ON_REQUEST)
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
    hint = "".join(re.findall(r"Choose (a[^.]*?) to see its", page.text))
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
    root = "a state" if model.time else "a root"
    assert (root in hint, "an ending" in hint) == (bool(roots), bool(endings))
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
    noun = "tree" if model.time and len(oracle.classes) == 1 else "forest"
    assert words.startswith(f"There is no {noun} ") == (share == 0)
    if share:
        _check_sum(words, noun, {k + 1: forests[k][0] for k in lit}, share * oracle.f)
        _check_meaning(words, i, share, oracle.f)
    return i, K


def _check_sum(words, noun, weights, total):
    numbers, terms = ", ".join(map(str, weights)), list(map(str, weights.values()))
    if rest := total - sum(weights.values()):
        numbers += ", and others that are not shown"
        terms.append(f"{rest} (the others)")
    assert words.startswith(f"The {noun}s " if terms[1:] else f"The only {noun} ")
    added = f"They weigh {' + '.join(terms)} = {total}" if terms[1:] else f"It weighs {total}"
    said = re.sub(r"\(([\d/]+)\)", r"\1", words).partition(f" No. {numbers}. ")[2]
    assert said.startswith((f"{added}.", "The sum of the weights is too long to print."))


def _check_meaning(words, state, share, f):
    if "Out of" in words:
        assert f" Out of {f} in all, that is a share of {share}." in words
    if "numerator" in words:
        assert f" That is the numerator of {state}" in words
    if found := re.search(r"which is (\S+), times the factor (\S+),", words):
        assert Fraction(found[1]) * Fraction(found[2]) == share * f != Fraction(found[1])
