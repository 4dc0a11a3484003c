"""Runs the named benchmarks, or all of them, on a throw-away SQLite database."""

import importlib
import os
import platform
import sys
import tempfile

import django
from django.core.management import call_command

NAMES = (
    "assembly copying courses designing editing library peer printing released reviewing scaling stages sweep workshop"
)

with tempfile.TemporaryDirectory() as folder:
    os.environ.update(DJANGO_SETTINGS_MODULE="designer.settings", VRATILO_DATA_DIR=folder, MPLBACKEND="agg")
    os.environ.update(dict.fromkeys(("DATABASE_URL", "VRATILO_FILES_DIR", "VRATILO_STORAGE", "VRATILO_HTTPS"), ""))
    django.setup()
    call_command("migrate", verbosity=0)
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    for name in sys.argv[1:] or NAMES.split():
        importlib.import_module(f"scripts.benchmarks.{name}").report()
