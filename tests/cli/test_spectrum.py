"""`forestry spectrum`, as it is typed."""

from pathlib import Path

RING = "source,target,weight\nann,bob,w\nbob,cy,w\ncy,ann,w"


def test_set_and_digits_reach_the_eigenvalues(run):
    Path("ring.csv").write_text(RING)
    data = run("spectrum ring.csv --set w=2 --digits 3 --format json").json
    parts = [(each["re"], each["im"]) for each in data["eigenvalues"]]
    assert parts == [("0.000", "0.000"), ("3.000", "-1.732"), ("3.000", "1.732")]
    assert data["rate"] == "3.000" and "notes" not in data


def test_with_symbols_there_are_polynomials_and_a_note(run):
    Path("ring.csv").write_text(RING)
    data = run("spectrum ring.csv --format json").json
    assert (data["eigenvalues"], data["rate"], data["sigma"]) == (
        None,
        None,
        ["1", "3*w", "3*w**2"],
    )
    assert "general values" in data["notes"][0]
