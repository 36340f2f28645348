"""The workbench page in Chromium."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from support.browser import CHROMIUM, chromium
from support.cli import SAMPLES, write_files
from support.serving import NOUNS, serving

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def page(browser, tmp_path):
    """Open on NOUNS. It must have had no script error, and have asked only its own server."""
    write_files(tmp_path, NOUNS)
    with serving(tmp_path, "g.morph") as (_, address), browser.new_page() as page:
        errors, asked = [], []
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: asked.append(request.url))
        page.goto(address)
        expect(page.get_by_role("status")).to_have_text("Up to date")
        yield page
    assert errors == []
    assert all(url.startswith((address, "data:")) for url in asked)


def test_editing_the_grammar_changes_the_result(page, tmp_path):
    explanation = page.locator("#explanation")
    page.keyboard.type("foxs")
    expect(explanation).to_contain_text("foxs has no analysis")
    expect(explanation.locator(".missed").first).to_contain_text("Epenthesis")

    write_files(tmp_path, {"r.xfst": "regex %^ -> 0 ;\n"})
    expect(explanation.locator(".built")).to_contain_text("fox+N+Plu+Nom")
    expect(explanation).to_contain_text("g.dict:1")

    write_files(tmp_path, {"g.morph": NOUNS["g.morph"].replace("[Plu]", "[Plur]")})
    expect(page.get_by_role("alert")).to_contain_text("g.morph:6:")
    expect(page.locator("mark")).to_have_text("Plur")
    page.get_by_label("Word").fill("cats")
    expect(explanation).to_contain_text("cat+N+Plu+Nom")

    write_files(tmp_path, {"g.morph": NOUNS["g.morph"].replace("'^s'", "'^z'")})
    expect(explanation).to_contain_text("cats has no analysis")
    expect(page.get_by_role("alert")).to_be_empty()


def test_from_the_keyboard_alone(page):
    explanation, press = page.locator("#explanation"), page.keyboard.press
    page.keyboard.type("foxes")
    expect(explanation).to_contain_text("foxes has 1 analysis")
    expect(explanation).to_contain_text("A vowel parts two sibilants.")
    for key in ("Tab", "Tab", "Enter"):
        press(key)
    expect(page.locator("#paradigm tbody tr")).to_have_text(["Nomfoxfoxes", "Genfox-offoxes-of"])
    for key in ("Tab", "Tab", "Tab", "ArrowRight", "ArrowDown", "Enter"):
        press(key)
    expect(explanation).to_contain_text("fox+N+Plu+Gen")
    for key in ("/", "Shift+Tab", "N"):
        press(key)
    expect(page.get_by_label("Start")).to_have_value("Number")
    expect(explanation).to_contain_text("foxes-of has no analysis")
    page.reload()
    expect(explanation).to_contain_text("foxes-of has no analysis")


def test_a_paradigm_turned_and_copied(page):
    page.get_by_label("Lemma").fill("fxo")
    page.locator("#paradigm").get_by_role("button", name="fox").click()
    expect(page.locator("#down-features option")).to_have_text(["pos", "num", "case"])
    page.get_by_label("Down").fill("num")
    page.get_by_label("Across").fill("case")
    expect(page.locator("#paradigm tr")).to_have_text(
        ["numNomGen", "Singfoxfox-of", "Plufoxesfoxes-of"]
    )
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.locator("#paradigm").get_by_role("button", name="CSV").click()
    expect(page.locator("#paradigm")).to_contain_text("Copied as CSV")
    assert page.evaluate("navigator.clipboard.readText()").startswith("num,Nom,Gen\n")
    expect(page.get_by_label("As CSV")).to_have_value(re.compile("^num,Nom,Gen\nSing,fox,fox-of"))


def test_a_sentence_is_glossed_and_its_words_lead_to_their_explanations(page):
    page.get_by_label("Sentence").fill("Foxes, cats-of <b>")
    expect(page.locator(".segmented")).to_have_text(["Fox", "-es", "cat", "-s", "-of", "b"])
    expect(page.locator(".glossed")).to_have_text(["fox", "-PLU.NOM", "cat", "-PLU", "-GEN", "?"])
    expect(page.locator(".interlinear button")).to_have_text(["Foxes,", "cats-of", "<b>"])
    page.locator("#gloss").get_by_role("button", name="cats-of").click()
    expect(page.locator("#explanation")).to_contain_text("cat+N+Plu+Gen")
    page.locator("#gloss").get_by_role("button", name="Foxes").click()
    expect(page.locator("#explanation")).to_contain_text("foxes has 1 analysis")
    page.locator("#gloss").get_by_role("button", name="LaTeX").click()
    expect(page.get_by_label("As LaTeX")).to_have_value(re.compile(r"\\gll Fox-es cat-s-of b"))


def test_markup_is_text_and_each_script_keeps_its_direction(page, tmp_path):
    markup = "<img/src=x><b>&amp;"
    write_files(tmp_path, {"g.dict": f"{markup} || N\nكتاب || N\nಮನೆ || N\n"})
    for word, direction in ((markup, "ltr"), ("كتاب", "rtl"), ("ಮನೆ", "ltr")):
        page.get_by_label("Word").fill(word)
        page.get_by_label("Lemma").fill(word)
        expect(page.locator("h3")).to_have_text(f"{word}+N+Sing+Nom")
        expect(page.locator("td button").first).to_have_text(word)
        for shown in (page.get_by_label("Word"), page.locator(".morphs"), page.locator("td bdi")):
            expect(shown.first).to_have_css("direction", direction)
        expect(page.locator("#explanation img, #paradigm img, b")).to_have_count(0)
    write_files(tmp_path, {"g.dict": f"x || {markup}\n"})
    expect(page.get_by_role("alert")).to_contain_text(markup)


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_the_picture(page):
    picture = page.get_by_role("img")
    expect(picture).to_have_attribute("alt", re.compile(r"network: \d+ states"))
    expect(picture).not_to_have_js_property("naturalWidth", 0)
    page.get_by_label("Show").select_option("outline")
    expect(picture).to_have_attribute("src", re.compile("Number"))


def test_back_and_a_pasted_address(page):
    explanation = page.locator("#explanation")
    for word in ("foxes", "cats"):
        page.get_by_label("Word").fill("")
        page.keyboard.type(word)
        expect(explanation).to_contain_text(f"{word} has 1 analysis")
        page.keyboard.press("Enter")
    page.go_back()
    expect(explanation).to_contain_text("foxes has 1 analysis")
    page.goto(f"{page.url.partition('#')[0]}#lemma=cat[Sing, Plu]")
    expect(page.get_by_label("Word")).to_have_value("")
    expect(page.locator("#paradigm")).to_contain_text("cat has no such form")


def test_errors_and_a_lost_start_are_in_sight(page, tmp_path):
    page.set_viewport_size({"width": 800, "height": 400})
    page.get_by_label("Start").select_option("Number")
    page.get_by_label("Show").scroll_into_view_if_needed()
    write_files(tmp_path, {"g.morph": NOUNS["g.morph"].replace("[Plu]", "[Plur]")})
    expect(page.locator("mark")).to_be_in_viewport()
    write_files(tmp_path, {"g.morph": NOUNS["g.morph"].replace("Number", "Count")})
    expect(page.get_by_text("Nothing is called Number now")).to_be_in_viewport()
    write_files(tmp_path, NOUNS)
    expect(page.get_by_label("Start")).to_have_value("Number")


def test_each_morph_stands_over_its_gloss_in_the_way_of_its_script(page, tmp_path):
    grammar = NOUNS["g.morph"].replace("'^s'", "'\u064eات'").replace("'-of'", "'ي'")
    write_files(tmp_path, {"g.morph": grammar, "g.dict": "كتب || N::gloss-a long gloss\n"})
    page.get_by_label("Sentence").fill("كتب\u064eاتي")
    expect(page.locator(".segmented")).to_have_text(["كتب", "-◌\u064eات", "-ي"])
    # In one step, as the second file's rebuild may draw the gloss again at any moment.
    morphs, glosses = page.evaluate(
        """[".segmented", ".glossed"].map((line) =>
            [...document.querySelectorAll(line)].map((each) => each.getBoundingClientRect().x))"""
    )
    assert morphs == glosses
    assert morphs[0] > morphs[1] > morphs[2]


def test_a_wide_paradigm_is_not_clipped(browser, tmp_path):
    with (
        serving(tmp_path, SAMPLES / "french/french.morph") as (_, address),
        browser.new_page(viewport={"width": 1280, "height": 800}) as page,
    ):
        page.goto(f"{address}#lemma=commencer")
        expect(page.locator("#paradigm")).to_contain_text("commenceraient")
        clipped = "grids => grids.filter((grid) => grid.scrollWidth > grid.clientWidth).length"
        assert page.locator(".grid").evaluate_all(clipped) == 0
