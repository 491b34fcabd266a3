"""Every use of Streamlit's undocumented parts. If one of them changes, the app loses only polish.

page.css also names some of Streamlit's elements, but only to adjust their spacing.
"""

import contextlib
from typing import Any

_CHANGED = (ImportError, AttributeError, TypeError)


def is_back_or_forward() -> bool:
    """Whether the browser's Back or Forward button caused this run.

    Without the answer, those buttons work only once the page has been drawn.
    """
    return bool(getattr(_run_context(), "is_history_navigation", False))


def session_id() -> str | None:
    """Streamlit's name for this visitor's session."""
    return getattr(_run_context(), "session_id", None)


def is_connected(session: str | None) -> bool:
    """Whether that visitor is still there. Without the answer, their solves run to the end."""
    with contextlib.suppress(*_CHANGED):
        from streamlit import runtime

        if session and runtime.exists():
            return bool(runtime.get_instance().is_active_session(session))
    return True


def has_started() -> bool | None:
    """Whether the server has read its settings and started, or None if that cannot be known."""
    with contextlib.suppress(*_CHANGED):
        from streamlit import runtime

        return bool(runtime.exists())
    return None


def serve_folder(name: str, path: str) -> str:
    """The address of a folder, which Streamlit serves as if it held a component.

    If that address is wrong, plotly_script.py sends its file over the page's connection.
    """
    with contextlib.suppress(*_CHANGED):
        from streamlit.components import v1

        return f"./component/{v1.declare_component(name, path=path).name}"
    return "."


def _run_context() -> Any:
    with contextlib.suppress(*_CHANGED):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        return get_script_run_ctx()
    return None
