"""What a console shows: commands after their prompts, and what they print."""

import re
from itertools import groupby
from typing import NamedTuple

from forestry.readers.text.source import Source

# A row may have the label "> 65".
_PROMPT = re.compile(
    r"(?:>>>?|>(?! ?\d)|julia>|sage:|octave:\d+>|In ?\[\d+\]:=?)(?: |$)|>>(?=[A-Za-z])"
)
_CONTINUED = re.compile(r"(?:\+|\.\.\.| *\.{3,}:)(?: |$)")
_RESULT = re.compile(r"Out ?\[\d+\](?::|(?://\w+)?=) ?")
_KNITTED = re.compile(r"(?:##|#>)(?: |$)")
_SHOWN = re.compile(r"[\w.$]*|print\([\w.$]+\)")


class Session(NamedTuple):
    text: str  # each line is where it was in the file
    commands: tuple[tuple[int, str], ...] = ()  # those that are left out, with their numbers
    printouts: int = 1

    def tell(self, source: Source) -> None:
        if self.printouts > 1:
            raise source.error(f"it shows {self.printouts} printouts; paste the one that is meant")
        source.leave_out(*self.commands)


def session(source: Source) -> Session:
    """What the commands printed, or the commands themselves if they printed nothing."""
    first, last = source.text.lstrip()[:200], source.text[-200:].rstrip().rpartition("\n")[2]
    if "##" in first or "#>" in first:
        return _knitted(source.text)
    if not (_PROMPT.match(first) or _RESULT.match(first) or _PROMPT.fullmatch(last)):
        return Session(source.text)
    lines, typed, depth = source.text.strip(" ").split("\n"), {}, 0
    for k, line in enumerate(lines):
        mark = _PROMPT.match(line) or (k - 1 in typed and _CONTINUED.match(line))
        if mark or depth > 0:
            typed[k] = line[mark.end() if mark else 0 :]
            depth += sum(map(line.count, "([{")) - sum(map(line.count, ")]}"))
    printed = ["" if k in typed else _RESULT.sub("", line) for k, line in enumerate(lines)]
    kinds = groupby(k in typed for k, line in enumerate(printed) if k in typed or line.strip())
    if not (count := sum(not is_typed for is_typed, _ in kinds)):
        return Session("\n".join(typed.get(k, "") for k in range(len(lines))))
    commands = tuple((k + 1, lines[k]) for k, command in typed.items() if command.strip())
    return Session("\n".join(printed), commands, count)


def _knitted(text: str) -> Session:
    """What knitr marks as printed. If other lines are code or data, the marks are comments."""
    lines = text.split("\n")
    others = tuple((k + 1, line) for k, line in enumerate(lines) if not _KNITTED.match(line))
    if not all(_SHOWN.fullmatch(line.strip()) and not line[:1].isdigit() for _, line in others):
        return Session(text)
    printed = (line[3:] if _KNITTED.match(line) else "" for line in lines)
    return Session("\n".join(printed), tuple(pair for pair in others if pair[1].strip()))
