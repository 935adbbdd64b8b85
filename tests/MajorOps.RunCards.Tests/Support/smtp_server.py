"""An aiosmtpd server on loopback. It prints its port, then each mail as a line of JSON, as Python's own parser reads it.

With a certificate and a key as arguments, it needs STARTTLS and a sign-in.
"""
import asyncio
import email
import email.policy
import json
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult


class Handler:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("gone@"):
            return "550 No such mailbox"
        if address.startswith("full@"):
            return "452 Mailbox is full"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        headers = {name.lower(): str(value) for name, value in mail.items()}
        print(json.dumps({"to": " ".join(envelope.rcpt_tos), "headers": headers, "text": mail.get_content().replace("\r\n", "\n")}), flush=True)
        return "250 OK"


def check(server, session, envelope, mechanism, given):
    return AuthResult(success=(given.login, given.password) == (b"cards", b"mail-password"), handled=False)


async def main():
    options = {}
    if len(sys.argv) > 1:
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(sys.argv[1], sys.argv[2])
        options = {"tls_context": tls, "require_starttls": True, "auth_required": True, "authenticator": check}
    server = await asyncio.get_running_loop().create_server(lambda: SMTP(Handler(), hostname="localhost", **options), "127.0.0.1", 0)
    print(server.sockets[0].getsockname()[1], flush=True)
    await server.serve_forever()


asyncio.run(main())
