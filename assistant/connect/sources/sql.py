"""A SQL table or view, read in a transaction that cannot write."""

import re
import sqlite3
from pathlib import Path
from typing import Any, ClassVar

import sqlalchemy as sa
from pydantic import field_validator

from assistant.connect.secrets import expanded, masked, without_values
from assistant.connect.sources import (
    MAX_ROWS,
    TIMEOUT_SECONDS,
    Answer,
    Batch,
    Extract,
    Source,
    SourceError,
    beside,
)
from assistant.errors import InputError
from assistant.files.documents import Document

_DRIVERS = {"postgres": "postgresql+psycopg", "postgresql": "postgresql+psycopg"}
_TIMEOUTS: dict[str, dict[str, int]] = {
    "psycopg": {"connect_timeout": TIMEOUT_SECONDS, "keepalives_idle": TIMEOUT_SECONDS},
    "pymysql": {"connect_timeout": TIMEOUT_SECONDS, "read_timeout": TIMEOUT_SECONDS},
    "pymssql": {"login_timeout": TIMEOUT_SECONDS, "timeout": TIMEOUT_SECONDS},
    "pyodbc": {"timeout": TIMEOUT_SECONDS},
}
_READ_ONLY = {
    "sqlite": ["PRAGMA query_only = ON"],
    "postgresql": ["SET TRANSACTION READ ONLY", f"SET statement_timeout = '{TIMEOUT_SECONDS}s'"],
    "mysql": ["START TRANSACTION READ ONLY"],
    "mariadb": ["START TRANSACTION READ ONLY"],
}
"""SQL Server has no such statement. There, as everywhere, the transaction is rolled back."""


class SqlSource(Source):
    sql: str
    """A SQLAlchemy address. `${NAME}` is replaced from the environment."""
    query: str
    """One `select` that gives a row for each unit."""

    fixed_columns: ClassVar[bool] = True
    _engine: sa.Engine

    @field_validator("query")
    @classmethod
    def _only_reads(cls, query: str) -> str:
        bare = re.sub(r"'[^']*'|/\*.*?\*/", "", query).strip("; (")
        if "--" in bare:
            raise ValueError("its lines are joined, so write a comment as /* this */")
        if ";" in bare or not re.match(r"(select|with)\b", bare, re.I):
            raise ValueError("it must be one select")
        return query

    def prepare(self, link_file: Document) -> None:
        try:
            self._engine = _engine(sa.make_url(expanded(self.sql)), link_file.path.parent)
        except InputError as error:
            raise link_file.error(error.cause, "source", "sql") from None
        except ModuleNotFoundError as error:
            cause = f"this database needs its driver: pip install {error.name}"
            raise link_file.error(cause, "source", "sql") from None
        except (sa.exc.ArgumentError, ValueError):
            cause = "expected an address such as sqlite:///cad.db or postgresql://user@host/cad"
            raise link_file.error(cause, "source", "sql") from None

    def read(self, extract: Extract, cursor: str) -> Answer:
        try:
            with self._engine.connect() as connection:
                for statement in _READ_ONLY.get(self._engine.dialect.name, ()):
                    connection.exec_driver_sql(statement)
                # Streamed, so that a query for the wrong table is never fetched whole.
                connection.execution_options(stream_results=True, no_parameters=True)
                with connection.exec_driver_sql(self.query.rstrip("; ")) as result:
                    columns, rows = list(result.keys()), result.fetchmany(MAX_ROWS + 1)
        except sa.exc.SQLAlchemyError as error:
            raise SourceError(self._cause(error)) from None
        if len(rows) > MAX_ROWS:
            raise SourceError(f"the query gives more than {MAX_ROWS:,} rows")
        return Answer([Batch(extract([dict(zip(columns, row, strict=True)) for row in rows]))])

    def _cause(self, error: sa.exc.SQLAlchemyError) -> str:
        url = self._engine.url
        said = str(getattr(error, "orig", None) or type(error).__name__).partition("\n")[0]
        if url.password:
            said = said.replace(url.password, "***")
        own_words = f"{self.query} {url.host} {url.database} {url.username}"
        return masked(without_values(said, own_words))[:200]


def _engine(url: sa.URL, folder: Path) -> sa.Engine:
    """Each read has a connection of its own, so a restarted server needs no care."""
    url = url.set(drivername=_DRIVERS.get(url.drivername, url.drivername))
    if "@" in (url.host or ""):
        raise InputError("write an @ in the password as %40, or give the password as ${NAME}")
    options: dict[str, Any] = {"connect_args": _TIMEOUTS.get(url.get_driver_name(), {})}
    if url.get_backend_name() == "sqlite" and url.database:
        path = beside(folder, url.database)
        options = {"creator": lambda: _open_read_only(path)}
    return sa.create_engine(url, poolclass=sa.NullPool, **options)


def _open_read_only(path: Path) -> sqlite3.Connection:
    connection = sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)
    # One badly encoded name in a column that is not even mapped must not stop the read.
    connection.text_factory = lambda text: text.decode("utf-8", "replace")
    return connection
