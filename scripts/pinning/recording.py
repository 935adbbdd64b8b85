"""Writes the pinned files, other than the databases."""

import hashlib
import html
import json
import re
import shutil
import sys
from http import HTTPStatus

from .databases import save_gzipped
from .sample_data import from_now

# Of a long list, only this many items are also asked for one by one.
MAX_ITEMS_FOLLOWED = 8

EXTRA_PATHS = [
    "agencies?removed=true",
    "runcards?status=archived",
    "lookup?q=payroll+is+down",
    "lookup?q=InvoiceInboxBacklog",
    "kpis/report?format=csv",
    "locations/frankfurt/assignments",
]


def save_json(path, value):
    if path.suffix == ".gz":
        save_gzipped(path, json.dumps(value, ensure_ascii=False).encode())
    else:
        path.write_text(json.dumps(value, indent=2, ensure_ascii=False) + "\n")


def save_help(release, pinned):
    """The help of the tool, and of every verb under it."""
    pages = {}

    def add(words):
        text = release.run(*words, "--help")
        pages[" ".join(words)] = text.rstrip().splitlines()
        verbs = text.partition("\nCommands:\n")[2]
        for verb in re.findall(r"^  ([\w-]+)", verbs, re.MULTILINE):
            add([*words, verb])

    add([])
    save_json(pinned / "help.json", pages)


def save_schemas(release, work, pinned):
    release.run("init", work / "starter")
    paths = sorted((work / "starter").rglob("*.schema.json"))
    schemas = {path.name: json.loads(path.read_text()) for path in paths}
    save_json(pinned / "schemas.json.gz", schemas)


def save_migration_hashes(release, checkout, pinned):
    """The files come from the checkout, and each must be in the tool byte for byte."""
    assembly = (release.tool.parent / "MajorOps.RunCards.Server.dll").read_bytes()
    hashes = {}
    for path in sorted(checkout.glob("src/**/[0-9][0-9][0-9]*.sql")):
        if path.read_bytes() not in assembly:
            sys.exit(f"The tool was not built with {path}.")
        hashes[f"migrations/{path.name}"] = hashlib.sha256(path.read_bytes()).hexdigest()
    if not hashes:
        sys.exit(f"There are no migrations in {checkout}.")
    save_json(pinned / "migrations.json", hashes)


def save_api_description(server, pinned):
    save_gzipped(pinned / "openapi.json.gz", server.send("GET", "/openapi/v1.json", {}).body)


def save_snapshot_and_site(release, server, sample, instant, cards, pinned):
    """Saves snapshot.json, and for each card's page, the texts from the snapshot that it shows."""
    copy = cards.with_name("site-source")
    shutil.copytree(cards, copy)
    release.run("pull", "--root", copy, "--server", server.url, RUNCARDS_TOKEN=sample.tokens["mim"])
    snapshot_file = copy / "runcards/snapshot.json"
    save_gzipped(pinned / "snapshot.json.gz", snapshot_file.read_bytes())

    release.run("build", "--root", copy, "--now", instant.isoformat())
    snapshot = json.loads(snapshot_file.read_text())
    sources = {}
    for card in snapshot["runCards"]:
        sources[f"cards/{card['id']}/index.html"] = [card["title"], card.get("ownerTeam"), card["content"]]
    for agency in snapshot["agencies"]:
        titles = [card["title"] for card in snapshot["runCards"] if card["agencyId"] == agency["id"]]
        sources[f"agencies/{agency['slug']}/index.html"] = [agency["card"]["name"], titles]

    pages = {}
    for page, source in sources.items():
        path = copy / "_site" / page
        if path.exists():
            shown = html.unescape(path.read_text())
            pages[page] = sorted({text for text in texts_in(source) if text in shown})
    save_json(pinned / "site.json", pages)


def texts_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict):
        yield from texts_in(list(value.values()))
    elif isinstance(value, list):
        for child in value:
            yield from texts_in(child)


class Recorder:
    """Requests and their answers, in the order in which the tests send them again."""

    def __init__(self, server):
        self.server = server
        self.exchanges = []

    def record(self, caller, path, headers, method="GET", body=None):
        answer = self.server.send(method, path, headers, body)
        exchange = {
            "caller": caller,
            "method": method,
            "path": path,
            "headers": headers,
            "body": body,
            "status": answer.status,
            "contentType": answer.content_type or None,
            "answer": comparable_body(answer),
        }
        self.exchanges.append(exchange)
        return answer


def comparable_body(answer):
    """JSON as it is, and text as a list of lines. A refusal's wording, a picture and a stream are left out."""
    if answer.content_type == "application/json":
        return answer.json()
    if answer.content_type in ("text/markdown", "text/csv"):
        return answer.body.decode().split("\n")
    return None


class PathFinder:
    """Fills in routes such as incidents/{id}/pages/{pageId}, from the lists above them."""

    def __init__(self, server, headers):
        self.server = server
        self.headers = headers
        self.lists = {}

    def paths(self, route):
        match = re.fullmatch(r"(.*)/\{(\w+)\}([^{]*)", route)
        if not match:
            return [route]
        list_route, parameter, rest = match.groups()
        key = {"slug": "slug", "n": "version"}.get(parameter, "id")
        paths = []
        for list_path in self.paths(list_route):
            for item in self.varied_items(list_path):
                paths.append(f"{list_path}/{item.get(key) or item.get('email')}{rest}")
        return paths

    def varied_items(self, list_path):
        """One item for each combination of fields that have a value, fullest first."""
        if list_path not in self.lists:
            answer = self.server.send("GET", f"{list_path}?limit=500", self.headers)
            items = answer.json().get("items", []) if answer.status == 200 else []
            by_shape = {shape_of(item): item for item in items}
            shapes = sorted(by_shape, key=len, reverse=True)[:MAX_ITEMS_FOLLOWED]
            self.lists[list_path] = [by_shape[shape] for shape in shapes]
        return self.lists[list_path]


def shape_of(item):
    filled_fields = [name for name, value in item.items() if value]
    return (item.get("status"), item.get("tier"), *filled_fields)


def unlisted_paths(server, sample, headers):
    """What no list leads to."""
    paths = list(EXTRA_PATHS)
    week_ago = from_now(days=-7)
    for monitor in server.send("GET", "monitors?type=TRANSACTION", headers).json()["items"]:
        check = server.send("GET", f"monitors/{monitor['id']}/checks", headers).json()["items"][0]
        paths.append(f"monitors/checks/{check['id']}/transaction-results")
        paths.append(f"monitors/checks/{check['id']}/screenshots/2")
    for monitor in server.send("GET", "monitors?type=HTTP", headers).json()["items"]:
        paths.append(f"monitors/{monitor['id']}/checks?startDate={week_ago}&limit=500")
        paths.append(f"monitors/{monitor['id']}/checks/stats?startDate={week_ago}")
    return paths + sample.posture_paths


def record_route(recorder, paths, headers):
    """One refusal of a caller is enough. The admin asks for what a MIM may not read."""
    refused = set()
    for path in paths:
        for caller in ("mim", "stakeholder"):
            if caller in refused:
                continue
            answer = recorder.record(caller, path, headers[caller])
            if answer.status == HTTPStatus.FORBIDDEN:
                refused.add(caller)
        if "mim" in refused:
            recorder.record("admin", path, headers["admin"])


def save_answers(server, sample, instant, destination):
    headers = {caller: {"Authorization": f"Bearer {token}"} for caller, token in sample.tokens.items()}
    routes = readable_routes(server)
    finder = PathFinder(server, headers["admin"])
    recorder = Recorder(server)

    for route, is_list in routes.items():
        query = "?limit=500" if is_list else ""
        record_route(recorder, [path + query for path in finder.paths(route)], headers)
    for path in unlisted_paths(server, sample, headers["mim"]):
        recorder.record("mim", path, headers["mim"])

    for caller in headers:
        recorder.record(caller, "me", headers[caller])
    recorder.record("admin", "tokens", headers["admin"])
    recorder.record("browser", "me", {"Cookie": sample.cookie})
    recorder.record("anyone", "public/status", {})
    recorder.record("anyone", f"arrivals/{sample.arrival_token}", {})

    # These may write, so they come last.
    recorder.record("mim", method="POST", **sample.repeated_request)
    recorder.record("anyone", f"heartbeats/{sample.heartbeat_token}", {})

    report_routes_without_answer(routes, recorder.exchanges)
    save_json(destination, {"instant": instant.isoformat(), "tokens": sample.tokens, "exchanges": recorder.exchanges})


def readable_routes(server):
    """Each GET route that needs no query, and whether it takes a limit."""
    routes = {}
    for route, operations in server.send("GET", "/openapi/v1.json", {}).json()["paths"].items():
        if "get" not in operations:
            continue
        query = [parameter for parameter in operations["get"].get("parameters", []) if parameter["in"] == "query"]
        if not any(parameter.get("required") for parameter in query):
            routes[route.removeprefix("/api/v1/")] = any(parameter["name"] == "limit" for parameter in query)
    return routes


def report_routes_without_answer(routes, exchanges):
    answered = {exchange["path"].split("?")[0] for exchange in exchanges if exchange["status"] < 300}
    for route in routes:
        pattern = re.sub(r"\{\w+\}", "[^/]+", route)
        if not any(re.fullmatch(pattern, path) for path in answered):
            print(f"No answer is recorded for GET {route}.")
