"""Finding a command, and turning the way it ends into an exit code."""

from pathlib import Path

import pytest

from forestry.cli.commands import COMMANDS


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("info absent.csv", 2, "absent.csv: there is no such file"),
        ("infos", 2, "No such command"),
        ("--version", 0, ""),
    ],
)
def test_exit_codes(run, line, code, message):
    result = run(line)
    assert (result.code, message in result.err) == (code, True)


def test_each_command_has_tests_of_its_name():
    files = (Path(__file__).with_name(f"test_{name}.py") for name in COMMANDS)
    assert [file.name for file in files if not file.exists()] == []
