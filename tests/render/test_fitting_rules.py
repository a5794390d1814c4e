"""Each rule of the fitting at its very limit, on a line and a page that are made small for it."""

from fractions import Fraction

import pytest

from forestry.exact.printing import Quotient
from forestry.model.labels import Labels
from forestry.model.matrix import LabelledMatrix, sparse
from forestry.render.document import Definition, Equation, Over, Paragraph, Table, plain
from forestry.render.fitting.denominators import Names
from forestry.render.fitting.forms import fits, fitted
from forestry.render.fitting.measure import PAPER, TEXT, Measure, pieces


def equation(rows, labels="abc", denominator=1):
    rows = [list(map(Fraction, row)) for row in rows]
    down, across = Labels(labels[: len(rows)]), Labels("xyz"[: len(rows[0])])
    return Equation("M", LabelledMatrix(sparse(rows), down, across), Fraction(denominator))


def of_width(width):
    return Fraction(10 ** (width - 1))


def table(header, *rows, **options):
    return Table(header, list(rows), "l" * len(header), **options)


def sentences(blocks):
    return ["".join(map(plain, block.parts)) for block in blocks if isinstance(block, Paragraph)]


def test_a_cell_may_be_as_wide_as_the_widest_and_no_wider():
    assert Measure(100, 10).has_room([1, 10]) and not Measure(100, 10).has_room([1, 11])


def test_in_text_the_factor_needs_a_line_of_its_own_unless_it_is_1():
    assert fits(equation([[2]], denominator=of_width(22)), Measure(30, 30))
    assert not fits(equation([[2]], denominator=of_width(23)), Measure(30, 30))
    assert fits(equation([[2]]), Measure(6, 6))


def test_a_float_stays_a_fraction_in_text_alone():
    shown = equation([[Fraction("0.3333333333333333")]])
    assert fits(shown, TEXT) and not fits(shown, PAPER)


@pytest.mark.parametrize(
    ("width", "keys", "is_cited"), [(10, 1, False), (11, 1, True), (11, 2, False)]
)
def test_a_long_value_is_cited_by_the_one_key_of_its_row(width, keys, is_cited):
    rows = ([key, "n" * 30, of_width(width)] for key in "ab")
    *_, last = fitted([table(["k", "name", "v"], *rows, keys=keys)], Measure(100, 20))
    assert (last.rows[1][-1] == "as for a") == is_cited


def test_a_table_of_one_wide_column_is_kept():
    [shown] = fitted([table(["k"], ["n" * 30])], Measure(20, 20))
    assert shown.rows == [["n" * 30]] and shown.widths == [18]


def test_two_equal_rows_are_given_once():
    row = [of_width(25), of_width(26)]
    assert sentences(fitted([equation([row, row])], Measure(40, 40))) == ["M, in every row:"]


def test_two_columns_go_by_rows_if_a_part_would_be_broken():
    shown = equation([[of_width(15), 1], [2, of_width(15)]], ["é é", "b"])
    assert sentences(fitted([shown], Measure(40, 12))) == ['M, in row "é é":', "M, in row b:"]


@pytest.mark.parametrize("headed", [True, False])
def test_a_table_without_rows_is_one_part(headed):
    [shown] = fitted([table(["k", "v"], headed=headed)], TEXT)
    assert (shown.header, shown.rows) == (["k", "v"], [])


def test_a_page_takes_at_least_one_row_and_broken_cells_run_on():
    page = Measure(30, 30, page=1)
    assert len(fitted([table(["k", "v"], ["a", "1"], ["b", "2"])], page)) == 2
    assert len(fitted([table(["k", "v"], ["a", "1" * 40], ["b", "2"])], page)) == 1


@pytest.mark.parametrize("more", [[], ["w"]])
def test_a_column_without_a_heading_stays_with_the_one_before(more):
    header = ["k", "u", "v", "", *more]
    cells = ["a", "1" * 2, "2" * 12, "3" * 9, *more]
    first, second, *_ = fitted([table(header, cells)], Measure(28, 28))
    assert (first.header, second.header[:3]) == (["k", "u"], ["k", "v", ""])


@pytest.mark.parametrize(("count", "is_fixed"), [(1_999, False), (2_000, True)])
def test_a_stream_gets_fixed_widths_if_not_all_of_it_was_measured(count, is_fixed):
    [shown] = fitted([Table(["k", "v"], iter([["a", "1"]] * count), "ll")], TEXT)
    assert (shown.widths is not None) == is_fixed


def test_no_column_is_narrowed_below_twelve():
    rows = iter([["a" * 12, "b" * 12, "c" * 30]])
    [shown] = fitted([Table(["k", "u", "v"], rows, "lll")], Measure(30, 30))
    assert shown.widths == [12, 12, 12]


def test_a_denominator_that_has_a_name_is_named_even_where_it_stands_once():
    f = Fraction(10**20 + 39)
    assert Names([Definition("f", f)]).shortened([[2 / f]]) == [[Over(Fraction(2), "f")]]
    assert Names([]).shortened([[2 / f]]) == [[2 / f]]


def test_a_formula_is_cut_only_if_it_is_too_long():
    assert pieces(Quotient("12", "34"), 5) == [["12", "/", "34"]]
    assert pieces(Quotient("12", "34"), 4) == [["12", "/"], ["34"]]


def test_a_number_is_cut_into_groups_that_leave_room_for_its_sign():
    assert pieces(["-", "1234567"], 4) == [["-", "123"], ["4567"]]
    assert pieces(["-", "12"], 1) == [["-", "1"], ["2"]]


def test_a_name_or_a_huge_number_stays_whole():
    assert pieces("a_long_name", 4) == [["a_long_name"]]
    assert [len(pieces("7" * length, 1_000)) for length in (2_000, 2_001)] == [2, 1]
