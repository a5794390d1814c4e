"""Runs inside one version of Forestry, so it uses only names that the first release had.

It takes a JSON list of jobs on standard input, and prints a JSON list of their results.
"""

import io
import json
import sys
import warnings

import forestry


def read(text, options):
    digraph = forestry.read(io.StringIO(text), **options)
    return {"vertices": labels(digraph.vertices), "arcs": triples(digraph.arcs)}


def read_chain(text, options):
    if not hasattr(forestry, "read_chain"):
        return None
    chain = forestry.read_chain(io.StringIO(text), **options)
    arcs = triples(chain.transitions)
    return {"vertices": labels(chain.vertices), "arcs": arcs, "time": chain.time}


def write(arcs, options):
    """The text in which this version stores the digraph's A or L."""
    digraph = forestry.Digraph.from_arcs(arcs)
    return forestry.export(getattr(digraph, options["of"])(), options["format"])


def labels(vertices):
    return list(map(repr, vertices))


def triples(arcs):
    return sorted([str(u), str(v), str(weight)] for u, v, weight in arcs)


def result(job, given, options):
    """What the job gives, or None if the input is refused."""
    try:
        return {"read": read, "read_chain": read_chain, "write": write}[job](given, options)
    except forestry.ForestryError:
        return None
    except Exception as error:
        return {"crash": repr(error)}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    results = [result(*job) for job in json.load(sys.stdin)]
    json.dump({"package": forestry.__file__, "results": results}, sys.stdout)
