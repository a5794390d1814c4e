"""An output, held against what it must say.

A test takes each sentence and table off the page in turn, and nothing may be left at the end. So
what is said without cause fails a test, as does what is missing.
"""

import json
import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import forestry
from tests.readback.formats import READERS
from tests.readback.formulas import POINT, value

_WEIGHT = {None: "arc's weight", "discrete": "transition's probability", "continuous": "rate"}


class Exactly(NamedTuple):
    """A value that --digits does not round."""

    value: Fraction


class WithDecimal(NamedTuple):
    """A fraction that has its decimal beside it, or `alone` in its place."""

    value: Fraction
    alone: bool = False


class Near(NamedTuple):
    """A decimal with so many places, less than one unit in the last of them from the value."""

    value: Fraction
    places: int


def listed(labels, most=12):
    rest = f", … ({len(labels)} in all)" if len(labels) > most else ""
    return ", ".join(labels[:most]) + rest


def braced(labels, most=12):
    return "{" + listed(labels, most) + "}"


def counted(count, one, many=None):
    return f"1 {one}" if count == 1 else f"{int(count):,} {many or one + 's'}"


class Page:
    def __init__(self, written, format, digits=None, symbols=()):
        self.format, self.digits, self.symbols = format, digits, symbols
        self.names = {name: POINT[name] for name in symbols}
        self.unused, self.blocks = set(), []
        if format == "json":
            self.data = json.loads(written)
            return
        for block in READERS[format](written):
            if not isinstance(block, str):
                self.blocks.append(block)
            elif definition := re.fullmatch(r"([Df](?:_\w+)?) = (.*)", block):
                self._define(*definition.groups())
            elif self.blocks and isinstance(self.blocks[-1], str):
                self.blocks[-1] += " " + block
            else:
                self.blocks.append(block)

    def _define(self, name, formula):
        assert name not in self.names, f"{name} has two meanings"
        self.names[name] = value(formula, self.names)
        self.unused.add(name)

    def defines(self, name):
        self.unused.discard(name)
        return self.names[name]

    def ends(self):
        assert not self.blocks, "more is said than was expected"
        assert not self.unused, "a name is defined and never used"

    def value(self, text):
        self.unused -= set(re.findall(r"\w+", text))
        return value(text, self.names)

    def agree(self, found, expected):
        """What was read is as expected, all through its lists and dicts. A function is a check."""
        match expected:
            case Exactly(x):
                assert self.value(found) == x
            case Near(x, places):
                assert len(found.partition(".")[2]) == places
                assert abs(Fraction(found) - x) < Fraction(1, 10**places)
            case WithDecimal(x) | (Fraction() as x) if self.digits is not None:
                assert len(found.partition(".")[2]) == self.digits
                assert Fraction(found) == round(x, self.digits)
            case WithDecimal():
                self._with_decimal(found, *expected)
            case Fraction() if self.symbols or self.format not in ("json", "csv"):
                assert self.value(found) == expected
            case Fraction():
                assert found == str(expected)
            case dict():
                assert found.keys() == expected.keys()
                for key in expected:
                    self.agree(found[key], expected[key])
            case list():
                assert isinstance(found, list)
                for pair in zip(found, expected, strict=True):
                    self.agree(*pair)
            case _ if callable(expected):
                expected(found)
            case _:
                assert (found, type(found)) == (expected, type(expected))

    def _with_decimal(self, found, x, alone):
        exact, sign, decimal = re.fullmatch(r"(.*?) ?(?:([=≈]) (\S+))?", found).groups()
        if not self.symbols:
            is_whole = x.denominator == 1
            assert (bool(exact), bool(sign)) == (is_whole or not alone, not is_whole), found
        if exact:
            assert self.value(exact) == x
        if sign:
            unit = Fraction(10) ** Decimal(decimal).as_tuple().exponent
            assert abs(Fraction(decimal) - x) <= unit / 2
            assert (sign == "=") == (Fraction(decimal) == x)
            assert sign == "=" or len(decimal) >= 6

    def takes(self, pattern):
        """The match of the pattern with the next words, which are then taken off, or None."""
        if not self.blocks or not isinstance(self.blocks[0], str):
            return None
        if found := re.match(f"{pattern}(?: |$)", self.blocks[0]):
            rest = self.blocks.pop(0)[found.end() :]
            self.blocks[:0] = [rest] if rest else []
        return found

    def says(self, sentence, *values):
        """The sentence comes next, with the values in the places of its @ signs. CSV has none."""
        if self.format != "csv":
            found = self.takes(re.escape(sentence).replace("@", "(.+?)"))
            assert found, f"expected {sentence!r}, and found {self.blocks[:1]}"
            self.agree(list(found.groups()), list(values))

    def rows(self, header):
        """Of the next table. Only Markdown and CSV must show this header."""
        rows = self.blocks.pop(0)
        if self.format in ("markdown", "csv"):
            assert rows.pop(0) == header
        return rows

    def cells(self, *keys):
        """The next table, with all its parts, as {heading: {key: cell}}."""
        columns, n = {}, len(keys)
        assert self.blocks[0][0][:n] == list(keys), f"expected a table, and found {self.blocks[0]}"
        while self.blocks and self.blocks[0][0][:n] == list(keys):
            header, *rows = self.blocks.pop(0)
            for j in range(n, len(header)):
                column = columns.setdefault(header[j] or header[j - 1], {})
                for row in rows:
                    key = row[0] if n == 1 else tuple(row[:n])
                    if header[j]:
                        assert key not in column, f"{key} has two rows"
                        is_repeated = row[j].startswith("as for ")
                        column[key] = (
                            column[row[j].removeprefix("as for ")] if is_repeated else row[j]
                        )
                    else:  # the decimals of the column before
                        column[key] = f"{column[key]} {row[j]}".strip()
            if self.format == "csv":
                break
        return columns

    def entries(self, corner):
        return {(i, j): x for j, column in self.cells(corner).items() for i, x in column.items()}

    def has_table(self, keys, columns):
        self.agree(self.cells(*keys), columns)

    def matrix(self, name, rows, columns):
        """The next matrix by (row, column), in whichever form it has."""
        return self._in_parts(name) or self._by_rows(name, rows, columns) or self._whole(name)

    def has_matrix(self, name, expected, over=1):
        """name = expected/over. CSV has the numerators alone."""
        if self.format == "csv":
            found = self.entries("")
        elif over != 1 and (factor := self.takes(f"{re.escape(name)} = (.*) ×")):
            assert self.value(factor[1]) == 1 / over
            found = self.entries("")
        else:
            found = self.matrix(name, *map(set, zip(*expected, strict=True)))
            if over != 1:
                found = {pair: self._numerator(x, over) for pair, x in found.items()}
        self.agree(found, expected)

    def _numerator(self, cell, over):
        if cell == "0":
            return cell
        numerator, _, name = cell.rpartition("/")
        assert self.defines(name) == over
        return f"({cell})*{name}" if self.digits is None else numerator.strip("()")

    def _whole(self, name):
        says_so = self.takes(f"{re.escape(name)}, with named denominators:")
        found, names = self.entries(name), self.names.keys() - set(self.symbols)
        assert bool(says_so) == any(x.rpartition("/")[2] in names for x in found.values())
        return found

    def _in_parts(self, name):
        found, numbers = {}, []
        while lead := self.takes(rf"{re.escape(name)}, part (\d+) of (\d+):"):
            numbers.append((int(lead[1]), int(lead[2])))
            part = self.entries(name)
            assert not found.keys() & part.keys()
            found |= part
        assert numbers == [(k + 1, len(numbers)) for k in range(len(numbers))]
        return found

    def _by_rows(self, name, rows, columns):
        found, zeros = {}, r"( \(other entries are 0\))?"
        while lead := self.takes(rf"{re.escape(name)}, in (?:every row|row(s?) (.+?)){zeros}:"):
            labels = lead[2].split(", ") if lead[2] else rows
            assert (len(labels) > 1) == (lead[1] != "")
            entries = dict(self.rows(["column", "entry"]))
            assert bool(lead[3]) == (entries.keys() != set(columns))
            assert not any(i in labels for i, _ in found)
            found |= {(i, j): entries.get(j, "0") for i in labels for j in {*columns, *entries}}
        return found

    def states_conditions(self, model, subject="This"):
        """A result with symbols says where it holds."""
        if model.symbols:
            lead = f"{subject} holds wherever every {_WEIGHT[model.time]} is positive"
            needs = ", ".join("@ > 0" for _ in model.doubtful)
            sentence = f"{lead}, which needs {needs}." if needs else f"{lead}."
            self.says(sentence, *[self._one_of(model.doubtful)] * len(model.doubtful))

    def _one_of(self, values, ending=""):
        """A check that takes each of the values once, in any order."""
        left = list(values)
        return lambda found: left.remove(self.value(found[: len(found) - len(ending)]))

    def has_data(self, model, **expected):
        """JSON has these keys, and those that every result about a model has."""
        expected["vertices"] = model.labels
        if model.symbols:
            expected["symbols"] = sorted(model.symbols)
            expected["conditions"] = [self._one_of(model.doubtful, " > 0")] * len(model.doubtful)
            assert all(condition.endswith(" > 0") for condition in self.data["conditions"])
        self.agree(self.data, expected)


def page_of(result, format="text", symbols=()):
    """As `export` writes the result, or as a notebook shows it."""
    written = result._repr_html_() if format == "html" else forestry.export(result, format)
    return Page(written, format, None, symbols)


def as_rows(matrix, rows, columns):
    return [[matrix[i, j] for j in columns] for i in rows]
