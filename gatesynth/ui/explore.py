"""The Explore page."""

from gatesynth.plots.landscape import top_view
from gatesynth.request import LandscapeRequest
from gatesynth.ui import charts, sharing, sidebar, solving
from gatesynth.ui.link import landscape_request
from gatesynth.ui.page import open_page


def show() -> None:
    with open_page(
        "Explore", options=LandscapeRequest.option_names(), check=landscape_request
    ) as link:
        sidebar.settings(link)
        sidebar.method_switch(link)
        if result := solving.result_for(landscape_request(link), "explore", top_view):
            charts.show_chart(top_view(result), "top-view", "The landscape")
            sharing.show_sharing([result])
