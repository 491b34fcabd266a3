"""Every method, by name. A new one is a folder beside this file and an entry here."""

from typing import Any

from gatesynth.methods.count.method import Counting
from gatesynth.methods.geodesic.method import Geodesic
from gatesynth.methods.interface import Method
from gatesynth.methods.least_time.method import LeastTime
from gatesynth.methods.maxplus.method import MaxPlus
from gatesynth.methods.options import Option

METHODS: dict[str, Method[Any]] = {
    method.name: method for method in (MaxPlus(), Geodesic(), Counting(), LeastTime())
}

METHOD = Option.choice(
    "method",
    "Method",
    {name: method.title for name, method in METHODS.items()},
    help=" ".join(f"{name} {method.help}" for name, method in METHODS.items()),
    default=None,
    keyed=False,  # It stands in the entry's name instead.
)
