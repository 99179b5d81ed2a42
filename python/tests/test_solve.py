"""Sources, options, answers, errors and warnings."""

import json
import pickle
from pathlib import Path

import pytest

from datalasso import CertificateError, InputError, InputWarning, Source, Verdict, formula, solve, verify

REQUESTS = Path("examples/requests.dw")
DOOR = """labels push, pull
door: automaton { initial shut  shut -> open on push  open -> shut on pull }
claim closes: G (push -> X pull)
possible stuck: F G @open
claim stays_shut: G @shut
"""


@pytest.mark.parametrize(
    ("sources", "options", "verdict"),
    [
        (["labels a  key a  ltl F same_next"], {}, "UNSAT"),
        (["\ufeffprops p  ltl p", "ltl X !p"], {}, "SAT"),
        ([REQUESTS], {"prove": "key ack"}, "HOLDS"),
        ([Path("examples/lock.hoa"), Path("examples/lock.dw")], {"prove": "include refused in acquire"}, "FAILS"),
        ([], {"prove": "G p -> F p"}, "HOLDS"),
        ([formula("G X true")], {}, "SAT"),
        ([formula("G X true")], {"finite": True}, "UNSAT"),
        ([formula("Gp & F!p")], {"syntax": "spot"}, "UNSAT"),
        ([Source("spec.ltl", "G F p")], {}, "SAT"),
        ([DOOR], {"claims": False}, "SAT"),
        ([DOOR], {"claims": "closes"}, "HOLDS"),
        ([DOOR], {"claims": iter(["closes", "stuck"])}, "FAILS"),
        ([DOOR], {"prove": "G F pull"}, "HOLDS"),
    ],
)
def test_the_certificate_shows_the_verdict(sources, options, verdict):
    answer = solve(*sources, **options, warn=False)
    verified = verify(answer.certificate)
    assert answer.verdict == verified.verdict == verdict
    assert (verified.prove, verified.finite) == (options.get("prove"), options.get("finite", False))
    assert verified.syntax == options.get("syntax", "datalasso")
    assert list(verified.claims) == list(answer.claims)


def test_a_verdict_is_its_word():
    assert Verdict("sat") is Verdict.SAT
    assert (str(Verdict.SAT), f"{Verdict.SAT:>4}", json.dumps(Verdict.SAT)) == ("SAT", " SAT", '"SAT"')


def test_a_witness_is_a_model_however_far_it_is_unrolled():
    witness = solve(REQUESTS).witness
    word = witness.unroll(20_000)
    requests = [index for index, position in enumerate(word[:-1]) if position.holds == ("req",)]
    assert len({word[index].value for index in requests}) == len(requests) > 100
    assert all(word[index + 1].value == word[index].value for index in requests)
    assert all(word[index].states == {"server": "busy"} for index in requests)
    assert (*witness.prefix, *witness.loop) == tuple(word[: len(witness.prefix) + len(witness.loop)])


def test_a_finite_word_ends():
    witness = solve(formula("a & X (!a & !X true)"), finite=True).witness
    assert ([position.holds for position in witness.unroll(10**30)], witness.loop) == ([("a",), ()], ())


def test_each_claim_has_its_own_evidence():
    answer = solve(DOOR, explain=True, warn=False)
    closes, stuck, stays_shut = answer.claims.values()
    assert (stuck.name, stuck.kind, stuck.text, stuck.line, stuck.verdict) == (
        "stuck",
        "possible",
        "F G @open",
        4,
        "FAILS",
    )
    assert (closes.witness, stuck.witness, stays_shut.explanation) == (None, None, None)
    assert answer.witness is stays_shut.witness
    assert answer.witness.breaks_at == 0
    (door,) = closes.explanation.statements
    assert [transition.text for transition in door.transitions] == ["open -> shut on pull"]
    assert verify(closes.certificate).claims == {"closes": "HOLDS"}


def test_an_explanation_leaves_out_what_is_not_needed():
    problem = "props p, q  often: ltl G F p  noise: ltl F q  never: ltl G !p"
    explanation = solve(problem, explain=True).explanation
    assert ([statement.name for statement in explanation.statements], explanation.minimal) == (["often", "never"], True)
    assert solve(problem).explanation is None


def test_an_error_has_its_place_and_survives_pickling():
    with pytest.raises(InputError) as caught:
        solve("labels request", "\nkey reqest")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.source, error.line, error.column, error.message) == ("problem2.dw", 2, 5, "`reqest` is not declared")
    assert "request" in error.help
    assert "2 | key reqest" in str(error)


@pytest.mark.parametrize(
    ("sources", "options", "kind", "words"),
    [
        ([], {}, TypeError, "needs a source"),
        ([], {"prove": formula("p")}, TypeError, "not Source"),
        ([b"props p"], {}, TypeError, "not bytes"),
        (["examples/requests.dw"], {}, InputError, "pass Path"),
        ([Path("missing.dw")], {}, FileNotFoundError, "missing.dw"),
        ([Path("examples")], {}, IsADirectoryError, "directory"),
        ([DOOR], {"claims": "close"}, InputError, "there is no claim `close`"),
        ([REQUESTS], {"claims": "close"}, InputError, "use prove="),
        ([DOOR], {"claims": []}, ValueError, "no claim"),
        ([DOOR], {"claims": "closes", "prove": "true"}, ValueError, "one of them"),
        ([DOOR], {"syntax": "spto"}, ValueError, "spot"),
        ([DOOR], {"timeout": -1}, ValueError, "timeout"),
        ([DOOR], {"timeout": float("nan")}, ValueError, "timeout"),
        ([DOOR], {"memory": -1}, ValueError, "memory"),
    ],
)
def test_bad_arguments_are_refused(sources, options, kind, words):
    with pytest.raises(kind, match=words):
        solve(*sources, **options)


def test_a_file_is_decoded_as_the_command_does(tmp_path):
    path = tmp_path / "größe.ltl"
    path.write_text("p & !p", encoding="utf-16")
    assert verify(solve(path).certificate).sources == (Source(str(path), "p & !p"),)


def test_a_warning_points_to_the_caller_and_names_keywords():
    with pytest.warns(InputWarning, match='syntax="spot"') as caught:
        answer = solve(formula("Gp & F !p"))
    assert [warning.message for warning in caught] == list(answer.warnings)
    assert (caught[0].filename, answer.warnings[0].column) == (__file__, 1)
    assert solve(formula("Gp & F !p"), warn=False).warnings[0].message == answer.warnings[0].message


def test_a_claim_that_holds_for_want_of_a_model_is_a_warning():
    with pytest.warns(InputWarning, match="model"):
        assert solve("props p  ltl p & !p  claim anything: G p").verdict == "HOLDS"


def test_a_certificate_comes_in_several_forms(tmp_path):
    text = solve(REQUESTS, prove="key ack", warn=False).certificate
    (tmp_path / "cert.json").write_text(text)
    assert verify(text) == verify(text.encode()) == verify(json.loads(text)) == verify(tmp_path / "cert.json")
    with pytest.raises(ValueError, match="pass Path"):
        verify("cert.json")


def test_a_false_certificate_is_an_error():
    certificate = json.loads(solve(formula("G p")).certificate)
    certificate["sources"][0]["text"] = "G !p"
    with pytest.raises(CertificateError) as rejected:
        verify(certificate)
    assert str(rejected.value) == f"{rejected.value.place}: {rejected.value.reason}"
    with pytest.raises(CertificateError, match="not a readable certificate") as unreadable:
        verify("{}")
    assert unreadable.value.place is None
