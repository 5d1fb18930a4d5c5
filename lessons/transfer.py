"""Files on their way to a visitor, and from one."""

import base64
from collections.abc import Callable
from itertools import chain, count
from secrets import token_hex

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit.runtime.scriptrunner import get_script_run_ctx

from cyk_core.errors import CykError
from lessons.widgets import action, budgeted, own_asset, refusal

IN_MEMORY = 16 * 2**20  # more than any upload. Past this, Starlette puts it in a temporary file.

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
    label: str, name: str, take: Callable[[dict[str, bytes]], None], many: bool = False
) -> None:
    """It hands over the files and is then empty again. Streamlit is left with no copy of them."""
    MultiPartParser.spool_max_size = IN_MEMORY
    state = st.session_state
    key = f"{name}-{state.setdefault('uploads', 0)}"

    def arrived() -> None:
        sent, files = state[key] or [], dict[str, bytes]()
        state["uploads"] += 1
        for file in sent if isinstance(sent, list) else [sent]:
            names = chain([file.name], (f"{file.name} ({n})" for n in count(2)))
            files[next(it for it in names if it not in files)] = file.getvalue()
            let_upload_go(file.file_id)
        take(files)

    st.file_uploader(label, key=key, accept_multiple_files=many, on_change=budgeted(arrived))


def let_upload_go(file_id: str) -> None:
    """Streamlit keeps a file to the session's end if its uploader goes off the page."""
    if context := get_script_run_ctx():
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)  # type: ignore[attr-defined]
