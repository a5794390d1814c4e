"""`forestry draw`, as it is typed."""

import pytest


def test_it_says_what_it_wrote(run):
    result = run("draw example.csv -o g.svg --forests")
    assert result.code == 0
    assert "wrote g.svg" in result.err


def test_a_dot_file_reads_back_as_the_same_digraph(run):
    assert run("draw example.csv -o g.dot").code == 0
    again = run("matrix g.dot --of L")
    assert again.out == run("matrix example.csv --of L").out
    assert "note:" not in again.err


def test_forests_do_not_go_into_a_dot_file(run):
    result = run("draw example.csv -o g.dot --forests")
    assert result.code == 2
    assert "draw the forests as .svg" in result.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--root 1", "--root goes with --forests"),
        ("--columns 2", "--columns goes with --forests"),
        ("--forests --columns 0", "the number of columns is 0"),
        ("--forests --root 9", "--root: no vertex is labelled '9'"),
        ("--forests --root 6", "a root of no maximum out-forest; use one of 1, 2, 3, 4, 5"),
        ("--forests --root 1 --chain --rates", "'1' is in no closed class"),
        ("--forests --root 6 --arcs 5", "no forest in which '6' is a root has more than 4 arcs"),
    ],
)
def test_options_that_draw_nothing_are_refused(run, options, message):
    result = run(f"draw example.csv -o g.svg {options}")
    assert (result.code, message in result.err) == (2, True), result.err


@pytest.mark.parametrize("format", ["svg", "png", "pdf", "tex"])
def test_a_plain_sheet_leaves_it_to_a_note_to_say_what_is_left_out(run, format):
    result = run(f"draw example.csv -o g.{format} --forests --root 5 --columns 3 --first 3 --plain")
    assert result.code == 0
    assert "The first 3 of 16 maximum out-forests in which 5 is a root; 13 left out." in result.err
