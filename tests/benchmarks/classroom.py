"""A class, on loopback. The run is bounded, and stops by itself.

Each student speaks Streamlit's own protocol, as a browser does, but fetches no static files.
"""

import asyncio
import json
import random
import tempfile
import time
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from statistics import median, quantiles

import psutil
import requests
import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from cyk_core import Exercise
from cyk_core.practice.grading import marker_for
from tests.benchmarks.inputs import generated, sentence, worst_lesson
from tests.benchmarks.timing import report
from tests.lesson_files.mangling import HOSTILE
from tests.machine import serving

ARRIVAL, LESSON, PAUSE, GIVE_UP = 20, 60, 10, 120  # seconds
PRACTISING = 3  # one student in so many
NOUNS = "astronomers", "stars", "ears", "telescopes", "saw"


class Student:
    def __init__(self, socket, page="", lesson="astronomers"):
        self.page, self.lesson = page, lesson
        self.socket, self.ids, self.player, self.fragment, self.alerts = socket, {}, {}, "", []
        self.session, self.echoed = "", {}

    async def rerun(self, fragment="", **widgets):
        """Send changed widgets by key, and wait until the page is finished. Returns the seconds."""
        message = BackMsg()
        message.rerun_script.fragment_id = fragment
        message.rerun_script.page_name = self.page
        message.rerun_script.query_string = f"lesson={self.lesson}"
        for key, (kind, value) in (self.echoed | widgets).items():
            message.rerun_script.widget_states.widgets.add(id=self.ids[key], **{kind: value})
        began = time.perf_counter()
        await self.socket.send(message.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(), GIVE_UP))
            if (
                reply.HasField("script_finished")
                and reply.script_finished != reply.FINISHED_EARLY_FOR_RERUN
            ):
                return time.perf_counter() - began
            self.session = reply.new_session.initialize.session_id or self.session
            if kind := reply.delta.new_element.WhichOneof("type"):
                self.read(kind, getattr(reply.delta.new_element, kind), reply.delta.fragment_id)

    async def upload(self, address, data):
        """As the browser does: ask where to put the file, put it there, and name it in a rerun."""
        request = {"request_id": "1", "file_names": ["x.toml"], "session_id": self.session}
        await self.socket.send(BackMsg(file_urls_request=request).SerializeToString())
        while not (reply := ForwardMsg.FromString(await self.socket.recv())).HasField(
            "file_urls_response"
        ):
            pass
        urls = reply.file_urls_response.file_urls[0]
        await asyncio.to_thread(put, address, urls.upload_url, data)
        file = {"name": "x.toml", "size": len(data), "file_id": urls.file_id, "file_urls": urls}
        await self.rerun(upload=("file_uploader_state_value", {"uploaded_file_info": [file]}))

    def read(self, kind, element, fragment):
        assert kind != "exception", element
        if kind == "alert":
            self.alerts.append(element.body)
        key = getattr(element, "id", "").split("-", 2)[-1].replace("-", "_")
        self.ids[key] = getattr(element, "id", "")
        if key == "scene":  # a browser sends every widget's value, and the app relies on this one
            self.echoed[key] = "string_value", element.default
        if key in ("player", "practice"):
            self.player, self.fragment = json.loads(element.json), fragment


def put(address, path, data):
    with requests.Session() as web:
        web.trust_env = False
        token = web.get(f"{address}/_stcore/health").cookies["_streamlit_xsrf"]
        sent = web.put(
            address + path, files={"x": ("x.toml", data)}, headers={"X-Xsrftoken": token}
        )
        sent.raise_for_status()


def connect(address):
    url = address.replace("http", "ws") + "/_stcore/stream"
    return websockets.connect(
        url, max_size=None, proxy=None, open_timeout=GIVE_UP, ping_interval=None
    )


async def practise(address, number, times):
    """An exercise of their own. Each cell is sent as it is typed, and then checked."""
    chance, code = random.Random(number), f"E1-medium-best-{number}"
    async with connect(address) as socket:
        student, end = Student(socket, "practice", code), time.monotonic() + LESSON
        times.append(await student.rerun())
        marker, answers = marker_for(Exercise.from_code(code), "fenceposts"), []
        while (pause := chance.uniform(0.7, 1.3) * PAUSE) < end - time.monotonic():
            cell, is_right = len(answers), chance.random() < 0.7
            answers.append(
                (", ".join(marker.solution(marker.order[cell])) or "-") if is_right else "S 7"
            )
            for request, share in (None, 0.9), ({"do": "check"}, 0.1):
                await asyncio.sleep(pause * share)
                work = {
                    "id": student.player["id"],
                    "answers": answers,
                    "focus": cell,
                    "request": request,
                }
                sent = "json_value", json.dumps({"work": work})
                times.append(await student.rerun(student.fragment, practice=sent))
            assert (student.player["marks"][str(cell)]["status"] == "right") == is_right
        assert not student.alerts, student.alerts


async def attend(address, number, students, times):
    await asyncio.sleep(ARRIVAL * number / students)
    await (study if number % PRACTISING else practise)(address, number, times)


async def study(address, number, times):
    chance = random.Random(number)
    async with connect(address) as socket:
        student, end = Student(socket), time.monotonic() + LESSON
        times.append(await student.rerun())
        while (pause := chance.uniform(0.7, 1.3) * PAUSE) < end - time.monotonic():
            await asyncio.sleep(pause)
            if chance.random() < 0.5:
                text = "{} saw {} with {}".format(*chance.choices(NOUNS, k=3)) + chance.choice(
                    ["", " with ears"]
                )
                times.append(await student.rerun(sentence=("string_value", text)))
                assert student.player.get("script", {"title": text})["title"] == text, (
                    "another's work"
                )
            else:
                view = {
                    "script": student.player["id"],
                    "step": "end",
                    "size": "cell",
                    "ask": "tree:0:5:0",
                }
                times.append(
                    await student.rerun(
                        student.fragment, player=("json_value", json.dumps({"view": view}))
                    )
                )
                assert "Best tree for <b>S</b>" in student.player["answer"]["html"]
        assert not student.alerts, student.alerts


async def overload(address, grammar):
    """The longest sentence on a grammar near the limit of rules, sent again whenever it ends."""
    async with connect(address) as socket:
        student, end = Student(socket), time.monotonic() + ARRIVAL + LESSON
        await student.rerun()
        await student.rerun(edit=("trigger_value", True))
        changes = {"grammar_text": ("string_value", grammar)}
        for attempt in range(20):
            words = " ".join(sentence(150, attempt))
            await student.rerun(sentence=("string_value", words), **changes)
            changes = {}
            if time.monotonic() > end:
                break
        return student.alerts


async def keep_uploading(address, files):
    """The files in turn, with no pause, and never quite the same, so that no cache helps."""
    async with connect(address) as socket:
        student, end = Student(socket), time.monotonic() + ARRIVAL + LESSON
        await student.rerun()
        for attempt in range(200):
            if "upload" not in student.ids:
                await student.rerun(edit=("trigger_value", True))
            data = files[attempt % len(files)].replace(b"ATTEMPT", b"%07d" % attempt)
            await student.upload(address, data)
            student.ids.pop("upload", None)
            await student.rerun()
            if time.monotonic() > end:
                break
        return [f"\n{attempt + 1} uploads, {len(student.alerts)} alerts"]


async def lesson(servers, students, heavy):
    """A student stays with one replica, as behind a sticky proxy."""
    times, peak, addresses = [], 0, [address for address, _ in servers]
    numbers = range(students - bool(heavy))
    work = [attend(addresses[n % len(servers)], n, students, times) for n in numbers]
    work += [heavy(addresses[0])] if heavy else []
    everyone = asyncio.gather(*work, return_exceptions=True)
    while not everyone.done():
        peak = max(peak, sum(psutil.Process(it.pid).memory_info().rss for _, it in servers))
        await asyncio.sleep(0.2)
    return times, peak, everyone.result()


def run(_inputs):
    grammar = generated(120_000, 42_000).to_text()
    refused = [HOSTILE[name][0](50).encode() for name in ("wide characters", "empty stops")]
    worst = partial(keep_uploading, files=[worst_lesson(grammar)])
    for name, students, replicas, heavy in (
        ("300 on two replicas", 300, 2, None),
        ("300 on one server", 300, 1, None),
        ("100, with one heaviest request", 100, 1, partial(overload, grammar=grammar)),
        ("100, with the worst lesson file", 100, 1, worst),
        ("100, with the slowest files to refuse", 100, 1, partial(keep_uploading, files=refused)),
    ):
        with tempfile.TemporaryDirectory() as logs, ExitStack() as stack:
            servers = [stack.enter_context(serving(Path(logs) / "log")) for _ in range(replicas)]
            times, peak, outcomes = asyncio.run(lesson(servers, students, heavy))
        errors = [outcome for outcome in outcomes if isinstance(outcome, BaseException)]
        slow = quantiles(times, n=20)[-1]
        numbers = f"{len(times)} answers, median {median(times):.2f} s, "
        numbers += f"95% within {slow:.2f} s (target 2); "
        numbers += f"{peak / 2**20:.0f} MB (target 1,024); {len(errors)} errors {errors[:2] or ''}"
        report(name, numbers, not errors and slow < 2 and peak < 2**30)
        if heavy and not errors:
            told = (outcomes[-1] or ["\nnothing"])[0].splitlines()[1]
            print(f"          the heavy visitor: {told[:60]}…")
