"""What a year of students and their assistant do on deadline night, and how long each of them waits."""

import io
import json
import random
import threading
import time
import zipfile
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPException
from typing import Any
from uuid import uuid4

from scripts.benchmarks.site import Answer, Visitor

DOUBLE_CLICKS, PATIENCE_S = 0.1, 2400

Request = Callable[[Visitor], Answer]


class Night:
    """With several `ports` a request goes to any, and to the next if that gives no answer, as behind a balancer."""

    def __init__(self, ports: list[int], course: dict[str, Any], seconds: float, edits: int) -> None:
        self.ports, self.course, self.seconds, self.edits = ports, course, seconds, edits
        self.milliseconds: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.acknowledged: dict[str, tuple[str, float]] = {}
        self.last_hand_in = 0.0
        self.over = threading.Event()

    def send(self, session: str, request: Request) -> Answer:
        ports = random.sample(self.ports, len(self.ports))
        while True:
            try:
                return request(Visitor(ports.pop(), session))
            except (OSError, HTTPException):
                if not ports:
                    raise

    def timed(self, kind: str, status: int, session: str, request: Request) -> Answer:
        start = time.perf_counter()
        answer = self.send(session, request)
        self.milliseconds[kind].append(1000 * (time.perf_counter() - start))
        if answer.status != status:
            self.errors.append(f"{kind}: {answer.status}")
        return answer

    def student(self, student: dict[str, str]) -> None:
        """Arrives at a random time, and stays for about a tenth of the night."""
        chance, session = random.Random(student["name"]), student["session"]
        form, field, token = dict(self.course["form"]), self.course["field"], {"token": uuid4()}
        time.sleep(chance.uniform(0, 0.85 * self.seconds))
        answer = self.timed("page", 200, session, lambda visitor: visitor.get(student["part"]))
        for _edit in range(self.edits):
            time.sleep(chance.uniform(0, 0.15 * self.seconds / self.edits))
            form[field] = round(float(form[field]) + 0.1, 1)
            edit = partial(Visitor.post, path=student["part"], data=form, field=field, page=answer.content)
            answer = self.timed("edit", 200, session, edit)
            if json.loads(answer.content)["state"] != "saved":
                self.errors.append("an edit was not saved")
        self.timed("page", 200, session, lambda visitor: visitor.get(student["work"]))

        def click(_number: int) -> str:
            return self.timed("submission", 302, session, lambda each: each.post(student["submit"], token)).location

        with ThreadPoolExecutor() as clicks:
            (receipt,) = set(clicks.map(click, range(1 + (chance.random() < DOUBLE_CLICKS))))
        self.acknowledged[student["name"]], self.last_hand_in = (receipt, form[field]), time.monotonic()
        self.timed("page", 200, session, lambda visitor: visitor.get(receipt))

    def zip_file(self) -> str:
        session, asked = self.course["assistant"], time.monotonic()
        self.timed("page", 200, session, lambda visitor: visitor.get(self.course["queue"]))
        address = self.send(session, lambda visitor: visitor.post(self.course["new_archive"], {})).location
        while not (content := self.send(session, lambda each: each.get(f"{address}?download")).content).startswith(
            b"PK"
        ):
            if time.monotonic() - asked > PATIENCE_S:
                raise TimeoutError("no ZIP")
            time.sleep(2)
        bundle = zipfile.ZipFile(io.BytesIO(content))
        self.errors += filter(None, [bundle.testzip()])
        return f"{len(bundle.namelist())} sheets after {time.monotonic() - asked:.0f} s"

    def assistant(self) -> list[str]:
        """Asks for the ZIP again as soon as the last one is down."""
        self.over.wait(self.seconds / 6)
        return [self.zip_file() for _ in iter(self.over.is_set, True)]

    def students(self) -> None:
        with ThreadPoolExecutor(len(self.course["students"])) as people:
            students = [people.submit(self.student, student) for student in self.course["students"]]
            self.errors += map(repr, filter(None, (student.exception() for student in students)))
        self.over.set()
