"""`forestry report`, as it is typed."""


def test_it_says_the_verdict(run):
    result = run("report example.csv -o r.html --x0 0,6,3,9,10,*,*")
    assert result.code == 0
    assert "verdict: holds" in result.err


def test_a_pdf_without_pdflatex_is_bad_input(run, monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = run("report example.csv -o r.pdf")
    assert result.code == 2
    assert "a PDF needs pdflatex" in result.err
