"""Why the solver stops. The cause is kept apart, since the best remedy depends on who asked."""

from forestry.errors import LimitError


class OutOfReach(LimitError):
    """A system is past a limit. With `is_for_columns`, one right-hand side alone would not be."""

    def __init__(
        self,
        cause: str,
        remedy: str = "take a part of the digraph",
        *,
        is_for_columns: bool = False,
        most_digits: int = 0,  # the limit on digits, if that is the one which is passed
    ) -> None:
        super().__init__(f"{cause}; {remedy}")
        self.cause, self.is_for_columns, self.most_digits = cause, is_for_columns, most_digits

    def reworded(self, remedy: str, cause: str = "") -> "OutOfReach":
        """The same refusal with another remedy, and perhaps with other words for its cause."""
        return OutOfReach(
            cause or self.cause,
            remedy,
            is_for_columns=self.is_for_columns,
            most_digits=self.most_digits,
        )

    def __reduce__(self) -> tuple[object, ...]:
        return LimitError, self.args
