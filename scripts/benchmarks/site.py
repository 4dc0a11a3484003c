"""A throw-away site with real processes on loopback, for the load test and for the tests that kill it."""

import gzip
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import uuid
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode, urlsplit

ROOT = Path(__file__).resolve().parents[2]


class Site:
    def __init__(self, environment: dict[str, str], cleanup: ExitStack) -> None:
        self.environment, self.cleanup = environment, cleanup

    def run(self, *arguments: str) -> subprocess.CompletedProcess:
        """Python, with this site's settings."""
        command = [sys.executable, *arguments]
        return subprocess.run(command, cwd=ROOT, env=self.environment, capture_output=True, text=True, check=False)

    def ask(self, *arguments: str) -> Any:
        run = self.run(*arguments)
        if run.returncode:
            raise RuntimeError(run.stderr)
        return json.loads(run.stdout)

    def start(self, *arguments: str) -> subprocess.Popen:
        command = [sys.executable, "manage.py", *arguments]
        process = subprocess.Popen(
            command, cwd=ROOT, env=self.environment, stdout=subprocess.PIPE, text=True, start_new_session=True
        )
        self.cleanup.enter_context(process)
        self.cleanup.callback(kill, process)
        return process

    def serve(self, *options: str) -> tuple[subprocess.Popen, int]:
        """The server, and its port."""
        server = self.start("serve", "--port", "0", *options)
        assert server.stdout
        return server, int(re.findall(r":(\d+)/", server.stdout.readline())[0])


def kill(process: subprocess.Popen) -> None:
    """With all its children, and without warning."""
    if process.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@contextmanager
def new_site(folder: Path, postgresql: str | None = None, like: Site | None = None) -> Iterator[Site]:
    """On the server at the address `postgresql` it gets a database of its own, which is dropped afterwards.

    It begins as a copy of `like`, which must be at rest.
    """
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(("VRATILO_", "DATABASE_URL"))}
    environment = inherited | {"VRATILO_DATA_DIR": str(folder), "DJANGO_SETTINGS_MODULE": "designer.settings"}
    folder.mkdir(parents=True, exist_ok=True)
    if like:
        shutil.copytree(like.environment["VRATILO_DATA_DIR"], folder, dirs_exist_ok=True)
    with ExitStack() as cleanup:
        if postgresql:
            import psycopg

            name = f"vratilo_scratch_{uuid.uuid4().hex}"
            server = cleanup.enter_context(psycopg.connect(postgresql, autocommit=True))
            template = urlsplit(like.environment["DATABASE_URL"]).path[1:] if like else "DEFAULT"
            server.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
            cleanup.callback(server.execute, f"DROP DATABASE {name} WITH (FORCE)")
            environment["DATABASE_URL"] = urlsplit(postgresql)._replace(path=f"/{name}").geturl()
        yield Site(environment, cleanup)


class Answer(NamedTuple):
    status: int
    location: str
    content: bytes


class Visitor:
    """Someone who is signed in. Redirects are not followed."""

    _TOKEN = "0" * 32

    def __init__(self, port: int, session: str) -> None:
        self.port = port
        self.headers = {"Cookie": f"sessionid={session}; csrftoken={self._TOKEN}", "X-CSRFToken": self._TOKEN}

    def get(self, path: str) -> Answer:
        return self._send("GET", path, None, {})

    def post(self, path: str, data: Mapping[str, object], field: str = "", page: bytes = b"") -> Answer:
        """With a `field`, as the workbench sends a keystroke in it. `page` is the markup that it got last."""
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        if field:
            held = b" ".join(re.findall(rb'data-(?:digest|held)=\\?"(\w+)', page)).decode()
            headers |= {"X-Vratilo-Field": field, "X-Vratilo-Holds": held}
        return self._send("POST", path, urlencode(data), headers)

    def _send(self, method: str, path: str, body: str | None, headers: dict[str, str]) -> Answer:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, path, body, self.headers | headers | {"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            content = gzip.decompress(response.read()) if response.getheader("Content-Encoding") else response.read()
            return Answer(response.status, response.getheader("Location", ""), content)
        finally:
            connection.close()
