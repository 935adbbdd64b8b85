"""Runs a released tool, and speaks HTTP to its server."""

import glob
import http.client
import json
import os
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

# The tests give their server the same value.
SECRET = "sample-secret-0142"


def run(*command, **options):
    """Returns a program's output, and stops the script if it fails."""
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True, **options)
    if result.returncode != 0:
        sys.exit(f"{command[0]} {command[1]} failed. {result.stdout}")
    return result.stdout


def wait_until(what, is_done):
    deadline = time.monotonic() + 120
    while not is_done():
        if time.monotonic() > deadline:
            sys.exit(f"Gave up waiting until {what}.")
        time.sleep(0.5)


def fake_clock(setting):
    """The variables that give a process another clock: '-3d', or a time at which it stands still."""
    libraries = glob.glob("/usr/lib/*/faketime/libfaketimeMT.so.1")
    if not libraries:
        sys.exit("libfaketime is not installed.")
    return {
        "LD_PRELOAD": libraries[0],
        "FAKETIME": setting,
        "FAKETIME_DONT_FAKE_MONOTONIC": "1",
        "FAKETIME_FORCE_MONOTONIC_FIX": "0",
        "NO_FAKE_STAT": "1",
    }


class StandInHandler(BaseHTTPRequestHandler):
    """Answers 200, or the status that a path such as /status/503 names."""

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.bodies.append(body.decode())
        page = b"<!doctype html><title>Shop</title><h1>Shop</h1>"
        self.send_response(int(self.path[-3:]) if self.path.startswith("/status/") else 200)
        self.send_header("Content-Type", "text/html")
        self.send_header("Content-Length", str(len(page)))
        self.end_headers()
        self.wfile.write(page)

    do_POST = do_GET

    def log_message(self, *arguments):
        pass


class StandIn(ThreadingHTTPServer):
    """Takes every message and every check, so that none leaves this machine."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), StandInHandler)
        self.bodies = []
        self.authority = f"127.0.0.1:{self.server_port}"
        self.url = f"http://{self.authority}"
        threading.Thread(target=self.serve_forever, daemon=True).start()


@dataclass
class Answer:
    status: int
    content_type: str
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        return json.loads(self.body) if self.body else None


@dataclass
class Server:
    url: str
    stand_in: StandIn

    def send(self, method, path, headers, body=None):
        """A path without a leading slash is under /api/v1/. A body is text, or else is sent as JSON."""
        if body is not None and not isinstance(body, str):
            body = json.dumps(body)
        connection = http.client.HTTPConnection(urlsplit(self.url).netloc, timeout=120)
        full_path = path if path.startswith("/") else f"/api/v1/{path}"
        connection.request(method, full_path, body, {"Content-Type": "application/json", **headers})
        response = connection.getresponse()
        content_type = response.getheader("Content-Type", "").split(";")[0]
        content = b"" if content_type == "text/event-stream" else response.read()
        connection.close()
        return Answer(response.status, content_type, response.headers, content)


class Client:
    """One user's requests, each of which must succeed."""

    def __init__(self, server, token):
        self.server = server
        self.headers = {"Authorization": f"Bearer {token}"}

    def send(self, method, path, body=None):
        answer = self.server.send(method, path, self.headers, body)
        if answer.status >= 300:
            sys.exit(f"{method} {path} gave {answer.status}: {answer.body.decode()}")
        return answer.json()

    def items(self, path):
        return self.send("GET", path)["items"]

    def post(self, path, **body):
        return self.send("POST", path, body)

    def put(self, path, **body):
        return self.send("PUT", path, body)

    def patch(self, path, **body):
        return self.send("PATCH", path, body)


class Release:
    """The released tool, kept from the caller's own settings and secrets."""

    def __init__(self, tool, stand_in, work):
        self.tool = tool
        self.stand_in = stand_in
        self.work = work
        inherited = ("PATH", "HOME", "DOTNET_ROOT")
        self.variables = {name: os.environ[name] for name in inherited if name in os.environ}
        self.variables.update(TZ="UTC", TMPDIR=str(work))

    def run(self, *arguments, **variables):
        return run(self.tool, *arguments, cwd=self.work, env=self.variables | variables)

    @contextmanager
    def start(self, arguments, folder, variables):
        command = [self.tool, *arguments, "--urls", "http://127.0.0.1:0"]
        process = subprocess.Popen(
            command, cwd=folder, env=self.variables | variables, stdout=subprocess.PIPE, text=True
        )
        try:
            yield process
        finally:
            process.terminate()
            process.wait()

    @contextmanager
    def serve(self, cards, database, may_check=False, stopped_at=None):
        url = self.stand_in.url
        variables = {
            "RUNCARDS_DB": database.target,
            "SLACK_WEBHOOK_URL": url,
            "NOC_HOOK_URL": url,
            "TWILIO_API_URL": url,
            "PAGES_URL": url,
            "BUSY_URL": f"{url}/status/503",
            "REFUSING_URL": f"{url}/status/400",
        }
        secrets = ("NOC_HOOK_SECRET", "TWILIO_ACCOUNT_SID", "TWILIO_AUTH_TOKEN", "PROMETHEUS_TOKEN", "WAREHOUSE_TOKEN")
        variables.update({name: SECRET for name in secrets})
        if may_check:
            variables["RUNCARDS_Checks__AllowedTargets"] = self.stand_in.authority
        if stopped_at:
            variables.update(fake_clock(stopped_at.strftime("%Y-%m-%d %H:%M:%S")))

        with self.start(["serve"], cards, variables) as process:
            yield Server(last_word_of_line(process, "Run cards are at"), self.stand_in)


def last_word_of_line(process, beginning):
    for line in process.stdout:
        if line.startswith(beginning):
            return line.split()[-1]
    sys.exit(f"The tool stopped before it printed '{beginning}'.")
