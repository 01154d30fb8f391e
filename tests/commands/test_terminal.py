from itertools import count
from types import SimpleNamespace

from lexreport.commands.terminal import ProgressMeter


def test_a_log_gets_one_line_for_each_slow_phase(monkeypatch, capsys):
    clock = SimpleNamespace(monotonic=count().__next__)
    monkeypatch.setattr("lexreport.commands.terminal.time", clock)
    meter = ProgressMeter()
    for label, steps in (("Quick", 1), ("Reading words", 50), ("Writing pages", 50)):
        for done in range(steps):
            meter(label, done, steps)
    assert capsys.readouterr().err == "Reading words...\nWriting pages...\n"
