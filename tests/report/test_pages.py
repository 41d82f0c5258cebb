"""The report, as a browser shows it."""

import shutil

import pytest
import sympy as sp

from orbitproof.claims.findings import Findings
from orbitproof.claims.verdicts import Finding, Judgement, Verdict
from orbitproof.derive.steps import Derivation, Step, equation
from orbitproof.derive.typeset import latex
from orbitproof.plots import new_figure, render
from orbitproof.report.content import Chapter, Picture, SelfCheck
from orbitproof.report.mathml import formula
from orbitproof.report.pages import derivation_html, write_audit_report, write_check_report
from orbitproof.report.terminal import print_findings
from orbitproof.studies import derivation_module, derivation_module_names

MARKUP = '</title><i id="planted">"a" & {{ 7 * 7 }}</i>'
x, y, z = sp.symbols("x y z")
LONG = sp.expand((x + 2 * y + 3 * z) ** 6)
STEPS = Derivation(MARKUP, (Step(MARKUP, (equation(MARKUP, 1 / sp.sqrt(LONG)),)),))
REFUTED = Judgement(
    Verdict.REFUTED,
    MARKUP,
    {"notes": [MARKUP], MARKUP: [{MARKUP: 1.5}], "errors": list(range(100))},
    counterexample={MARKUP: "1" * 200},
    repair=MARKUP,
    printed=latex(LONG),
    derived=rf"\text{{{MARKUP[:24]}}} = 1",
)
FINDINGS = Findings(
    [
        Finding("a/b", "word" * 60, "ours", Judgement(Verdict.PROVED, MARKUP, proof=STEPS)),
        Finding(MARKUP, MARKUP, "paper", REFUTED, note=MARKUP),
        Finding("a/c", "Open", "paper", Judgement(Verdict.UNDECIDED, "Too slow.")),
    ],
    MARKUP,
    [MARKUP],
)


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    if program is None:
        pytest.skip("no chromium on the path")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    picture = Picture(MARKUP, render(new_figure(1, 3)[0], "png"))
    chapters = [Chapter("awkward", FINDINGS, MARKUP, MARKUP, (MARKUP,), MARKUP, (picture,))]
    for module in derivation_module_names():
        typeset = tuple(map(derivation_html, derivation_module(module).derivations()))
        chapters.append(Chapter(module, Findings((), module), derivations=typeset))
    checks = [SelfCheck("kernel", MARKUP, MARKUP)]
    return {
        "audit": write_audit_report(tmp_path_factory.mktemp("audit"), chapters, checks, full=False),
        "check": write_check_report(tmp_path_factory.mktemp("check"), [FINDINGS]),
    }


@pytest.fixture(scope="module", params=["audit", "check"])
def page(request, browser, reports):
    page = browser.new_page(offline=True)
    page.asked, page.complaints = [], []
    page.on("request", lambda asked: page.asked.append(asked.url))
    page.on("console", lambda message: page.complaints.append(message.text))
    page.goto(reports[request.param].as_uri())
    return page


def resize(page, width, media="screen"):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media=media)


def test_it_asks_nothing_of_the_network(page):
    assert [url for url in page.asked if not url.startswith("data:")] == [page.url]
    assert page.complaints == []
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")


def test_markup_stays_text(page):
    assert page.locator("#planted, i, script").count() == 0
    assert page.locator(".card h4").first.inner_text() == MARKUP
    assert page.title() == MARKUP or page.title().startswith("Audit of")


def test_every_link_has_its_target(page):
    script = "[...document.links].filter(a => !document.getElementById(a.hash.slice(1))).length"
    assert page.evaluate(script) == 0


def test_every_formula_is_typeset(page):
    assert page.locator(".formula code").count() == 0
    leftovers = page.locator("mi, mo").filter(has_text="\\").all_text_contents()
    assert [text for text in leftovers if len(text) > 1] == []


@pytest.mark.parametrize("width", [1280, 700, 360])
def test_nothing_widens_the_page(page, width):
    resize(page, width)
    page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    assert page.locator(".tally").bounding_box()["y"] < 500


def test_no_formula_is_cut_off_on_paper(page):
    resize(page, 688, "print")  # A4 within its margins
    script = """[...document.querySelectorAll('.formula, figure > div')]
        .filter(one => one.scrollWidth > one.clientWidth + 1).map(one => one.textContent)"""
    assert page.evaluate(script) == []


def test_printed_derived_and_evidence_stand_side_by_side(page):
    resize(page, 1280)
    boxes = [side.bounding_box() for side in page.locator(".card.refuted .sides > section").all()]
    assert len(boxes) == 3
    assert len({box["y"] for box in boxes}) == 1


def test_latex_that_cannot_be_converted_is_shown_as_it_is():
    assert "<code>x^1^2 &lt; 1</code>" in formula("x^1^2 < 1")


def test_jupyter_gets_the_same_evidence():
    html = FINDINGS._repr_html_()
    assert MARKUP not in html
    assert all(part in html for part in ("Printed", "Repair", "<math", "Too slow."))


def test_the_terminal_gets_no_control_characters(capsys):
    print_findings(Findings([Finding("a", "Bell\a \x1b[2J", "user", REFUTED)], "Title\r"))
    out = capsys.readouterr().out
    assert out.replace("\n", "").isprintable()
    assert out.endswith("1 claim: 1 refuted\n")
    assert "repair: </title>" in out
