"""The check of the theorem's central claim, and nothing else: J̄ is the eigenprojection of L.

That is item 6 of Proposition 1 in Chebotarev and Agaev's paper, or Proposition 1.6 for short. This
folder stands on Python's standard library alone. Read it beside the paper, in this order:

    weights.py          equation (4)     the input A, and the Laplacian L

    The forests, which use no linear algebra:
    bicomponents.py     Section IV       the basic bicomponents
    trees.py            Section II.B     diverging trees from given roots
    forests.py          Section V        the maximum out-forests
    sums.py             equation (7)     their weights f and f_ij, and J̄ = (f_ij / f)

    The algebra, which is given a matrix and knows of no digraph:
    eigenprojection.py  Section II.A     the eigenprojection, by its definition
    certificate.py                       a second test of it, which shares no code with the first

    comparison.py       Proposition 1.6  the one held against the other
    factors.py                           the checker that `forestry certify` puts in its scripts

Here is the example of Section V. Vertices count from 0, so the paper's vertex 6 is our 5. Row i
says whom i listens to: the entry {1: 2} in row 0 is the paper's arc 2 → 1 of weight 2.

>>> from forestry.core.comparison import disagreement
>>> from forestry.core.forests import maximum_out_forests
>>> from forestry.core.sums import add_up
>>> A = [{1: 2}, {0: 1}, {4: 1}, {2: 2, 4: 2}, {3: 2}, {1: 3, 2: 2}, {2: 4, 5: 1}]
>>> sums = add_up(maximum_out_forests(A), len(A))
>>> print(sums.forest_count, sums.f)
32 750
>>> for row in sums.F:  # the matrix in equation (14)
...     print(*(f"{int(f_ij):3}" for f_ij in row))
250 500   0   0   0   0   0
250 500   0   0   0   0   0
  0   0 300 150 300   0   0
  0   0 300 150 300   0   0
  0   0 300 150 300   0   0
150 300 120  60 120   0   0
 30  60 264 132 264   0   0
>>> print(disagreement(A, sums.J))
None

The comparison can fail. If one forest is left out, it says where:

>>> _, *all_but_one = maximum_out_forests(A)
>>> disagreement(A, add_up(all_but_one, len(A)).J)
Difference(row=0, column=0, J=Fraction(101, 351), Z=Fraction(1, 3))

`forestry verify` makes these same calls wherever the forests are few enough to list.
"""
