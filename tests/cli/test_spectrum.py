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


def test_roots_without_a_short_form_have_decimals_alone(run):
    Path("ring.csv").write_text("source,target,weight\na,b,1\nb,c,2\nc,d,3\nd,a,5")
    values = [each["value"] for each in run("spectrum ring.csv --format json").json["eigenvalues"]]
    assert values == ["0", None, None, None]
    assert run("spectrum ring.csv --format csv").out.splitlines()[2].startswith(",")
    shown = " ".join(run("spectrum ring.csv --digits 2").out.split())
    assert shown.count("no short form") == 3 and "other than 0, is about " in shown
    assert "eigenvectors" not in shown


def test_a_surd_is_written_out_and_whole_eigenvalues_need_no_decimals(run):
    Path("ring.csv").write_text(RING)
    found = run("spectrum ring.csv --set w=2 --format json").json["eigenvalues"]
    assert found[1]["value"] == "3 - sqrt(3)*I"
    assert "real part" in run("spectrum ring.csv --set w=2").out
    assert "real part  " not in run("spectrum example.csv").out
    assert run("spectrum ring.csv --format csv").out.startswith("characteristic,minimal,note\n")
