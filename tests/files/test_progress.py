import threading

from rich.console import Console

from assistant.files import progress as bars


def test_quick_work_shows_nothing(capsys, monkeypatch):
    monkeypatch.setattr(bars, "QUIET_SECONDS", 600)
    with bars.progress("Reading", 4) as bar:
        bar.advance()
    assert capsys.readouterr() == ("", "")


def test_slow_work_shows_its_label_as_text_and_the_share_done(capsys, monkeypatch):
    painted, write = threading.Event(), Console.print
    monkeypatch.setattr(bars, "QUIET_SECONDS", 0)
    monkeypatch.setattr(bars, "_LOG_SECONDS", 0.01)
    monkeypatch.setattr(Console, "print", lambda *given: write(*given) or painted.set())
    with bars.progress("Reading [/]", 4) as bar:
        bar.advance()
        for _ in range(2):
            painted.clear()
            painted.wait(30)
    out, err = capsys.readouterr()
    assert out == "" and err.startswith("Reading [/] ") and " 25% " in err
