"""Commands run in this process, which spares each the time to start."""

from contextlib import chdir
from subprocess import CompletedProcess

from typer.testing import CliRunner

from assistant.cli import app
from assistant.errors import MoveupError


def moveup(*arguments, stdin="", cwd="."):
    with chdir(cwd):
        done = CliRunner().invoke(app, list(map(str, arguments)), input=stdin)
    if isinstance(error := done.exception, MoveupError):
        return CompletedProcess(arguments, error.exit_status, done.stdout, f"{done.stderr}{error}")
    if error and not isinstance(error, SystemExit):
        raise error
    return CompletedProcess(arguments, done.exit_code, done.stdout, done.stderr)
