import pytest

from forestry.option_names import on_the_command_line


@pytest.fixture(autouse=True)
def messages_name_options():
    """These tests follow advice as a command words it. tests/test_option_names.py has the rest."""
    with on_the_command_line():
        yield
