"""Logs from files, rows and DataFrames."""

import csv
import io
import sqlite3
from collections import namedtuple
from datetime import datetime, timedelta, timezone
from pathlib import Path

import pandas
import pytest

from datalasso import InputError, InputWarning, LogError, Row, check_log, formula

FILES, LOG = Path("examples/files.dw"), Path("examples/files.csv")
CLOSED = "labels open, close  closed: each ltl G (open -> F close)"


def findings(report):
    offenders = [[(row.value, row.label, row.position) for row in rule.offenders] for rule in report.rules]
    return report.verdict, report.events, report.values, [rule.verdict for rule in report.rules], offenders


def dicts():
    return csv.DictReader(io.StringIO(LOG.read_text()))


def cursor():
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    database.execute("create table log (event, file)").executemany("insert into log values (:event, :file)", dicts())
    yield from database.execute("select * from log")
    database.close()


@pytest.mark.parametrize(
    "log",
    [
        lambda: str(LOG),
        dicts,
        cursor,
        lambda: (namedtuple("Event", row)(**row) for row in dicts()),
        lambda: pandas.read_csv(LOG),
        lambda: pandas.read_csv(LOG, dtype="category"),
        lambda: pandas.read_csv(LOG, index_col=["file", "time"]),
    ],
)
def test_every_form_of_a_log_gives_the_report_of_its_file(log):
    with pytest.warns(InputWarning, match="`file` loses its state"):
        expected = findings(check_log(FILES, LOG, value="file"))
    assert expected[:4] == ("FAILS", 9, 3, ["FAILS", "HOLDS", "FAILS", "HOLDS"])
    with pytest.warns(InputWarning, match="`file` loses its state"):
        assert findings(check_log([FILES], log(), value="file")) == expected


def test_no_row_is_lost_between_batches():
    rows = [(case, label) for case in range(2500) for label in ("open", "close")] + [("last", "open")]
    for report in (
        check_log(CLOSED, rows, columns=("id", "event")),
        check_log(CLOSED, pandas.DataFrame(rows, columns=["id", "event"])),
    ):
        assert (report.events, report.rule("closed").offenders) == (5001, [Row("last", "open", 5001, 5001)])


@pytest.mark.parametrize(
    ("one", "other", "values"),
    [
        ("007", "7", 2),
        ("NA", "nan", 2),
        (2**63 + 1, 2**63 + 2, 2),
        ("\udc80", "\udc81", 2),
        (7, 7.0, 1),
        (b"a", "a", 1),
    ],
)
def test_ids_are_text(one, other, values):
    assert check_log(CLOSED, [(one, "open"), (other, "close")], columns=("id", "event")).values == values


def test_large_ids_beside_floats_keep_their_digits():
    frame = pandas.DataFrame({"id": [2**60, 2**60 + 1], "event": ["open", "close"], "at": [0.5, 1.5]})
    assert check_log(CLOSED, frame, time="at").rule("closed").offenders[0].value == str(2**60)


@pytest.mark.parametrize(
    ("ids", "words"),
    [
        (["a", None], "no id"),
        (["a", ""], "no id"),
        ([1, float("nan")], "no id"),
        (pandas.array([1, None], dtype="Int64"), "no id"),
        (pandas.to_datetime(["2024-01-01", None]), "no id"),
        ([1, 1.1], "lost digits"),
        ([1.0, 2.0**53], "lost digits"),
    ],
)
def test_a_doubtful_id_is_an_error_with_its_row(ids, words):
    frame = pandas.DataFrame({"case": ids, "activity": ["open", "close"]}, index=[10, 20])
    for log in (frame, frame.to_dict("records")):
        with pytest.raises(LogError, match=words) as caught:
            check_log(CLOSED, log)
        assert (caught.value.source, caught.value.line) == ("rows", 2)


@pytest.mark.parametrize(
    ("log", "options", "words"),
    [
        ([], {}, "no rows"),
        (pandas.DataFrame({"id": [], "event": []}), {}, "no rows"),
        ([("a", "open")], {}, "columns="),
        ([("a", "open"), ("b",)], {"columns": ("id", "event")}, "rows:2: the row's length is 1"),
        ([{"a", "open"}], {"columns": ("id", "event")}, "of the type set"),
        (pandas.DataFrame({"id": [2**24 + 1], "event": ["open"]}).astype({"id": "float32"}), {}, "lost digits"),
        (["id,event"], {}, "of the type str"),
        ([{"id": 1, "event": "open"}, {"id": 1}], {}, "rows:2: the row has no `event`"),
        (csv.DictReader(["id,event", "a,open,close"]), {}, "more fields"),
        (pandas.DataFrame({"who": [1], "event": ["open"]}), {}, "give value= one of the columns: `who`, `event`"),
        (pandas.DataFrame([[1, 2, "open"]], columns=["id", "id", "event"]), {}, "each of `id`, `id`"),
        ([{"id": 1, "event": "open", "at": None}], {"time": "at"}, "rows:1"),
        (LOG, {}, "files.csv:1"),
    ],
)
def test_a_bad_log_is_refused(log, options, words):
    with pytest.raises(LogError, match=words):
        check_log(CLOSED, log, **options)


def test_other_errors_keep_their_class():
    def broken():
        yield from [{"id": 1, "event": "open"}] * 3000
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        check_log(CLOSED, broken())
    with pytest.raises(FileNotFoundError):
        check_log(CLOSED, "missing.csv")
    with pytest.raises(InputError, match="not declared"):
        check_log("labels a  key b", LOG)
    with pytest.raises(ValueError, match="the rules come first"):
        check_log(str(LOG), CLOSED)
    with pytest.raises(TypeError, match="not DataFrame"):
        check_log(pandas.read_csv(LOG), CLOSED)
    with pytest.raises(KeyError):
        check_log(CLOSED, [(1, "open"), (1, "close")], columns=("id", "event")).rule("clsoed")


def test_a_row_without_a_label_counts_and_is_a_warning():
    frame = pandas.DataFrame({"id": [1, 1, 1], "event": ["open", None, "close"]})
    with pytest.warns(InputWarning, match="1 row has a label that is not declared"):
        assert check_log(CLOSED, frame).events == 3


@pytest.mark.parametrize(
    ("late", "early"),
    [
        (10, 9.5),
        (timedelta(days=1), timedelta(hours=2)),
        (pandas.Timestamp(2), pandas.Timestamp(1)),
        (datetime(2024, 1, 1, 9, tzinfo=timezone.utc), datetime(2024, 1, 1, 10, tzinfo=timezone(timedelta(hours=2)))),
    ],
)
def test_rows_are_sorted_by_their_times(late, early):
    rows = [{"id": 1, "event": "close", "at": late}, {"id": 1, "event": "open", "at": early}]
    assert check_log(CLOSED, rows).verdict == "FAILS"
    assert check_log(CLOSED, rows, time="at").verdict == "HOLDS"
    assert check_log(CLOSED, pandas.DataFrame(rows), time="at").verdict == "HOLDS"


def test_the_order_of_a_date_is_asked_for():
    rows = [{"id": 1, "event": "close", "at": "01/02/2024"}, {"id": 1, "event": "open", "at": "02/01/2024"}]
    with pytest.raises(LogError, match='dates="day-first"'):
        check_log(CLOSED, rows, time="at")
    assert check_log(CLOSED, rows, time="at", dates="day-first").verdict == "HOLDS"
    assert check_log(CLOSED, rows, time="at", dates="month-first").verdict == "FAILS"


def test_propositions_are_columns_of_truth_values():
    frame = pandas.DataFrame(
        {"id": [1, 2, 3], "paid": [True, None, False], "sent": [1.0, 0.0, 1.0], "other": [[1], 2, 3]}
    )
    assert [row.value for row in check_log(formula("G (sent -> paid)"), frame).rules[0].offenders] == ["3"]


def test_a_log_may_go_on_and_have_nested_fields():
    rows = [{"what": "open", "request": {"id": 1}}, {"what": "close", "request": {"id": 2}}]
    rule = check_log(CLOSED, rows, label="what", value="request.id", ongoing=True).rule("closed")
    assert (rule.verdict, rule.broken_so_far, rule.violating_values) == ("PENDING", True, 1)
