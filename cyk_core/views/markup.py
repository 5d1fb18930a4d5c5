"""The one way to write HTML. A string is text, and is escaped; only `Html` goes in as it is."""

from collections.abc import Iterable

from markupsafe import Markup as Html

from cyk_core.narration.text import Run

__all__ = ["Content", "Html", "bold", "joined", "markup", "page", "tag", "trusted"]

Content = str | Run | Iterable["Content"]
VOID = ("br", "col", "input", "link", "meta")
ELEMENTS = {
    "strong": "b",
    "marked": "u",
    **{name: name for name in ("sub", "sup", "small", "ins", "del")},
}


def markup(*content: Content) -> Html:
    """Texts, narration and HTML, one after another."""
    return Html(_written(content))


def tag(name: str, /, inner: Content = "", kind: str = "", **attributes: object) -> Html:
    """An element of class `kind`. In an attribute's name _ stands for -, and "" leaves it out."""
    written = f' class="{_quoted(kind)}"' if kind else ""
    for key, value in attributes.items():
        if value != "":
            written += f' {key.replace("_", "-")}="{_quoted(str(value))}"'
    rest = "" if name in VOID else f"{_written(inner)}</{name}>"
    return str.__new__(Html, f"<{name}{written}>{rest}")  # as Html(...), in half the time


def bold(text: object) -> Html:
    return tag("b", str(text))


def joined(separator: Content, parts: Iterable[Content]) -> Html:
    return Html(_written(separator).join(map(_written, parts)))


def trusted(source: str) -> Html:
    """For our own files, and what Graphviz or pandas wrote and escaped. Never a user's text."""
    return Html(source)


def page(title: str, head: Content, body: Content, kind: str = "") -> Html:
    """A whole document."""
    top = tag("head", [tag("meta", charset="utf-8"), tag("title", title), head])
    return Html("<!doctype html>\n") + tag("html", [top, tag("body", body)], kind, lang="en") + "\n"


def _quoted(text: str) -> str:
    return _written(text).replace('"', "&#34;")


def _written(content: Content) -> str:
    if isinstance(content, str):
        if isinstance(content, Html):
            return str(content)
        return content.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    if not isinstance(content, Run):
        return "".join(map(_written, content))
    html = _written(content.text).replace("\n", " <br>")
    for role in content.role.split():
        html = tag(ELEMENTS.get(role, "span"), Html(html), "" if role in ELEMENTS else f"t-{role}")
    return str(html)
