import os
import time
from functools import partial

import pytest

from lexreport.assistant import Assistant


def once_it_exists(path):
    """Tells that it has begun, by making a folder beside the path."""
    path.with_name("begun").mkdir(exist_ok=True)
    while not path.exists():
        time.sleep(0.01)
    return os.getpid()


def begun(assistant, folder):
    result = assistant.begin(partial(once_it_exists, folder / "go"))
    deadline = time.monotonic() + 60
    while not (folder / "begun").exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return result


def test_it_does_the_first_work_and_the_caller_what_it_has_not_begun(tmp_path):
    with Assistant("os") as assistant:
        first, second = begun(assistant, tmp_path), assistant.begin(os.getpid)
        assert second() == os.getpid()
        (tmp_path / "go").touch()
        assert first() != os.getpid()


def test_a_fault_is_raised_in_the_caller_and_the_assistant_goes_on(tmp_path):
    with Assistant("os") as assistant:
        faulty, later = assistant.begin(partial(int, "x")), begun(assistant, tmp_path)
        with pytest.raises(ValueError, match="invalid literal"):
            faulty()
        (tmp_path / "go").touch()
        assert later() != os.getpid()


def test_the_caller_does_the_work_of_one_that_was_killed_or_never_started(tmp_path):
    with Assistant("os") as assistant:
        result = begun(assistant, tmp_path)
        assistant._process.kill()
        assistant._process.wait()
        (tmp_path / "go").touch()
        assert result() == os.getpid()
    with Assistant("no such module") as assistant:
        result = assistant.begin(os.getpid)
        assistant._process.wait()
        assert result() == os.getpid()
