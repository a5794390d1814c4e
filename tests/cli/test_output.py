"""What the commands share in writing: --format and -o."""

from pathlib import Path

import pytest

from forestry.render.writers import WRITERS

X0 = "--x0 0,6,3,9,10,*,*"
PRINTING = [
    *("verify example.csv", "verify --random 2", "prove 2", "check example.csv example-J.csv"),
    *("info example.csv", "matrix example.csv", "matrix example.csv --factored"),
    *("matrix example.csv --of F", "forests example.csv", f"limit example.csv {X0}"),
    *("matrix example.csv --row 6", "matrix example.csv --column 5 --of F"),
    *(f"trajectory example.csv {X0} --components", f"degroot example.csv {X0}"),
    "chain example.csv --normalize --passage --visits --flux --start 1 --steps 2",
    *("verify example.csv --chain --rates", "forests example.csv --chain --rates"),
    *("spectrum example.csv", "matrix example.csv --of resolvent", "forests example.csv --arcs 1"),
]


@pytest.mark.parametrize("format", WRITERS)
@pytest.mark.parametrize("line", PRINTING)
def test_a_file_gets_what_the_screen_gets(run, line, format):
    run("matrix example.csv -o example-J.csv")
    shown, saved = run(f"{line} --format {format}"), run(f"{line} --format {format} -o out")
    assert (shown.code, saved.code, saved.out) == (0, 0, "")
    assert Path("out").read_text(encoding="utf-8") == shown.out != ""


@pytest.mark.parametrize(
    "line",
    [
        "info example.csv -o example.csv",
        "draw example.csv -o link.svg",
        "limit example.csv --x0 x0.svg -o ./x0.svg",
        "degroot example.csv --x0 x0.svg --plot x0.svg",
    ],
)
def test_an_input_is_never_overwritten(run, line):
    Path("x0.svg").write_text("1,2,3,4,5,6,7")
    Path("link.svg").symlink_to("example.csv")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run(line)
    assert (result.code, "this is the input too" in result.err) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
