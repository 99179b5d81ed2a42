"""The examples of the manual and of the docstring print what they show."""

import doctest
import re
from pathlib import Path

import pytest

import datalasso


@pytest.mark.filterwarnings("ignore:`file` loses its state")
def test_the_examples_of_the_manual_are_real():
    blocks = re.findall(r"```pycon\n(.*?)```", Path("docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, "docs/python.md", None, None)
    results = doctest.DocTestRunner().run(examples)
    assert results.failed == 0
    assert results.attempted > 10


def test_the_example_of_the_docstring_is_real():
    assert tuple(doctest.testmod(datalasso)) == (0, 3)


def test_every_public_name_is_in_the_manual():
    page = Path("docs/python.md").read_text(encoding="utf-8")
    assert [name for name in datalasso.__all__ if f"`{name}" not in page] == []
