"""STEP files of the assembly and of its parts."""

import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from django.utils.translation import gettext as _

from calculations.inputs.project import Project
from calculations.sheet.items import Sheet
from designer.language import in_language
from designer.reports.drawing_files import CannotDraw
from designer.solids.machine import solids_of
from designer.solids.planning import choices_of, plan_of
from designer.solids.shapes import Order
from designer.solids.step_text import with_names

Progress = Callable[[int, int], object]

_LONGEST_S = 600


def missing_extra() -> str:
    """Empty where it is installed."""
    if find_spec("build123d"):
        return ""
    message = _(
        "STEP files need the optional CAD kernel, which is not installed. Whoever runs Vratilo can add it in its "
        "folder, with %(setup)s or with %(pip)s."
    )
    return message % {"setup": "scripts/setup --cad", "pip": 'pip install ".[cad]"'}


def step_file(
    project: Project,
    sheet: Sheet,
    part: str | None,
    progress: Progress = lambda done, total: None,
    language: str | None = None,
) -> bytes:
    """Without a part, the assembly. Raises CannotDraw with the reason. `language` is that of the solids' names."""
    if missing := missing_extra():
        raise CannotDraw(missing)
    orders, names = plan_of(project, sheet, part, language)
    with in_language(language):
        cut_back = _("cut back where it clashes with")
    return with_names(_from_the_kernel(orders, progress), [*names, f" – {cut_back} "])


def part_names(project: Project, sheet: Sheet) -> list[tuple[str, str]]:
    return choices_of(project, sheet, solids_of(project, sheet))


def _from_the_kernel(orders: list[Order], progress: Progress) -> bytes:
    """In a process of its own, which gives its memory back, and may crash or hang without the worker."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "orders").write_bytes(pickle.dumps(orders))
        progress(0, len(orders))
        deadline = time.monotonic() + _LONGEST_S
        command = [sys.executable, "-P", "-m", "designer.solids.kernel", name]
        with (
            (folder / "errors").open("wb") as errors,
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as kernel,
        ):
            watch = threading.Timer(_LONGEST_S, kernel.kill)
            watch.start()
            try:
                for done, _line in enumerate((line for line in kernel.stdout or () if line.strip() == b"+"), 1):
                    progress(done, len(orders))
                kernel.wait()
            finally:
                watch.cancel()
                kernel.kill()
        if kernel.returncode and time.monotonic() >= deadline:
            raise CannotDraw(_("The CAD kernel took too long over this file, and was stopped."))
        if kernel.returncode:
            last = (folder / "errors").read_text(errors="replace").strip().rpartition("\n")[2]
            raise CannotDraw(
                _("The CAD kernel could not make this file: %(error)s") % {"error": last or kernel.returncode}
            )
        return (folder / "step").read_bytes()
