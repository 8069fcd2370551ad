"""A JSON address, with ArcGIS's paging."""

import ssl
import time
import zlib
from pathlib import Path

import httpx

from assistant.connect.records import parse_json
from assistant.connect.secrets import expanded, from_environment, masked
from assistant.connect.sources import (
    MAX_BYTES,
    MAX_ROWS,
    TIMEOUT_SECONDS,
    Answer,
    Batch,
    Cells,
    Extract,
    Source,
    SourceError,
    beside,
)
from assistant.errors import InputError
from assistant.files.documents import Document

MAX_PAGES = 200
_CUT_SHORT = "the server cuts its answer short, and does not page"


class UrlSource(Source):
    url: str
    """An address that answers GET with JSON. `${NAME}` is replaced from the environment."""
    token_env: str | None = None
    """The environment variable that holds a bearer token."""
    token_header: str = "Authorization"
    """The header that carries it. ArcGIS also takes `X-Esri-Authorization`."""
    ca_file: Path | None = None
    """The certificate of the department's own authority, if that signed the server's."""

    _address: httpx.URL
    _client: httpx.Client

    def prepare(self, link_file: Document) -> None:
        try:
            self._address = _address(expanded(self.url))
            headers = {"Accept": "application/json", "Accept-Encoding": "gzip"}
            if self.token_env:
                headers[self.token_header] = f"Bearer {_token(self.token_env)}"
            trust = self._trust(link_file.path.parent)
        except InputError as error:
            raise link_file.error(error.cause, "source") from None
        self._client = httpx.Client(headers=headers, timeout=TIMEOUT_SECONDS, verify=trust)

    def read(self, extract: Extract, cursor: str) -> Answer:
        rows: list[Cells] = []
        address, room, offset, previous = self._address, MAX_BYTES, 0, None
        for _ in range(MAX_PAGES):
            body = self._get(address, room)
            page = parse_json(body)
            if body == previous:
                raise SourceError(_CUT_SHORT)
            rows += extract(_unless_error(page))
            if len(rows) > MAX_ROWS:
                raise SourceError(f"the answer has more than {MAX_ROWS:,} rows")
            if not (count := _rows_before_next_page(page)):
                return Answer([Batch(rows)])
            room, offset, previous = room - len(body), offset + count, body
            address = self._address.copy_set_param("resultOffset", offset)
        raise SourceError(f"the answer has more than {MAX_PAGES} pages")

    def _trust(self, folder: Path) -> ssl.SSLContext | bool:
        if self.ca_file is None:
            return True
        try:
            return ssl.create_default_context(cafile=beside(folder, str(self.ca_file)))
        except OSError:
            raise InputError(f"ca_file: {self.ca_file} is not a readable certificate") from None

    def _get(self, address: httpx.URL, room: int) -> bytes:
        """Redirects are not followed, since the token is for this address alone."""
        try:
            with self._client.stream("GET", address) as response:
                if not response.is_success:
                    code = response.status_code
                    phrase = httpx.codes.get_reason_phrase(code)
                    raise SourceError(f"the server answers {code} {phrase}".strip())
                return _body(response, room)
        except httpx.TimeoutException:
            raise SourceError(f"no answer from {address.host} in {TIMEOUT_SECONDS} s") from None
        except httpx.ConnectError as error:
            raise SourceError(f"cannot reach {address.host}: {masked(str(error))}") from None
        except (httpx.HTTPError, zlib.error):
            raise SourceError(f"the answer from {address.host} is broken off or garbled") from None


def _address(written: str) -> httpx.URL:
    try:
        address = httpx.URL(written)
    except httpx.InvalidURL:
        address = httpx.URL()
    if address.scheme not in ("http", "https") or not address.host:
        raise InputError("expected an address that starts with https:// or http://")
    return address


def _token(variable: str) -> str:
    token = from_environment(variable)
    if not (token.isascii() and token.isprintable()):
        raise InputError(f"{variable} holds characters that no token has")
    return token


def _body(response: httpx.Response, room: int) -> bytes:
    """Unpacked here, a bounded piece at a time: a few kilobytes of gzip can hold gigabytes."""
    packed = response.headers.get("Content-Encoding", "").lower() in ("gzip", "deflate")
    unpack = zlib.decompressobj(zlib.MAX_WBITS | 32).decompress
    body, deadline = bytearray(), time.monotonic() + 3 * TIMEOUT_SECONDS
    for piece in response.iter_raw():
        body += unpack(piece, room + 1 - len(body)) if packed else piece
        if len(body) > room:
            raise SourceError(f"the answer is larger than the limit of {MAX_BYTES:,} bytes")
        if time.monotonic() > deadline:
            raise SourceError(f"the answer takes more than {3 * TIMEOUT_SECONDS} s")
    return bytes(body)


def _unless_error(page: object) -> object:
    """ArcGIS reports its errors with status 200."""
    match page:
        case {"error": {"code": int(code)}}:
            raise SourceError(f"the server answers with error {code}")
    return page


def _rows_before_next_page(page: object) -> int:
    """Zero on the last page. ArcGIS's GeoJSON keeps the flag under `properties`."""
    match page:
        case {"exceededTransferLimit": True} | {"properties": {"exceededTransferLimit": True}}:
            features = page.get("features") if isinstance(page, dict) else None
            # A page may be empty while more follow, but then nothing tells how far to skip.
            if not (isinstance(features, list) and features):
                raise SourceError(_CUT_SHORT)
            return len(features)
    return 0
