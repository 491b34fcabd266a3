"""A page's state, which is also its link. All of it is text. docs/guide.md lists the parameters.

A request's options are shared by all pages, and view parameters belong to one. The session keeps
both, since Streamlit clears the address and the widgets at each change of page.
"""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from gatesynth import engine, limits
from gatesynth.engine.presets import PRESETS, chain
from gatesynth.engine.requests import OPTIONS, LandscapeRequest, Request
from gatesynth.errors import InputError, quoted
from gatesynth.methods.options import LIMITS
from gatesynth.methods.questions import Cure
from gatesynth.methods.table import METHOD, METHODS
from gatesynth.reading import values
from gatesynth.reading.gates import Gate
from gatesynth.ui.common import internals, systems
from gatesynth.ui.common.inputs import Shown

# Where the session keeps the method that the visitor last chose. Synthesize opens on it.
CHOSEN_METHOD = "chosen-method"
_MOST_NOTES = 5
# The options that suit controls of one size only.
_SIZED = ("x", "y", "through", "weights", "gates")
# The pinned point stands for another gate once any of these options changes.
_PIN, _AXES = ("a", "b"), ("x", "y", "through")

IGNORE_PHASE = Cure("Ignore the global phase", {"phase": "free"})
# The advice with which an error can end, and the change that follows it.
_CURES = {
    "make the phase free.": IGNORE_PHASE,
    " maxplus.": Cure("Use max-plus", {"method": "maxplus"}),
}


@dataclass(frozen=True)
class Parameter:
    """A view parameter. `read` turns its text into a value, or raises InputError.

    `suiting` may give another default for a link's system. A change of that resets the parameter.
    """

    default: str
    read: Callable[[str], Any] = str
    suiting: Callable[["Link"], str | None] = lambda link: None

    @classmethod
    def choice(cls, *choices: str) -> "Parameter":
        """One of some lower-case words, of which the first is the default."""
        return cls(choices[0], values.one_of(*choices))


@dataclass(frozen=True)
class Draft:
    """Text that was typed but cannot be used, and why. It stays in its field, out of the state.

    The `cure` makes the same change together with another that lets it work.
    """

    text: str
    error: str
    cure: Cure | None = None


class Link:
    """`link[name]` is the text of an option or a view parameter, and `link.value(name)` its value.

    `kind` supplies the options' defaults, and `options` names those that the page uses. `check`
    raises InputError for a state that the page cannot show.
    """

    def __init__(
        self,
        page: str,
        kind: type[Request],
        options: Sequence[str],
        view: Mapping[str, Parameter],
        check: Callable[["Link"], object] | None = None,
    ) -> None:
        self.page, self.kind, self.option_names, self.view = page, kind, tuple(options), view
        self._check = check or (lambda link: None)
        self.drafts: dict[str, Draft] = st.session_state.setdefault("link-drafts", {})
        self._shared: dict[str, str] = st.session_state.setdefault("link-options", {})
        self._own: dict[str, str] = st.session_state.setdefault(f"link-view-{page}", {})
        self._left: dict[str, Any] = st.session_state.setdefault("link-left", {})
        self._pinned_on: dict[str, str] = st.session_state.setdefault(f"link-axes-{page}", {})
        self._temporary: dict[str, str] = st.session_state.setdefault("link-temporary", {})
        self._address: Shown = st.session_state.setdefault("link-address", Shown({}))

    def __getitem__(self, name: str) -> str:
        return self._home(name).get(name, self.default(name))

    def value(self, name: str) -> Any:
        """Raises InputError, with the name, if what was typed cannot be read."""
        return values.named(name, self._reader(name), self[name])

    def default(self, name: str) -> str:
        if name in self.view:
            return self.view[name].suiting(self) or self.view[name].default
        qubits = self.qubits if name in ("x", "y") else 2
        through = self._through() if name == "phase" else None
        return self.kind.defaults(qubits, through).get(name) or ""

    @property
    def qubits(self) -> int:
        """The size of the controls, or 2 while they cannot be read."""
        try:
            return values.controls(self._shared["controls"])[0].qubits
        except (KeyError, InputError):
            return 2

    def options(self) -> dict[str, str]:
        """The page's options that were set, for a request's `parse`."""
        return {name: self._shared[name] for name in self.option_names if name in self._shared}

    @property
    def system(self) -> systems.Texts:
        """All the options that were set, on this page or another."""
        return self._shared

    def edit(self, **texts: str | None) -> None:
        """Change the state, best from a widget's callback. None or "" restores a default.

        A change that the page could not show becomes a draft instead. So the last picture stays,
        and the link always opens again.
        """
        for name in texts:
            self.drafts.pop(name, None)
            self._temporary.pop(name, None)
        # Some changes work only together, such as the steps and a cap for each.
        waiting = {name: draft.text for name, draft in self.drafts.items()}
        if waiting and self._attempt(waiting | texts) is None:
            self.drafts.clear()
        elif error := self._attempt(texts):
            name = next(iter(texts))
            self.drafts[name] = Draft(texts[name] or "", error, _cure_for(error, texts))
        self._keep_pin_true()

    def edit_temporarily(self, **texts: str) -> None:
        """As `edit`, for options that must not follow the visitor to another page."""
        self.edit(**texts)
        self._temporary.update(texts)

    def drop_temporary(self, *names: str) -> None:
        """Undo `edit_temporarily` for these options, unless the visitor has changed them since."""
        for name in names:
            if name in self._temporary and self._temporary.pop(name) == self._shared.get(name):
                del self._shared[name]

    def reset(self) -> None:
        self.drafts.clear()
        self.edit(**dict.fromkeys([*self.option_names, *self.view]))

    def parameters(self) -> dict[str, str]:
        """The query of the page's link: all that differs from the defaults."""
        chosen = self.options() | self._own
        kept = _even_at_default(chosen)
        return {n: text for n, text in chosen.items() if n in kept or text != self.default(n)}

    def follow(self) -> list[str]:
        """Take the state from the address if that is new, and return notes on what was refused."""
        query, arrived = st.query_params.to_dict(), st.session_state.get("link-page") != self.page
        if not (arrived or internals.is_back_or_forward() or self._address.is_edit(query)):
            return []
        self.drafts.clear()
        if arrived:
            self.drop_temporary(*self._temporary)
        notes = self._adopt(query) if query or not arrived else []
        notes += self._drop_unreadable() + self._drop_unworkable()
        self._fit_method()
        self._keep_pin_true()
        self._address.value, st.session_state["link-page"] = query, self.page
        return notes[-_MOST_NOTES:]

    def publish(self) -> None:
        """Write the state to the address."""
        chosen = METHOD.name in self.options() or CHOSEN_METHOD in st.session_state
        if chosen and METHOD.name in self.option_names:
            st.session_state[CHOSEN_METHOD] = self.value(METHOD.name)
        self._address.show(query := self.parameters())
        if query != st.query_params.to_dict():
            st.query_params.from_dict(query)

    def _attempt(self, texts: Mapping[str, str | None]) -> str | None:
        """Make the change, or else leave the state as it was and return the cause."""
        homes = (self._shared, self._own, self._left, self._pinned_on)
        before = [(home, dict(home)) for home in homes]
        self._set(texts)
        try:
            for name in [*self.options(), *self._own]:
                self._checked(name)
            self._check(self)
        except InputError as error:
            for home, content in before:
                home.clear()
                home.update(content)
            return str(error)
        return None

    def _keep_pin_true(self) -> None:
        """Unpin if the axes are no longer those on which the point was chosen."""
        if "x" in self.option_names:
            axes = {name: self[name] for name in _AXES}
            for name in _PIN if self._pinned_on and self._pinned_on != axes else ():
                self._own.pop(name, None)
            self._pinned_on.update(axes)

    def _set(self, texts: Mapping[str, str | None]) -> None:
        qubits, defaults = self.qubits, {name: self.default(name) for name in self.view}
        if texts.get("method") in METHODS and "controls" not in texts:
            texts = {**texts, **systems.switched(str(texts["method"]), self._shared, self._left)}
        if any(map(texts.get, _PIN)):
            self._pinned_on.clear()
        texts = self._with_fitting_controls(texts)
        kept = _even_at_default(texts)
        # The controls come first, since the slice's defaults follow their size.
        for name in sorted(texts, key=lambda name: name != "controls"):
            text = texts[name]
            if not text or not text.strip() or (text == self.default(name) and name not in kept):
                self._home(name).pop(name, None)
            else:
                self._home(name)[name] = text
        outdated = {*_SIZED} if qubits != self.qubits else set()
        if "extent" in texts:
            outdated |= {"x_range", "y_range"}
        for name in outdated - set(texts):
            self._shared.pop(name, None)
        for name in set(self._own) - set(texts):
            if self.default(name) != defaults[name]:
                del self._own[name]
        if not texts.get("method"):
            self._fit_method()

    def _fit_method(self) -> None:
        """The method follows the system, even from a page that offers no choice of it."""
        wanted = self._shared.get("method") or LandscapeRequest.DEFAULTS["method"]
        if (method := systems.method_for(self._shared, wanted)) != wanted:
            self._shared["method"] = method

    def _with_fitting_controls(self, texts: Mapping[str, Any]) -> Mapping[str, Any]:
        """Limits bring their controls, and a gate set a slice of its size, as in a command."""
        if texts.get("limits") and not texts.get("controls"):
            drift = {"drift": self._shared.get("drift")}
            if controls := systems.controls_in(drift | dict(texts)):
                return {**texts, "controls": controls}
        if "x" in self.option_names and texts.get("gates") and "controls" not in texts:
            with contextlib.suppress(InputError):
                gates = OPTIONS["gates"].read(texts["gates"])
                if gates is not None and gates.qubits != self.qubits:
                    return {**texts, "controls": chain(gates.qubits)["controls"]}
        return texts

    def _checked(self, name: str) -> None:
        if len(self[name]) > limits.MAX_INPUT_BYTES:
            raise InputError(f"{name}: Longer than {limits.MAX_INPUT_BYTES:,} characters.")
        self.value(name)

    def _adopt(self, query: dict[str, str]) -> list[str]:
        # A name may be spelt like its flag.
        query = {name.replace("-", "_"): text for name, text in query.items()}
        known = (*self.option_names, *self.view)
        self._pinned_on.clear()
        for name in known:
            self._home(name).pop(name, None)
        if self.option_names and (preset := PRESETS.get(query.get("preset", ""))):
            self._shared.update(preset.options)
            del query["preset"]
        query = dict(self._with_fitting_controls(query))
        for name in set(query) & set(known):
            self._home(name)[name] = query[name]
        if METHOD.name not in query or METHOD.name not in known:
            self._fit_method()
        elif _needs_a_device(query[METHOD.name]) and not systems.is_device(self._shared):
            given = {name: query[name] for name in query if name in self.option_names}
            self._set({METHOD.name: query[METHOD.name]})
            self._shared.update(given)
        query = {name: text for name, text in query.items() if name not in known}
        return [f"This page has no setting {quoted(f'{n}={text}')}." for n, text in query.items()]

    def _drop_unreadable(self) -> list[str]:
        notes = []
        for name in [*self.options(), *self._own]:
            try:
                self._checked(name)
            except InputError as error:
                del self._home(name)[name]
                notes.append(str(error))
        return notes

    def _drop_unworkable(self) -> list[str]:
        try:
            self._check(self)
        except InputError as error:
            for name in [*self.options(), *self._own]:
                del self._home(name)[name]
            return [str(error)]
        return []

    def _through(self) -> Gate | None:
        """The gate in the middle of the slice, on which the phase's default depends."""
        with contextlib.suppress(InputError):
            if "through" in self.options():
                return self.value("through")
        return None

    def _home(self, name: str) -> dict[str, str]:
        return self._own if name in self.view else self._shared

    def _reader(self, name: str) -> Callable[[str], Any]:
        return self.view[name].read if name in self.view else OPTIONS[name].read


def _cure_for(error: str, texts: Mapping[str, str | None]) -> Cure | None:
    """The refused change, together with the other change that its error advises."""
    for advice, cure in _CURES.items():
        if error.endswith(advice) and not any(map(texts.get, cure.options)):
            return Cure(cure.label, {n: text or "" for n, text in texts.items()} | cure.options)
    return None


def _needs_a_device(method: str) -> bool:
    return method in METHODS and LIMITS in METHODS[method].options


def _even_at_default(texts: systems.Texts) -> tuple[str, ...]:
    """With free gates the phase stays in the link, since its default differs between pages."""
    return () if values.is_nothing(texts.get("up_to")) else ("phase",)


def check_landscape(link: Link) -> None:
    """Raises InputError if the options clash, or ask for more memory than is allowed."""
    engine.check(landscape_request(link))


def landscape_request(link: Link, **changes: Any) -> LandscapeRequest:
    # Left out, the controls would follow the size of the slice, and differ from those on show.
    return LandscapeRequest.parse(**({"controls": link["controls"]} | link.options() | changes))
