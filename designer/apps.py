import gc

from django.apps import AppConfig
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.backends.signals import connection_created


class DesignerConfig(AppConfig):
    name = "designer"

    def ready(self) -> None:
        # A sheet is tens of thousands of small objects without cycles. At the default of 700, looking for garbage
        # among them takes a sixth of a request.
        gc.set_threshold(50_000)
        connection_created.connect(_tune)


def _tune(connection: BaseDatabaseWrapper, **_signal: object) -> None:
    if connection.vendor == "postgresql":
        # With poor statistics PostgreSQL can overrate the statement that reads a project, and compile it each time.
        connection.connection.execute("SET jit = off")
        # Django's own cursors never prepare a statement, so this reaches only those of precompiled.py.
        connection.connection.prepare_threshold = 1
