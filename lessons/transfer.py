"""Files on their way to a visitor, and from one."""

import base64
import binascii
from collections import Counter
from collections.abc import Callable
from secrets import token_hex
from typing import Any

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.homework.hand_ins import plain
from cyk_core.limits import paced
from lessons.widgets import action, budgeted, own_asset, refusal

MOST_BYTES = 15_000_000  # at a time; in base64, they must fit Streamlit's 25 MB for a message

_drop = st.components.v2.component(
    "cyk_drop",
    html=own_asset("drop.html"),
    js=own_asset("drop.js"),
    isolate_styles=False,
)
_download = st.components.v2.component("cyk_download", js=own_asset("download.js"))


def save(
    label: str, make: Callable[[], str | bytes], name: str, key: str = "", is_primary: bool = False
) -> bool:
    """A button that makes a file and downloads it. True if it has just done so.

    `st.download_button` makes its file away from the page, where a refusal could not be shown.
    Give a `key` if the file's name may change with the very click, as when a field is left.
    """
    key = key or name
    state, kind = st.session_state, "primary" if is_primary else "secondary"
    action(label, state.update, args=({"saving": key},), key=f"save-{key}", type=kind)
    if state.get("saving") != key:  # a plain button's click is lost if another run overtakes it
        return False
    try:
        made = make()
    except CykError as error:
        del state["saving"]
        refusal(str(error))
        return False
    content = base64.b64encode(made.encode() if isinstance(made, str) else made).decode()
    _download(key="saving-file", data={"name": name, "content": content, "id": token_hex(8)})
    del state["saving"]
    return True


def uploader(
    label: str, key: str, take: Callable[[dict[str, bytes]], None], many: bool = False
) -> None:
    """It hands over the files by their names, and is then empty again."""
    state = st.session_state

    def arrived() -> None:
        state["drops"] = state.get("drops", 0) + 1
        take(_decoded(state[key].get("files")))

    too_much = f"That is over {MOST_BYTES // 10**6} MB. Give fewer files at a time."
    data = {"label": label, "many": many, "most": MOST_BYTES, "too_much": too_much}
    _drop(key=key, data=data | {"taken": state.get("drops", 0)}, on_files_change=budgeted(arrived))


def _decoded(sent: Any) -> dict[str, bytes]:
    files, seen = dict[str, bytes](), Counter[str]()
    try:
        for given, content in paced(sent or ()):
            seen[name := plain(given)[-200:]] += 1
            files[name if seen[name] == 1 else f"({seen[name]}) {name}"] = base64.b64decode(content)
    except (TypeError, binascii.Error):
        raise CykError("The files did not arrive whole. Give them again.") from None
    return files
