"""Use each kind of page of a site in Firefox and WebKit, from the disk, and save a picture of it.

    apt-get install firefox-esr webkit2gtk-driver xvfb xauth
    pip install selenium     # and put geckodriver, from Mozilla or conda-forge, on PATH
    gatesynth site -o /tmp/site
    xvfb-run --auto-servernum python scripts/check_browsers.py /tmp/site /tmp/pictures

Look at the pictures afterwards. The tests themselves use only Chromium.
"""

import argparse
import functools
import shutil
import sys
import time
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE_SECONDS = 60
# For each page: a control, the keys to press in it, and an element that must then show some text.
PIN = (".gs-pane", Keys.ARROW_UP, ".gs-card-head", "pinned")
STEPS = {
    "index.html": (".site-theme", Keys.ENTER * 2, "h1", "quantum gate"),
    "steer.html": (".gs-hw-student input", "007" + Keys.ENTER, ".gs-hw-student", "ID: 007"),
    # The ID has to last from one page to the next.
    "twoqubits.html": (".gs-figure input", Keys.ARROW_RIGHT, ".gs-hw-student", "ID: 007"),
    "paths.html": (".gs-present", Keys.ENTER, ".gs-slide-bar", "Leave"),
    "homework.html": (None, "", ".gs-hw-student", "ID: 007"),
    "glossary.html": (None, "", "dl", "Bloch sphere"),
    "maps.html": (".site-theme", Keys.ENTER, "main", "Ising"),
    "map-paper-geodesic.html": PIN,
    "map-one-qubit-count.html": PIN,
    "map-ising-time.html": PIN,
    "compare-paper-maxplus.html": PIN,
    "all-gates-couplings.html": (".gs-picture", Keys.HOME, ".gs-card-head", "pinned"),
    "all-gates-native.html": (".gs-picture", Keys.HOME, ".gs-card-head", "pinned"),
    "gates.html": (None, "", ".site-chart", "CNOT"),
    "app.html": (None, "", "main", "gatesynth app"),
}


def firefox() -> webdriver.Firefox:
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr")
    # geckodriver relaxes this, and so would hide that each file has a storage of its own.
    options.set_preference("security.fileuri.strict_origin_policy", True)
    return webdriver.Firefox(options, webdriver.FirefoxService(program("geckodriver")))


def webkit() -> webdriver.WebKitGTK:
    return webdriver.WebKitGTK(service=webdriver.WebKitGTKService(program("WebKitWebDriver")))


def program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} is not on PATH; see --help.")


def use(browser: webdriver.Remote, control: str | None, keys: str, shown: str, text: str) -> None:
    wait = WebDriverWait(browser, PATIENCE_SECONDS)
    if control:
        wait.until(lambda _: browser.find_element(By.CSS_SELECTOR, control).is_displayed())
        browser.find_element(By.CSS_SELECTOR, control).send_keys(keys)
    found = functools.partial(browser.find_element, By.CSS_SELECTOR, shown)
    wait.until(lambda _: text in found().get_property("innerText"), f"{text!r} never showed")
    time.sleep(1)  # WebKit decodes pictures after it has drawn the page.


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("site", type=Path)
    parser.add_argument("pictures", type=Path)
    flags, failures = parser.parse_args(), 0
    flags.pictures.mkdir(parents=True, exist_ok=True)
    for start in (firefox, webkit):
        with start() as browser:
            browser.set_window_size(1280, 960)
            for name, step in STEPS.items():
                browser.get((flags.site / name).resolve().as_uri())
                try:
                    use(browser, *step)
                    print(f"{start.__name__}: {name} works", flush=True)
                except WebDriverException as error:
                    failures += 1
                    print(f"{start.__name__}: {name} FAILED: {error.msg}", flush=True)
                browser.save_screenshot(flags.pictures / f"{start.__name__}-{Path(name).stem}.png")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
