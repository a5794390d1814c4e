"""The table of commands, in the order of the help. Each has a file of its own name."""

from forestry.cli.commands.cases import cases
from forestry.cli.commands.chain import chain
from forestry.cli.commands.check import check
from forestry.cli.commands.degroot import degroot
from forestry.cli.commands.draw import draw
from forestry.cli.commands.example import example
from forestry.cli.commands.exercise import exercise
from forestry.cli.commands.forests import forests
from forestry.cli.commands.info import info
from forestry.cli.commands.limit import limit
from forestry.cli.commands.matrix import matrix
from forestry.cli.commands.prove import prove
from forestry.cli.commands.report import report
from forestry.cli.commands.spectrum import spectrum
from forestry.cli.commands.trajectory import trajectory
from forestry.cli.commands.verify import verify

COMMANDS = (
    verify,
    prove,
    check,
    info,
    matrix,
    forests,
    spectrum,
    limit,
    trajectory,
    degroot,
    chain,
    draw,
    report,
    exercise,
    example,
    cases,
)
