"""What a notebook shows."""

from pathlib import Path
from xml.etree import ElementTree

from datalasso import check_log, formula, solve

RULES = """labels push, pull
alternating: ltl G (push <-> X pull)
noise: ltl F push
claim calm: G !(push & X push)
claim lazy: G pull
claim busy: G F push
"""


def words(svg):
    return "".join(ElementTree.fromstring(svg).itertext())


def test_an_answer_shows_its_claims_and_its_timeline():
    answer = solve(RULES, explain=True, warn=False)
    fragment = answer._repr_html_()
    assert all(part in fragment for part in ("calm", "lazy", "alternating", "<svg"))
    assert "<html" not in fragment
    assert answer.to_html().startswith("<!DOCTYPE html>")
    assert "push" in words(answer.witness._repr_svg_())


def test_a_claim_shows_only_its_own_evidence():
    calm, lazy, _ = solve(RULES, explain=True, warn=False).claims.values()
    assert [("<svg" in page, "alternating" in page) for page in (calm.to_html(), lazy.to_html())] == [
        (False, True),
        (True, False),
    ]


def test_unknown_shows_its_reason():
    for answer in (solve(formula("p"), timeout=0), solve(RULES, timeout=0, warn=False).claims["calm"]):
        assert "time limit" in answer._repr_html_()


def test_a_log_shows_its_offenders_as_text():
    report = check_log(Path("examples/files.dw"), [{"id": "<b>x</b>", "event": "open"}], warn=False)
    assert "&lt;b&gt;x" in report._repr_html_()
    assert "<b>x" not in report.to_html()
    assert "<b>x</b>" in words(report.rule("closed_in_the_end")._repr_svg_())
    assert report.rule("never_reopened")._repr_svg_() is None
