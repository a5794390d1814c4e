"""`forestry exercise`, as it is typed."""


def test_it_says_how_many_problems_it_wrote(run):
    result = run("exercise --vertices 3 --dimension 1 -o sheets")
    assert result.code == 0
    assert "1 problem" in result.err


def test_an_exam_has_a_key(run):
    result = run("exercise --vertices 4 --dimension 2 --count 2 --chain --exam -o exam")
    assert result.code == 0
    assert "2 variants in exam; start with sheet.html and key.html" in result.err
