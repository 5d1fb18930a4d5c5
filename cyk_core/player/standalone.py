"""The player as one HTML file that needs no server and makes no request."""

import base64
import json
import re
import zlib
from collections import deque
from functools import cache
from importlib.resources import files

from cyk_core.limits import checkpoint
from cyk_core.player.asks import Ask
from cyk_core.player.script import Script
from cyk_core.views.markup import Html, page, tag, trusted

ANSWERS_BUDGET = 3_000_000  # characters
PLAIN_DATA = 200_000  # bytes; more than this is compressed
ASK = re.compile(r'data-ask="([\w:-]+)"')
POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


@cache
def asset(*names: str) -> Html:
    folder = files("cyk_core.player") / "assets"
    return trusted("\n".join((folder / name).read_text(encoding="utf-8") for name in names))


def stylesheet() -> Html:
    return asset(
        "theme.css",
        "chart.css",
        "player.css",
        "panes.css",
        "questions.css",
        "treebank.css",
        "compact.css",
    )


def javascript() -> Html:
    return asset(
        "fit.js", "keys.js", "slots.js", "arrows.js", "tap.js", "questions.js", "player.js"
    )


def standalone_page(script: Script, step: str, size: str) -> str:
    """Every answer that the player could ask a server for is worked out now, and carried along."""
    title = script.title or "ε"
    data = {"script": script.to_json(), "step": step, "size": size, **_all_answers(script)}
    payload = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    # Nothing in the data may end its script element.
    payload = re.sub(r"(?i)<(?=/script|!--|script)", r"\\u003c", payload)
    if len(payload.encode()) > PLAIN_DATA:
        packed = base64.b64encode(zlib.compress(payload.encode())).decode()
        payload = json.dumps({"packed": packed})
    head = (
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("meta", http_equiv="Content-Security-Policy", content=POLICY),
        tag("link", rel="icon", href="data:,"),
        tag("style", stylesheet()),
    )
    body = (
        tag("main", [tag("h1", title), tag("div", asset("player.html"), id="player")]),
        tag("script", trusted(payload), type="application/json", id="data"),
        tag("script", [javascript(), "\n", asset("offline.js")], type="module"),
    )
    return page(f"{title} · CYK Lab", head, body, "cyk-page")


def _all_answers(script: Script) -> dict[str, object]:
    """The answers, the steps' own first. Two questions with one answer share it."""
    waiting = deque(["end", "start", *(str(step.ask) for step in script.steps)])
    for step in script.steps:
        waiting.extend(ASK.findall("".join([*step.put.values(), *step.flash.values()])))
    asks: dict[str, int] = {}
    answers: dict[str, int] = {}
    spent = 0
    while waiting and spent < ANSWERS_BUDGET:
        checkpoint()
        if (ask := waiting.popleft()) and ask not in asks:
            answer = script.answer(Ask.read(ask))
            text = json.dumps(answer.to_json())
            spent += len(text) * (text not in answers)
            asks[ask] = answers.setdefault(text, len(answers))
            waiting.extend(ASK.findall(answer.html))
    return {"asks": asks, "answers": [json.loads(text) for text in answers]}
