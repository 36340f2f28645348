"""What a visitor does on a published site, in Chromium, on a phone and on a desktop."""

import contextlib
import re

import pytest
from playwright.sync_api import expect

from morphc.workbench import publish
from support.browser import CHROMIUM, chromium, hosting
from support.cli import SAMPLES, write_files

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")

MARKUP = "<img/src=x></script>&amp;"
GRAMMAR = {
    "g.morph": """\
dictionary 'g.dict';
feature pos: N | V;
feature tense: Pres | Past | Remote;
feature pers: 1 | 2;
feature num: Sg | Pl;
label Remote: 'long ago', Pl: 'PL';
Noun = [paradigm: [N, lemma: <$s>], rules: [sg: <$s> [Sg], pl: <$s 'ta'> [Pl]]];
Stem = [paradigm: [V, lemma: <$s>],
        rules: [now: <$s> [Pres], then: <$s 'ké'> [Past], once: <$s 'ŋu'> [Remote]]];
Person = [rules: [a: <'n'> [1, Sg], b: <'s'> [2, Sg], c: <'me'> [1, Pl], d: <'te'> [2, Pl]]];
Verb = <Stem Person>;
""",
    "g.dict": f"""\
pala || N::gloss-wide river
palo || N::gloss-fire
sola || V::gloss-sing
sola || N::gloss-salt
k'ari || N::gloss-dog
{MARKUP} || N::gloss-{MARKUP} too
""",
}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
DESKTOP = {"viewport": {"width": 1280, "height": 800}}


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    write_files(folder, GRAMMAR)
    publish(folder / "g.morph", output=folder / "a b/site", title="Sola <b>", language="qaa")
    return folder


@contextlib.contextmanager
def visiting(browser, address, **options):
    """The page must have no error, ask for nothing outside its folder, and fit the screen."""
    with browser.new_context(**options) as context:
        page, faults = context.new_page(), []
        own = address.partition("#")[0].removesuffix("index.html")
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(address)
        yield page
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert faults == []


@pytest.fixture(params=["phone", "desktop"])
def page(request, browser, site):
    """The phone visits a host, in the dark; the desktop opens the folder from its disk."""
    if request.param == "desktop":
        with visiting(browser, (site / "a b/site/index.html").as_uri(), **DESKTOP) as page:
            yield page
    else:
        with (
            hosting(site) as host,
            visiting(browser, f"{host}a%20b/site/", color_scheme="dark", **PHONE) as page,
        ):
            yield page


def rows(page, title):
    table = page.get_by_role("table", name=title)
    expect(table.first).to_be_visible()
    return [text.split("\t") for text in map(one_line, table.get_by_role("row").all_inner_texts())]


def one_line(text):
    return text.replace("\n", "")


def test_search_entry_and_addresses(page):
    search, main = page.get_by_role("searchbox"), page.get_by_role("main")
    search.fill("pal")
    expect(main.get_by_role("link")).to_have_text([re.compile("^pala"), re.compile("^palo")])
    search.fill("river")
    expect(main.get_by_role("link")).to_have_text(["pala nounwide river"])
    for typed, shown in (("solakeme", "solakéme"), ("SOLANUME", "solaŋume"), ("plaata", "palata")):
        search.fill(typed)
        expect(main).to_contain_text(f"{typed} was not found. Showing {shown} instead.")
    search.fill("zzzzzz")
    expect(page.get_by_role("status")).to_have_text("Nothing was found for zzzzzz.")

    search.fill("solak")
    page.get_by_role("button", name="é").click()
    page.keyboard.type("me")
    expect(main).to_contain_text("past, first person plural")
    main.get_by_role("link").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("sola")
    page.reload()
    expect(page.locator(".lead")).to_contain_text("verbsing")
    expect(page.locator(".homonym")).to_contain_text("nounsalt")
    expect(page.locator("mark")).to_have_text("solakéme")
    assert rows(page, "long ago") == [
        ["", "singular", "plural"],
        ["first person", "solaŋun", "solaŋume"],
        ["second person", "solaŋus", "solaŋute"],
    ]
    page.go_back()
    expect(search).to_have_value("solakéme")
    page.go_back()
    expect(search).to_have_value("zzzzzz")


def test_the_reader(page):
    page.get_by_role("link", name="Read").click()
    page.get_by_label("Your text").fill("Palata, k’ari solakén!\n<b>xyz</b> 12")
    expect(page.locator(".passage button")).to_have_text(
        ["Palata", "k’ari", "solakén", "b", "xyz", "b"]
    )
    expect(page.locator(".unknown")).to_have_text(["b", "xyz", "b"])
    page.get_by_role("button", name="Palata").click()
    panel = page.get_by_label("The chosen word")
    expect(panel).to_contain_text("pala nounwide riverpalataplural")
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    page.reload()
    expect(panel).to_contain_text("past, first person singular")
    expect(panel.get_by_role("link")).to_be_in_viewport()


def test_practice_comes_back_to_what_was_missed(page):
    page.get_by_role("link", name="Practise").click()
    page.get_by_label("Add a word").fill("sing")
    page.keyboard.press("Enter")
    for feature in ("past", "first person"):
        page.get_by_label(feature).check()
    forms = {"past, first person singular": "solakén", "past, first person plural": "solakéme"}

    def answer(spell):
        asked = page.locator(".asked").inner_text()
        page.get_by_label("Your answer").fill(spell(forms[asked]))
        page.keyboard.press("Enter")
        verdict = page.locator(".verdict").inner_text()
        page.keyboard.press("Enter")
        return asked, verdict

    missed, verdict = answer(lambda word: word.replace("é", "e"))
    assert verdict.startswith(f"Almost. Mind the marks: {forms[missed]}")
    page.get_by_label("second person").check()
    forms |= {"past, second person singular": "solakés", "past, second person plural": "solakéte"}
    page.reload()
    expect(page.locator(".score p")).to_have_text(["1 answered", "0 right", "1 to repeat"])
    later = [answer(str.capitalize) for _ in range(3)]
    assert all(verdict.startswith("Right") for _, verdict in later)
    assert missed in [asked for asked, _ in later]
    page.get_by_role("button", name="Show me").click()
    expect(page.locator(".verdict")).to_contain_text("The answer is sola")


def test_by_keyboard_and_with_markup_as_text(browser, site):
    with visiting(browser, (site / "a b/site/index.html").as_uri(), **DESKTOP) as page:
        expect(page).to_have_title("Sola <b>")
        page.keyboard.type(f"{MARKUP}ta\n\n")
        expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
        expect(page.get_by_role("heading", level=1)).to_be_focused()
        expect(page.locator(".gloss")).to_have_text(f"{MARKUP} too")
        expect(page.locator("main img, b")).to_have_count(0)
        for odd in (
            "entry=%",
            "letter=__proto__&page=-1",
            "reader=a&word=x",
            "practice=x&features=y",
        ):
            page.goto(f"{page.url.partition('#')[0]}#{odd}")
            expect(page.get_by_role("main").get_by_role("heading", level=1)).to_be_visible()


def test_offline_after_the_first_visit_and_after_an_update(browser, tmp_path):
    grammar = write_files(tmp_path, GRAMMAR)[0]
    stores = "async () => navigator.serviceWorker.controller ? await caches.keys() : []"
    with browser.new_context(**PHONE) as context:
        page, known = context.new_page(), []
        with hosting(tmp_path) as host:
            for title in ("First", "Second"):
                publish(grammar, output=tmp_path / "site", title=title)
                page.goto(f"{host}site/")
                expect(page).to_have_title(title)
                page.evaluate(
                    "navigator.serviceWorker.ready.then((worker) => void worker.update())"
                )
                for _ in range(600):
                    if len(now := page.evaluate(stores)) == 1 and now != known:
                        break
                    page.wait_for_timeout(100)
                known = now
        page = context.new_page()
        page.goto(f"{host}site/index.html#search=palata")
        expect(page).to_have_title("palata – Second")
        expect(page.get_by_role("main")).to_contain_text("wide river")


def test_right_to_left_in_the_users_words(browser, tmp_path):
    words = "language\tar\nSearch\tبحث\nplural\tجمع\nPerf\tالماضي\n"
    (translations,) = write_files(tmp_path, {"words.tsv": words})
    arabic = SAMPLES / "arabic/arabic.morph"
    publish(arabic, output=tmp_path / "site", language="ar", translations=translations)
    with visiting(browser, (tmp_path / "site/index.html").as_uri(), **PHONE) as page:
        page.get_by_role("searchbox", name="بحث").fill("كتبنا")
        page.get_by_role("main").get_by_role("link").first.click()
        expect(page.locator(".typed-form")).to_contain_text("الماضي")
        headers = page.get_by_role("table").first.get_by_role("columnheader")
        expect(headers).to_have_text(["singular", "جمع"])
        assert headers.first.bounding_box()["x"] > headers.last.bounding_box()["x"]
        page.goto(f"{page.url.partition('#')[0]}#reader=كتبنا زيد")
        expect(page.locator(".unknown")).to_have_text(["زيد"])


def test_an_endless_paradigm_has_a_short_table_first(browser, tmp_path):
    cases = ["Nom", "Gen", "Dat", "Loc", "Abl", "Ins"]
    owners = [f"Px{number}{person}" for number in ("Sg", "Pl") for person in "123"]
    lexicons = {
        "Root": ["ev+N:ev Number"],
        "Number": ["+Sg:0 Owner", "+Pl:ler Owner", "+Der/Dim:cik Number"],
        "Owner": ["Case", *(f"+{tag}:{tag.lower()} Case" for tag in owners)],
        "Case": [f"+{tag}:{tag.lower()} Clitic" for tag in cases],
        "Clitic": ["#", "+Qst:mi #", "+Emph:ya Clitic"],
    }
    tags = ["N", "Sg", "Pl", "Der/Dim", "Qst", "Emph", *cases, *owners]
    lexc = f"Multichar_Symbols +{' +'.join(tags)}\n" + "".join(
        f"LEXICON {name}\n{' ; '.join(entries)} ;\n" for name, entries in lexicons.items()
    )
    publish(*write_files(tmp_path, {"g.lexc": lexc}), output=tmp_path / "site")
    with visiting(browser, f"{(tmp_path / 'site/index.html').as_uri()}#entry=ev", **PHONE) as page:
        expect(page.get_by_role("table")).to_have_count(1)
        assert rows(page, "Forms")[:2] == [
            ["", "singular", "plural"],
            ["nominative", "evnom", "evlernom"],
        ]
        page.get_by_role("button", name="Show all").click()
        page.reload()
        assert ["genitive", "evpxpl1gen", "evlerpxpl1gen"] in rows(
            page, re.compile("^first person plural possessor$", re.I)
        )
        expect(page.get_by_role("main")).to_contain_text("still more forms")
