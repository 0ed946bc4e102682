from playwright.sync_api import expect

from tests.browser.downloading import downloaded


def go_to(page, name):
    page.locator(".st-key-navigation").get_by_role("link", name=name).click()


def press(page, label):
    page.get_by_test_id("stMain").locator("button").filter(has_text=label).first.click()


def says(page, words):
    expect(page.get_by_test_id("stAlert").filter(has_text=words)).to_be_visible()


def test_explore_draws_the_plan_and_gives_its_table(planned):
    page = planned
    go_to(page, "Explore")
    says(page, "within groups")
    page.locator('.picture [data-questionnaire="2"]').first.click(force=True)
    expect(page.get_by_text("Questionnaire 2 lists")).to_be_visible()

    press(page, "Side by side")
    expect(page.locator(".picture").get_by_text("9 people, ")).to_have_count(5)
    go_to(page, "Plan")
    expect(page.get_by_role("button", name="Download rosters")).to_be_visible()
    go_to(page, "Explore")
    expect(page.locator(".picture").get_by_text("9 people, ")).to_have_count(5)
    page.get_by_role("tab", name="Core and periphery").click()
    expect(page.get_by_text("Guessed wrongly", exact=True)).to_have_count(2)
    page.get_by_role("tab", name="Central people").click()
    expect(page.locator(".st-key-load_scatter .scatterlayer .point")).to_have_count(3 * 34)
    page.locator(".st-key-numbers_load-and-centrality summary").click()
    file = downloaded(page.get_by_role("button", name="Download CSV").first)
    rows = file.read_text("utf-8-sig").splitlines()
    assert (rows[0], len(rows)) == ("person_id,name,load,degree,betweenness,closeness", 35)


def test_a_grid_fills_live_stops_and_is_adopted_in_its_own_tab_only(planned, new_page):
    page = planned
    go_to(page, "Budget")
    page.get_by_label("Seconds for each budget", exact=True).fill("2")
    press(page, "Try 36 budgets")
    expect(page.locator(".st-key-live_heat_map .textpoint").first).to_be_visible()
    page.locator(".st-key-stop_budget_grid button").click()
    expect(page.get_by_text("Stopped after")).to_be_visible()
    press(page, "Use this budget and its plan")
    expect(page.get_by_text("This is now your plan")).to_be_visible()

    other = new_page()
    other.goto(page.url)
    expect(other.get_by_role("button", name="Choose a network")).to_be_visible()


def test_a_lesson_works_from_a_cold_link(new_page):
    page = new_page("dark")
    page.goto("/Learn")
    for count, name in enumerate(["Ana", "Ben"], 1):
        page.locator(".st-key-by_hand_1 button").filter(has_text=name).click()
        says(page, f"with room for {12 - count} more names")
    press(page, "Show the solver's plan")
    says(page, "The solver covers 13, which is 12 more.")
    page.get_by_role("tab", name="One generation").click()
    press(page, "Crossover")
    expect(page.locator(".st-key-chromosomes .bartext")).to_have_count(4 * 15)
    page.set_viewport_size({"width": 390, "height": 2000})
    expect(page.locator(".st-key-chromosomes .bartext").last).to_be_in_viewport(ratio=1)
