"""The lessons inside the app. test_lessons.py tries their script on its own."""

import re

from playwright.sync_api import expect

from gatesynth.course.contents import LESSONS
from tests.browser.driving import query_of, settle


def test_a_lesson_keeps_its_state_in_the_link_and_leads_to_the_next(visit):
    page = visit("/Learn?lesson=3&gate=SWAP&seed=2718", chart=False)
    expect(page.get_by_text("For SWAP, r × cost")).to_be_in_viewport()
    expect(page).to_have_title(re.compile("^The price of coupling"))
    slider = page.get_by_role("slider", name="Cost ratio r")
    slider.press("Home")
    expect(page).to_have_url(re.compile("r=1%2F20"))
    settle(page)
    expect(slider).to_be_focused()

    page.get_by_label("Your answer").fill(str(LESSONS["coupling"].exercise_for(2718).answer))
    page.keyboard.press("Enter")
    expect(page.get_by_text("Right.", exact=True)).to_be_visible()
    page.get_by_role("link", name="Next lesson").click()
    heading = page.get_by_role("heading", name="Counting gates")
    expect(heading).to_be_focused()
    expect(heading).to_be_in_viewport()
    expect(page).to_have_url(re.compile("counting"))
    assert query_of(page) == {"lesson": "counting", "seed": "2718"}
    page.go_back()
    expect(slider).to_have_attribute("aria-valuetext", "1/20")


def test_slides_cover_the_app_and_go_on_into_the_next_lesson(visit):
    page = visit("/Learn?present=on&slide=last", chart=False)
    expect(page.get_by_text("The direct way there")).to_be_visible()
    corners = "[[5, 5], [innerWidth - 5, 5]].map((at) => document.elementFromPoint(...at))"
    assert page.evaluate(f"{corners}.every((each) => each.closest('.gs-lesson'))")
    page.keyboard.press("PageDown")
    expect(page.get_by_role("heading", name="rotates the whole sphere")).to_be_focused()
    page.keyboard.press("Escape")
    expect(page).not_to_have_url(re.compile("present"))
    page.get_by_role("link", name="Synthesize").click()
    expect(page.locator(".gs-lesson")).to_have_count(0)
