"""J̄ in double precision, by elimination that never subtracts.

This is the sound routine that shows the hard cases to be fair. Its steps are arguments, so that a
wrong routine can differ from it in one step alone.
"""

import networkx
import numpy


def closed_classes(A):
    listening = networkx.from_numpy_array(A != 0, create_using=networkx.DiGraph)
    return [sorted(members) for members in networkx.attracting_components(listening)]


def stationary(A):
    """The stationary vector of a closed class, by the method of Grassmann, Taksar and Heyman."""
    A, n = A.copy(), len(A)
    for k in reversed(range(1, n)):
        A[:k, k] /= A[k, :k].sum()
        A[:k, :k] += numpy.outer(A[:k, k], A[k, :k])
    shares = numpy.ones(n, A.dtype)
    for k in range(1, n):
        shares[k] = shares[:k] @ A[:k, k]
    return shares / shares.sum()


def absorption(A, followers):
    """Row i says at which leader a walk from i first arrives. Each follower is bypassed in turn."""
    A = A.copy()
    for k in followers:
        A[k, k] = 0
        A[k] /= A[k].sum()
        into, A[:, k] = A[:, k].copy(), 0
        A += numpy.outer(into, A[k])
    return A[followers]


def eliminate(A, closed_classes=closed_classes, stationary=stationary, absorption=absorption):
    J = numpy.zeros_like(A)
    for members in closed_classes(A):
        block = numpy.ix_(members, members)
        J[block] = stationary(A[block])
    followers = [i for i in range(len(A)) if not J[i].any()]
    if followers:
        J[followers] = absorption(A, followers) @ J
    return J
