"""The public names. `lazy_loader` reads this list, and so do editors and type checkers."""

from .algebra.nullspace import eigenprojection as eigenprojection
from .chains.chain import Chain as Chain
from .chains.distribution import Distribution as Distribution
from .claims.check import Comparison as Comparison
from .claims.check import check as check
from .claims.outcome import Outcome as Outcome
from .claims.outcome import Verification as Verification
from .claims.prove import Proof as Proof
from .claims.prove import prove as prove
from .claims.search import Search as Search
from .claims.search import find_counterexample as find_counterexample
from .claims.verify import verify as verify
from .claims.verify_random import RandomVerification as RandomVerification
from .claims.verify_random import verify_random as verify_random
from .digraph_info import Info as Info
from .digraph_info import info as info
from .dynamics.degroot import DeGroot as DeGroot
from .dynamics.degroot import degroot as degroot
from .dynamics.limit import Limit as Limit
from .dynamics.limit import limit as limit
from .dynamics.trajectory import Trajectory as Trajectory
from .dynamics.trajectory import trajectory as trajectory
from .errors import ForestryError as ForestryError
from .errors import ForestryWarning as ForestryWarning
from .errors import InputError as InputError
from .errors import LimitError as LimitError
from .forests.enumeration import maximum_out_forests as maximum_out_forests
from .methods import forest_matrix as forest_matrix
from .model.digraph import Digraph as Digraph
from .model.forest import Forest as Forest
from .model.forest_matrix import ForestMatrix as ForestMatrix
from .model.matrix import LabelledMatrix as LabelledMatrix
from .model.random_digraphs import random_digraphs as random_digraphs
from .model.vector import Vector as Vector
from .oracle.cases import hard_digraphs as hard_digraphs
from .paper import example as example
from .paper import verify_example as verify_example
from .readers.read import read as read
from .readers.read_chain import read_chain as read_chain
from .render.export import export as export
from .render.figures.draw import draw as draw
from .render.figures.plot import plot as plot
from .teaching.exercise import exercise as exercise
from .teaching.report import report as report

__version__: str
