"""Where the server listens, what it may be called, and which settings are refused as unsafe."""

import ipaddress
import socket
import ssl
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from yarl import URL

from assistant.errors import InputError

_LOOPBACK_NAMES = {"localhost", "127.0.0.1", "::1"}
_EVERYWHERE = {"0.0.0.0", "::"}


@dataclass(frozen=True)
class Site:
    host: str = "127.0.0.1"
    port: int = 8000
    names: tuple[str, ...] = ()
    """What else browsers call this machine."""
    cert: Path | None = None
    key: Path | None = None
    proxy: str | None = None
    """The address of a proxy in front, which does the TLS."""

    def check(self, has_accounts: bool) -> None:
        if self.key and not self.cert:
            raise InputError("--key goes with --cert")
        if self.proxy and not _is_https_root(self.proxy):
            raise InputError("--proxy is the address that browsers use, as https://moveup.example")
        if not has_accounts and (self.proxy or self.names or not self.is_loopback):
            raise InputError(
                "Other machines must sign in, and there are no accounts. "
                "Add one with `moveup account NAME`."
            )
        if not (self.is_loopback or self.is_secure):
            raise InputError(
                "Beyond loopback, passwords need TLS. Give --cert and --key, "
                "or declare a proxy that has it with --proxy https://..."
            )

    @property
    def is_loopback(self) -> bool:
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host.lower() == "localhost"

    @property
    def is_secure(self) -> bool:
        return bool(self.cert or self.proxy)

    def tls(self) -> ssl.SSLContext | None:
        if self.cert is None:
            return None
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        try:
            context.load_cert_chain(self.cert, self.key)
        except OSError:
            raise InputError("expected a PEM certificate, with its key", self.cert) from None
        return context

    def address(self, port: int) -> str:
        """What to open in a browser."""
        if self.proxy:
            return str(URL(self.proxy).origin())
        host = socket.gethostname() if self.host in _EVERYWHERE else self.host
        return str(URL.build(scheme=self._scheme, host=(*self.names, host)[0], port=port))

    def is_called(self, host_header: str) -> bool:
        """A page elsewhere can point its own name at this machine, and is then refused here."""
        return _parsed(f"//{host_header}").host in self._names

    def is_own_origin(self, origin: str, host_header: str) -> bool:
        """Another port is another origin, though the browser sends it the same cookies."""
        own, given = _parsed(self.proxy or f"{self._scheme}://{host_header}"), _parsed(origin)
        return (given.scheme, given.host, given.port) == (own.scheme, own.host, own.port)

    @property
    def _scheme(self) -> str:
        return "https" if self.cert else "http"

    @cached_property
    def _names(self) -> set[str]:
        names = {*_LOOPBACK_NAMES, *self.names, URL(self.proxy or "").host or ""}
        names.add(socket.gethostname() if self.host in _EVERYWHERE else self.host)
        return {name.lower() for name in names if name}


def _parsed(address: str) -> URL:
    try:
        return URL(address)
    except ValueError:
        return URL()


def _is_https_root(address: str) -> bool:
    url = _parsed(address)
    return url.scheme == "https" and bool(url.host) and url.path_qs == "/" and not url.user
