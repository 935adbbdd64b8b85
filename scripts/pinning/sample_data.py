"""The demo's data, and what is added through the API until every table has rows."""

import json
import os
import re
import time
from dataclasses import dataclass, field
from datetime import datetime, timedelta, timezone
from pathlib import Path

from .release import SECRET, Client, fake_clock, last_word_of_line, run, wait_until

EDITED_BRANCH = "edited"

# A baseline needs a hundred checks.
CHECKS_FOR_A_BASELINE = 105

SETTINGS = {
    "Batch": {"Interval": "00:00:00"},
    "Logging": {"LogLevel": {"Default": "Error"}},
    "Posture": {"ObjectionWindow": "00:00:05"},
    "RateLimit": {"PerMinute": 0},
    "StatusPage": {"Enabled": True},
}

EXTRA_FILES = {
    "appsettings.json": json.dumps(SETTINGS, indent=2) + "\n",
    "runcards.yml": "siteName: Run cards demo\nserverUrl: https://runcards.corp.example\n",
    "runcards/channels/pages.yaml": "type: webhook\nurl: ${env:PAGES_URL}\n",
    "runcards/channels/busy.yaml": "type: webhook\nurl: ${env:BUSY_URL}\nevents: [milestone.published]\n",
    "runcards/channels/refusing.yaml": "type: webhook\nurl: ${env:REFUSING_URL}\nevents: [milestone.published]\n",
    "runcards/sources/uptime.yaml": "type: pixomonitor\ntoken: ${env:PROMETHEUS_TOKEN}\n",
}


@dataclass
class Demo:
    cards: Path
    backup: Path
    token: str


@dataclass
class Sample:
    """What is needed to ask for the data again. The secrets open nothing but this data."""

    tokens: dict = field(default_factory=dict)
    cookie: str = ""
    incident: str = ""
    arrival_token: str = ""
    heartbeat_token: str = ""
    posture_paths: list = field(default_factory=list)
    repeated_request: dict = field(default_factory=dict)


def from_now(**span):
    return (datetime.now(timezone.utc) + timedelta(**span)).strftime("%Y-%m-%dT%H:%M:%SZ")


def copy_demo(release, work):
    """The demo runs three days in the past, so that its checks are old enough to be rolled up."""
    cards = work / "demo"
    backup = work / "demo.backup"
    with release.start(["demo", "--no-open"], work, fake_clock("-3d")) as process:
        token = last_word_of_line(process, "API token:")
        original = next(work.glob("runcards-demo-*"))
        release.run("backup", backup, "--db", original / "runcards.db")
        run("git", "clone", "--quiet", original, cards)

    run("git", "-C", cards, "branch", "--move", "main")
    for path, text in EXTRA_FILES.items():
        (cards / path).write_text(text)
    agencies = cards / "runcards/agencies"
    (agencies / "facilities.md").write_text(retitled(agencies / "workplace.md", "Facilities"))
    commit(cards, "Add settings, channels, a source and an agency")

    # An agency that is removed lives on in the database alone.
    run("git", "-C", cards, "checkout", "--quiet", "-b", EDITED_BRANCH)
    (agencies / "facilities.md").unlink()
    commit(cards, "Remove an agency")
    run("git", "-C", cards, "checkout", "--quiet", "main")
    return Demo(cards, backup, token)


def retitled(card, name):
    return re.sub(r"^(agency|name|title): .*", rf"\1: {name}", card.read_text(), count=1, flags=re.MULTILINE)


def commit(cards, message):
    identity = ["-c", "user.name=MIM team", "-c", "user.email=mim@corp.example"]
    variables = {"PATH": os.environ["PATH"], "TZ": "UTC"}
    run("git", "-C", cards, "add", "--all")
    run("git", "-C", cards, *identity, "commit", "--quiet", "--message", message, env=variables)


def sync_cards(server, admin_token):
    Client(server, admin_token).post("agencies/sync")


def fill(release, server, admin_token, database):
    sample = Sample(tokens={"admin": admin_token})
    add_people(release, server, sample, database)
    mim = Client(server, sample.tokens["mim"])
    card = add_cards(mim, server.stand_in)
    add_subscriptions(server, sample)
    add_resolved_incident(mim, card)
    add_open_incident(server, mim, card, sample)
    add_alerts(server, mim)
    add_monitors(server, mim, card, sample)
    mim.post("batch")
    server.send("GET", "/readyz", {})

    wait_until("old checks are rolled up", lambda: database.count("check_buckets") > 0)
    wait_until("links are checked", lambda: database.count("link_checks") > 0)
    wait_until("a subscriber is texted", lambda: database.count("subscription_follows") > 0)
    return sample


def add_people(release, server, sample, database):
    admin = Client(server, sample.tokens["admin"])
    admin.post(
        "teams",
        name="Billing",
        division="Finance",
        onCallRotation="https://oncall.example/billing",
        defaultAlarmLevel="Box2",
        email="billing@corp.example",
        phone="+1 312 555 0151",
        channel="pages",
    )
    retired = admin.post("teams", name="Mainframe")
    admin.send("DELETE", f"teams/{retired['id']}")
    admin.post("users", email="leaver@corp.example", role="responder", displayName="Leaver", isActive=False)
    admin.post("users", email="responder@corp.example", role="responder", displayName="On-call", teams=["Billing"])

    for role in ("mim", "responder", "stakeholder"):
        flags = ["--email", f"{role}@corp.example", "--role", role, "--name", "Laptop", "--expires", "90d"]
        sample.tokens[role] = release.run("token", "create", *flags, RUNCARDS_DB=database.target).strip()

    mim = Client(server, sample.tokens["mim"])
    revoked = mim.post("tokens", name="Old pipeline", expiresAt=from_now(days=30))
    mim.send("DELETE", f"tokens/{revoked['id']}")
    sample.tokens["revoked"] = revoked["token"]

    form = {"Content-Type": "application/x-www-form-urlencoded"}
    signed_in = server.send("POST", "/sign-in", form, f"token={sample.tokens['mim']}")
    sample.cookie = signed_in.headers["Set-Cookie"].split(";")[0]


def add_cards(mim, stand_in):
    """Returns a Tier 3 card that has every field, and several versions."""
    parent = mim.items("runcards?tier=2&agency=finance")[0]
    vendor = {
        "vendor": "Scanner Ltd",
        "name": "Support desk",
        "phone": "+1 312 555 0188",
        "email": "support@scanner.example",
        "portalUrl": "https://support.scanner.example",
        "priorities": {"Box3": "Severity A"},
    }
    failure_mode = {
        "name": "The inbox stops being read",
        "fingerprints": ["InvoiceInboxBacklog"],
        "firstResponse": ["Check whether the mailbox password expired."],
    }
    content = {
        "applicationName": "Invoice Scanner",
        "onCallRotation": "https://oncall.example/billing",
        "healthCheckUrls": ["https://invoices.corp.example/health"],
        "dashboardUrls": [f"{stand_in.url}/status/404"],
        "runbookUrl": "https://wiki.corp.example/invoices",
        "vendorEscalationContacts": [vendor],
        "knownFailureModes": [failure_mode],
        "rto": "4 hours",
        "rpo": "15 minutes",
        "releaseCriteria": ["A test invoice reaches the ledger.", "The inbox is empty."],
        "notes": "Invoices in € and ¥ go to the **Zürich** queue.",
    }
    fields = {"tier": 3, "agency": "finance", "ownerTeam": "Billing", "ownerEmail": "billing@corp.example"}
    card = mim.post("runcards", **fields, title="Invoice Scanner", parentId=parent["id"], content=content)
    path = f"runcards/{card['id']}"
    card.update(content=content | {"rto": "2 hours"}, source="push", changeReason="A new contract")
    card = mim.put(path, **card)
    mim.post(f"{path}/confirm")
    mim.post("agencies/finance/confirm")

    mim.post("runcards", **fields, title="Expenses", status="draft", content={"applicationName": "Expenses"})
    archived = mim.post("runcards", **fields, title="Fax Gateway", content=content)
    mim.send("DELETE", f"runcards/{archived['id']}")
    return card


def add_subscriptions(server, sample):
    Client(server, sample.tokens["stakeholder"]).post("subscriptions", audience="leadership", phone="+1 312 555 0150")
    Client(server, sample.tokens["mim"]).post("subscriptions", audience="executive", phone="+1 312 555 0152")


def declare(mim, title, card):
    """Returns the path of an incident that has every field, and uses a card of Tier 1 and one of Tier 3."""
    alert = {
        "alertId": "ALERT-17",
        "customerCount": 1200,
        "issueTime": from_now(minutes=-50),
        "resolveTime": from_now(minutes=-1),
        "externalImpact": "Yes",
    }
    command = {
        "mim": "Duty MIM",
        "sre": "Billing on-call",
        "leader": "Finance director",
        "serviceManager": "Billing manager",
        "customerOps": "Care lead",
    }
    incident = mim.post(
        "incidents",
        title=title,
        severity="Critical",
        description="Nothing has been scanned since the morning.",
        detectedAt=from_now(minutes=-45),
        affectedSystems=["Invoice Scanner"],
        vendors=["Scanner Ltd"],
        bridgeUrl="https://bridge.corp.example/billing",
        command=command,
        alert=alert,
        businessImpact="Suppliers are paid late.",
        customerImpactSummary="Invoices show as not received.",
        riskLevel="High",
        execSummary="Scanning is down, and no invoice is lost.",
        audienceNotes="Tell the largest suppliers first.",
        nextUpdateEta=from_now(minutes=30),
        externalId=f"TICKET-{len(title)}",
        externalUrl="https://tickets.corp.example/billing",
    )
    path = f"incidents/{incident['id']}"
    mim.post(f"{path}/runcards", agency="finance", notes="The second number rang out.")
    mim.post(f"{path}/runcards", runCardId=card["id"], notes="The first step was right.")
    mim.put(f"{path}/marks/started", at=from_now(minutes=-55))
    return path


def add_resolved_incident(mim, card):
    path = declare(mim, "Invoices are not scanned", card)
    mim.post(
        f"{path}/pages",
        team="Billing",
        agency="finance",
        contactName="Primary on-call",
        alarmLevel="Box2",
        notes="Rang twice.",
        pagedAt=from_now(minutes=-40),
        acknowledgedAt=from_now(minutes=-38),
        arrivedAt=from_now(minutes=-35),
        releasedAt=from_now(minutes=-5),
    )
    add_fireground_work(mim, path)
    mim.patch(path, status="Resolved")

    mim.put(f"{path}/after-action", summary="A password expired unnoticed.", completedAt=from_now())
    item = {"agency": "finance", "owner": "Billing", "dueAt": from_now(days=20)}
    mim.post(f"{path}/action-items", **item, title="Alert before the password expires", doneAt=from_now())
    mim.post(f"{path}/action-items", **item, title="Add a second mailbox")
    review = mim.items(f"reviews?incident={path.split('/')[1]}")[0]
    mim.post(f"reviews/{review['id']}/close", outcome="confirmed", note="Every number was rung.")


def add_fireground_work(mim, path):
    mim.post(f"{path}/phase", phase=3, reason="The fault is in the mailbox")
    mim.post(f"{path}/timeline", title="Rolled back release 412", description="No change.", visibility="public")
    mim.post(f"{path}/updates", content="Invoices are delayed.", visibility="public", onStatusPage=True)
    mim.post(f"{path}/updates", content="The vendor is on the bridge.")

    recovery = mim.post(
        f"{path}/recovery-paths", title="Reset the password", owner="Billing", currentBet="Use the vault", notes="Safe."
    )
    mim.post(f"{path}/micro-updates", content="The backlog is falling", recoveryPathId=recovery["id"])
    abandoned = mim.post(f"{path}/recovery-paths", title="Scan by hand")
    mim.patch(f"{path}/recovery-paths/{abandoned['id']}", status="abandoned")
    hypothesis = mim.post(
        f"{path}/hypotheses", title="The disk is full", evidence="It was last week.", recoveryPathId=recovery["id"]
    )
    mim.patch(f"{path}/hypotheses/{hypothesis['id']}", status="eliminated", resolution="It is half empty.")
    mim.post(f"{path}/milestones", title="The cause is known", body="Needs: none.", nextUpdateEta=from_now(minutes=20))

    mim.post(f"{path}/participants", userId="responder@corp.example", role="sre")
    guest = mim.post(f"{path}/participants", displayName="Vendor engineer", vendor="Scanner Ltd", isSilent=True)
    mim.send("DELETE", f"{path}/participants/{guest['id']}")
    criterion = mim.items(f"{path}/release-criteria")[0]
    mim.patch(f"{path}/release-criteria/{criterion['id']}", met=True)


def add_open_incident(server, mim, card, sample):
    path = declare(mim, "Invoices are scanned twice over", card)
    sample.incident = path
    add_fireground_work(mim, path)

    proposal = mim.post(f"{path}/posture", line="E2T2V1C(M)R(P)", context="Pausing the scanner")
    responder = Client(server, sample.tokens["responder"])
    objections = f"{path}/posture/{proposal['id']}/objections"
    objection = responder.post(objections, line="E2T2V1C(L)R(P)", reason="The pause is untested")
    responder.send("DELETE", f"{objections}/{objection['id']}")
    sample.posture_paths += [f"{path}/posture/{proposal['id']}", f"{objections}/{objection['id']}"]
    wait_until("the posture is published", lambda: mim.items(f"{path}/posture"))

    page = mim.post(f"{path}/pages", team="Billing", agency="finance")
    link = re.compile(f"/arrivals/({page['id']}[0-9a-f]+)")
    wait_until("the page is sent", lambda: link.search("".join(server.stand_in.bodies)))
    sample.arrival_token = link.search("".join(server.stand_in.bodies))[1]

    sample.repeated_request = {
        "path": f"{path}/micro-updates",
        "headers": mim.headers | {"Idempotency-Key": "note-1"},
        "body": json.dumps({"content": "Sent once, however often it is repeated"}),
    }
    server.send("POST", **sample.repeated_request)


def add_alerts(server, mim):
    def alert(name, severity, **changes):
        return {
            "status": "firing",
            "labels": {"alertname": name, "severity": severity},
            "annotations": {"description": "Over 500 messages are waiting."},
            "generatorURL": "https://prometheus.corp.example/graph",
            "startsAt": started_at,
            "fingerprint": name,
            **changes,
        }

    started_at = from_now(minutes=-10)
    sender = Client(server, SECRET)
    firing = [alert("InvoiceInboxBacklog", "critical"), alert("InvoiceQueueSlow", "critical")]
    sender.post("intake/prometheus?region=west", groupKey="invoices", alerts=firing)
    cleared = alert("InvoiceQueueSlow", "critical", status="resolved", endsAt=from_now())
    sender.post("intake/prometheus", groupKey="invoices", alerts=[cleared])
    sender.post("intake/prometheus", groupKey="disks", alerts=[alert("DiskFilling", "info")])
    sender.post("intake/prometheus", text="This is not Alertmanager's format.")
    sender.post("intake/warehouse", site="North", scanners=40, offline=6)
    sender.post("intake/uptime", id="17", title="The shop is slow", severity="high", monitor_name="Shop")
    wait_until("the payloads are read", lambda: not mim.items("payloads?status=pending"))
    mim.post(f"payloads/{mim.items('payloads?source=prometheus')[-1]['id']}/drill")


def add_monitors(server, mim, card, sample):
    def add(name, kind, **fields):
        return mim.post("monitors", name=name, type=kind, runCardId=card["id"], **fields)

    def check(monitor):
        mim.post(f"monitors/{monitor['id']}/check")

    site = server.stand_in.url
    add("Invoice state", "HTTPS", url="https://invoices.corp.example", expectedJsonPath="$.ok", expectedJsonValue="1")
    add("Invoice name", "DNS", url="invoices.corp.example", expectedDnsValue="192.0.2.10")
    add("Invoice certificate", "SSL", url="invoices.corp.example", domainExpiryWarnDays=21)
    add("Invoice feed", "WEBSOCKET", url="wss://invoices.corp.example", wsSendMessage="ping", wsExpectedResponse="pong")
    add("Export", "CRON", expectedCronExpression="0 3 * * *", timeZone="America/Chicago", gracePeriodSeconds=600)

    heartbeat = add("Mailbox reader", "HEARTBEAT", heartbeatInterval=3600, componentId="mail", escalationPolicyId="day")
    sample.heartbeat_token = heartbeat["heartbeatToken"]
    mim.post(f"heartbeats/{sample.heartbeat_token}")

    steps = [
        {"actionType": "assert_text", "selector": "h1", "value": "Shop", "description": "The heading shows"},
        {"actionType": "screenshot"},
    ]
    check(add("Shop front", "TRANSACTION", url=site, steps=steps, timeout=30, interval=300))

    check(add("Invoice upload", "HTTP", url=f"{site}/status/503"))
    recovered = add("Invoice search", "HTTP", url=f"{site}/status/500")
    check(recovered)
    mim.put(f"monitors/{recovered['id']}", url=site)
    check(recovered)

    steady = add("Invoice list", "HTTP", url=site, anomalyDetectionEnabled=True, anomalySensitivity=4.5)
    for _ in range(CHECKS_FOR_A_BASELINE):
        check(steady)

    shared = add("Invoice portal", "HTTP", url=site, checkLocationsEnabled=True, checkLocationIds=["frankfurt"])
    result = {"status": "DOWN", "responseTime": 84, "statusCode": 502, "errorMessage": "HTTP 502 Bad Gateway"}
    check(shared)
    mim.post("locations/frankfurt/results", region="Europe", items=[{"monitorId": shared["id"], **result}])


def leave_work_unfinished(server, sample):
    """An upgrade also finds work under way: here, a posture that is still open to objections."""
    mim = Client(server, sample.tokens["mim"])
    proposal = mim.post(f"{sample.incident}/posture", line="E1T2V1C(H)R(P)", context="The duplicates are removed")
    sample.posture_paths.append(f"{sample.incident}/posture/{proposal['id']}")

    # Whatever is due at this instant must be done before the database is saved.
    def settled():
        before = mim.items("deliveries?limit=500")
        time.sleep(2)
        return before == mim.items("deliveries?limit=500")

    wait_until("no more messages go out", settled)
