"""The errors and the warning that gatesynth raises on purpose."""

OUT_OF_MEMORY = "Out of memory; lower the cap, the steps or the resolution."


class GatesynthError(Exception):
    """The base of every deliberate error. Its message is written for the user."""


class InputError(GatesynthError, ValueError):
    """An input is malformed, ambiguous or beyond a limit."""


class UnreachableError(InputError):
    """The target lies outside the group that the controls generate."""


class SearchError(GatesynthError):
    """The search ended without a verified answer, though one may exist."""


class GatesynthWarning(UserWarning):
    """Something that the user should know about a result that is still valid."""


def quoted(value: object, width: int = 40) -> str:
    """A user's value as it goes into a message: one short printable line, in quotes."""
    text = value if isinstance(value, str) else str(value)
    return repr(text if len(text) <= width else text[: width - 1] + "…")
