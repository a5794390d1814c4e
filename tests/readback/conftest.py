import pytest

pytest.register_assert_rewrite("tests.readback.formats", "tests.readback.page")


@pytest.fixture
def show(run, model, format, digits):
    """The page that a command prints for the model. HTML is a notebook's, of `result(model)`.

    The `notes` of the page are those on standard error.
    """
    from tests.readback.page import Page, page_of

    def show(command, result=None, *, code=0, symbols=()):
        if format == "html":
            return page_of(result(model.loaded()), format, model.symbols)
        name, _, options = command.partition(" ")
        rounding = "" if digits is None else f"--digits {digits}"
        done = run(f"{name} {model.saved()} {options} {rounding} --format {format}")
        assert done.code == code, done.err
        page = Page(done.out, format, digits, {*model.symbols, *symbols})
        page.notes = done.err
        return page

    return show
