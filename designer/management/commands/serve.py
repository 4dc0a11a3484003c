import os
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from designer.accounts.links import first_administrator_path
from designer.operations.database import migrate
from designer.operations.server import Server
from designer.paths import DATA_DIR

# In all processes together, so that long downloads and slow browsers leave some for the others.
_LEAST_THREADS = 16


class Command(BaseCommand):
    help = "Migrate the database, then serve the site and run its background workers."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--processes", type=int, default=min(max(os.cpu_count() or 1, 2), 8))
        parser.add_argument("--workers", type=int, default=min(os.cpu_count() or 1, 4), help="for PDFs and mail")
        parser.add_argument("--no-worker", action="store_true", help="where `vratilo worker` runs by itself")

    def handle(self, *args: Any, **options: Any) -> None:
        host = f"[{options['host']}]" if ":" in options["host"] else options["host"]
        settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, host]
        # The key is made on first use, which should be here and not in a request.
        str(settings.SECRET_KEY)
        migrate()
        first_link = first_administrator_path()
        # The server's processes are forked, and must not share this connection.
        connections.close_all()

        def announce(server: Any) -> None:
            port = server.LISTENERS[0].getsockname()[1]
            self.stdout.write(_("Vratilo is at http://%(host)s:%(port)d/") % {"host": host, "port": port})
            self.stdout.write(_("Its data is in %(folder)s. Press Ctrl+C to stop.") % {"folder": DATA_DIR})
            if first_link:
                site = f"https://{settings.HOSTS[0]}" if settings.HTTPS and settings.HOSTS else f"http://{host}:{port}"
                link = site + first_link
                self.stdout.write(_("To make the first administrator, open this link once: %(link)s") % {"link": link})
            self.stdout.flush()

        processes = max(1, options["processes"])
        Server(
            {
                "bind": f"{host}:{options['port']}",
                "workers": processes,
                "threads": max(4, _LEAST_THREADS // processes),
                "timeout": 120,
                "graceful_timeout": 10,
                "preload_app": True,
                "loglevel": "warning",
                "control_socket_disable": True,
                "when_ready": announce,
            },
            with_worker=not options["no_worker"],
            workers=max(1, options["workers"]),
        ).run()
