"""Open a page's link. A page keeps in its address what it used, and drops the rest with a note."""

from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from streamlit.testing.v1 import AppTest

PROJECT = Path(__file__).parents[2]
NOTE = "could not be used"


def open_link(link):
    """The link's parameters, those that the page kept, and its notes on the others."""
    page, _, query = link.removeprefix("/").partition("?")
    (script,) = PROJECT.glob(f"pages/*_{page}.py" if page else "app.py")
    app = AppTest.from_file(str(script), default_timeout=120)
    asked = dict(parse_qsl(query))
    app.query_params.update(asked)
    app.run()
    assert not app.exception
    assert not app.error
    kept = dict(parse_qsl(urlencode(app.query_params, doseq=True)))
    return asked, kept, [warning.value for warning in app.warning if NOTE in warning.value]


def check_followed(link):
    asked, kept, notes = open_link(link)
    assert not notes
    # A link leaves out its defaults, and the top view has become one.
    assert ({"view": "top"} | kept).items() >= asked.items()
