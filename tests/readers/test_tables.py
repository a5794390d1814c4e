import gzip

import pytest

from forestry import read
from forestry.readers.text import source
from tests.samples import arcs, reading, refusal

PLAIN = "source,target,weight\nZoé,bob,0.5\nbob,cy,1250\n"

HABITS = {
    **{
        name: PLAIN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    **{repr(ending): PLAIN.replace("\n", ending) for ending in ("\r\n", "\r", ",,\n", "\n\n,,\n")},
    **{
        repr(mark): PLAIN.replace(",", mark)
        for mark in (";", "\t", "  ", " , ", ",\t", ",,", ",\xa0")
    },
    "a sep= line": "sep=|\n" + PLAIN.replace(",", "|"),
    "decomposed accents": PLAIN.replace("é", "e\u0301"),
    "German": ";;\nVon;Nach;Gewicht\nZoé;bob;0,5\nbob;cy;1.250,0\n",
    "comments": "# made by hand\n" + PLAIN + "% the end\n",
    "no header": "Zoé,bob,1/2\nbob,cy,1.25e3",
    "spaces and decimal commas": "Zoé bob 0,5\nbob cy 1250 # strong",
    "a header in a comment": "# to from weight\nbob Zoé ½\ncy bob 1250",
    "any case and order": "ID,Value,TO,From,Note\n1,50%,bob,Zoé,x\n2,1\xa0250,cy,bob,",
    "unknown headings": "ego,alter,asks\nZoé,bob,.5\nbob,cy,1250",
    "an index column": ",source,target,strength\n0,Zoé,bob,0.5\n1,bob,cy,1250",
    "repeats, loops and zeros": PLAIN.replace("1250", "1000\nbob,cy,250\ncy,cy,7\ncy,Zoé,0"),
    "a matrix": ",Zoé,bob,cy\nZoé,0,0,0\nbob,0.5,0,0\ncy,0,1250,0",
    "other columns first": "To/From,cy,Zoé,bob\nZoé,,,\nbob,,0.5,\ncy,,,1250",
    "capitals above": ",ZOÉ,BOB,CY\nZoé,0,0,0\nbob,0.5,0,0\ncy,0,1250,0",
    "no corner": "Zoé bob cy\nZoé 0 0 0\nbob 0.5 0 0\ncy 0 1250 0",
    "a fence": f"```csv\n{PLAIN}```",
    "R's row numbers": '"from" "to" "w"\n"1" "Zoé" "bob" 0.5\n"2" "bob" "cy" 1250',
    "an unnamed index": "Unnamed: 0,u,v,weight\n0,Zoé,bob,0.5\n1,bob,cy,1250",
    "R's table": '"","Var1","Var2","Freq"\n"1","Zoé","bob",0.5\n"2","bob","cy",1250',
    "numbered columns": "0,1,2\nZoé,bob,0.5\nbob,cy,1250",
    "arrows": "Zoé -> bob 0.5\nbob -> cy 1250",
    "networkx's edge list": "Zoé bob {'weight': Fraction(1, 2)}\nbob cy {'c': 'x', 'weight': 1250}",
    "labels above": "Zoé,bob,cy\n0,0,0\n0.5,0,0\n0,1250,0",
    "labels to the left": "Zoé,0,0,0\nbob,−0.5,0.5,0\ncy,0,−1250,1250",
}


@pytest.mark.parametrize("habit", HABITS)
def test_an_ordinary_file_gives_the_same_digraph_as_a_clean_one(habit):
    assert reading(HABITS[habit]) == (arcs("Zoé>bob:1/2 bob>cy:1250"), "")


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("10 2\n2 33\n7 33", {}, "10>2 2>33 7>33"),
        ("0,1,2\n1,0,3\n2,5,0", {}, "2>1 3>1:2 1>2 3>2:3 1>3:2 2>3:5"),
        ("1,2,4\n2,3,1\n3,1,2", {"as_": "arcs"}, "1>2:4 2>3 3>1:2"),
        ("1,2\n3,4", {"as_": "matrix"}, "2>1:2 1>2:3"),
        ("0,1\n0.5,0.5\n0.25,0.75", {}, "1>0:1/2 0>1:1/4"),
        ("a,b,1\nb,c,2\nc,a,3", {}, "a>b b>c:2 c>a:3"),
        ("a,b\nb,c", {}, "a>b b>c"),
        ("a,b\nb,c\nstart,end\nc,start", {}, "a>b b>c start>end c>start"),
        ("a,b,p\nb,c\nc,a\nc,d\nd,a", {}, "a>b:p b>c c>a c>d d>a"),
        ("edge_id,source,target\n0,a,b\n1,b,c", {}, "a>b b>c"),
        (",source,target,weight\n0,a,b,1\n1,b,c,2\n2,c,a,3", {}, "a>b b>c:2 c>a:3"),
        ("u,v,weight\n0,1,5\n1,0,1\n2,1,0", {}, "0>1:5 1>0 2>2"),
        ("1.000e+00 2.000e+00 5.000e-01", {}, "1>2:1/2"),
        ("A =\n\n 0 1 0\n 2 0 0\n 0 0 0", {}, "2>1 1>2:2 3>3"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    2    0", {}, "2>1 1>2:2"),
        ("V1,V2\nFALSE,TRUE\nFALSE,FALSE", {}, "2>1"),
        ("0,a\nb,0", {}, "2>1:a 1>2:b"),
        ("source,target,3\ntarget,x,1", {}, "source>target:3 target>x"),
        ("source,target\n1.0,2\n2.0,1", {}, "1>2 2>1"),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed", {}, "a>b b>a b>c"),
        ("from,to,x,y\na,b,2,3", {"weight": "Y"}, "a>b:3"),
        ("a b 1700000000", {"weight": "none"}, "a>b"),
        ("from,to,w\na,b,NA\nb,a,2", {"missing": "zero"}, "a>a b>a:2"),
        ('a,b,"1,234"', {"decimal": "point"}, "a>b:1234"),
        ('a,b,"1,234"', {"decimal": "comma"}, "a>b:1.234"),
        ("a;b;1,234", {}, "a>b:1.234"),
        ("a,b,2\nb,b,6\nb,a,3", {"normalize": True}, "a>b:1/4 b>a"),
        ("a,b,2", {"reverse": True}, "a>a b>a:2"),
        ("2,-1\n-2,1", {"reverse": True}, "2>1:2 1>2"),
        ("a,b,1-p\nb,a,2*p", {"set": {"p": 1}}, "a>a b>a:2"),
        ("a,b,x/y\nb,a,y", {"set": "y=1/4"}, "a>b:4*x b>a:1/4"),
    ],
)
def test_what_a_table_means(content, options, expected):
    assert reading(content, **options)[0] == arcs(expected)


def test_quoted_labels():
    assert reading('from,to\n"Birch, B.","a ""b""\nc"')[0].vertices == ("Birch, B.", 'a "b"\nc')


@pytest.mark.parametrize(
    ("content", "options", "warning"),
    [
        (
            "0.5,0.1\n0.5,0.9",
            {},
            "columns sum to 1 rather than the rows; for the Markov chain, add --reverse",
        ),
        (
            "from,to,p\na,a,0.8\na,b,0.2\nb,a,1",
            {},
            "as Markov transitions do; for the Markov chain, add --reverse",
        ),
        ("0.5,0.5\n0.1,0.9", {"reverse": True}, "leave --reverse out"),
        ("0.333,0.666\n0.5,0.5", {}, "sum to 0.999"),
        ("from,to,w\na,b,\nb,a,2", {}, "line 2: there is no weight, so it is 1"),
        ("from,to,w\na,b,1\nc,,", {}, "line 3: 'c' has no target"),
        ("from,to\nAnn,bob\nbob,ann", {}, "'Ann' and 'ann' are two vertices"),
        ("from,to,weight\na,b,\nb,a,", {}, "there is no weight"),
        ("0,1,2\n1,2,0\n2,1,3\n4,1,1", {}, "if it heads a matrix"),
        (",a,b,All\na,0,1,5\nb,2,0,2\nAll,2,4,0", {}, "if it holds totals"),
        ("a pp b\nb pp c", {}, "both a vertex and a symbol"),
        ("person,friend\nann,bob", {}, "if it is a header"),
    ],
)
def test_signs_of_another_meaning_are_told(content, options, warning):
    assert warning in reading(content, **options)[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no data"),
        ("source,target,weight\n", "no vertices"),
        ("1,2,4\n2,3,1\n3,1,2", "--as arcs or --as matrix"),
        ("0,1,2\n1,0\n2,5,0", "line 2: this row has 2 cells, not 3"),
        ("0.5,0.5,0\n0.2,0.8,0", "2 rows of 3 cells"),
        ("from,to,w\na,b,0,5", "line 2: this row has 4 cells under 3 headings"),
        ("a,b,0,5\nb,c,1,5", "4 columns and no header"),
        ("from,to,w\na,b,1\nc", "line 3: an arc needs a source and a target"),
        ("from,to,x,y\na,b,2,3", "could be x, y; if one is for the way back"),
        ("from,to,w\na,b,1\nb,c,-2", "line 3: weight -2 of b → c is negative"),
        *[(f"from,to,w\na,b,{cell}", "is a date") for cell in ("02-Jan", "1/2/2024", "Mär 04")],
        *[(f"from,to,w\na,b,{cell}", "--missing zero") for cell in ("NA", "n/a", "#N/A", "nan")],
        *[(f"from,to,w\na,b,{cell}", f"line 2: '{cell}'") for cell in ("1O", "inf", "1/0", "1½")],
        ('a,b,"1,234"', "--decimal"),
        ("a;b;1.234\nb;a;0,5", "--decimal"),
        ("a,b,1.000\nb,a,1.250.000", "--decimal"),
        ("a;b;1.000", "--decimal"),
        ("a,b,1-p\na,b,p-2", "positive at once"),
        ("a,b,2024-03", "is a date"),
        ("from,to\na,b\nfrom,to\nb,c", "line 3: a header stands among the arcs"),
        ("from,to\n1,2\nNaN,3", "line 3: 'NaN' stands for a vertex"),
        ("From/To,Good,Fair\nGood,1,2\nPoor,3,4", "the column 'Fair' has no row"),
        ("x,,y,z\n1,x,2,3\n1,y,2,3\n1,z,2,3", "a row is missing"),
        ("b,a,c,d\n1,x,2,3\n1,y,2,3\n1,z,2,3", "--as"),
        ("[[1, 2], [2, 3], [3, 1]]", "--as arcs"),
        ("".join(f"a,b,1/(p{k}+q{k})\n" for k in range(30)), "the sum of the repeated weights"),
        ("é,b\n".encode() + "é,c".encode("cp1252"), "line 2: this is not UTF-8"),
        ("2,-2,0\n-1,1,0\n0,-3,4", "line 3 (row 3): the signs are those of a Laplacian"),
        ("2,-1\n-2,1", "read it with --reverse"),
        (",a,b\na,0,1\nc,1,0", "the column 'b' has no row"),
        (",a,a\na,0,1\na,1,0", "'a' is used twice"),
        ('from,to\n"a,b\nc,d', "line 2: a quotation mark"),
        ("from,to,w\n#a,b,1\nb,c,2", "line 2: this line could be a comment or data"),
    ],
)
def test_bad_or_ambiguous_tables_are_refused_by_place(content, message):
    assert message in refusal(reading, content)


def test_options_that_fit_nothing_are_refused():
    assert "no symbol q" in refusal(reading, "a,b,p", set="q=1")
    assert "one of w, none" in refusal(reading, "from,to,w\na,b,1", weight="x")
    assert "positive at once" in refusal(reading, "p-1,1-p\n1,1", normalize=True, as_="matrix")
    assert "no weight column" in refusal(reading, "0,1\n1,0", weight="x")
    assert "choose arcs or matrix" in refusal(reading, PLAIN, as_="list")
    assert "from_matrix" in refusal(read, [[0]])


def test_files_that_are_not_there_or_too_large(tmp_path, monkeypatch):
    assert "no such file" in refusal(read, tmp_path / "absent.csv")
    assert "folder" in refusal(read, tmp_path)
    assert "a word has more than" in refusal(reading, "x" * 1_000_001)
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 1000)
    assert "more than 1,000 bytes" in refusal(reading, gzip.compress(b"a,b,1\n" * 1000))
