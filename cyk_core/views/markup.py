"""Writing HTML."""

from html import escape


def tag(name: str, inner: str = "", kind: str = "", **attributes: object) -> str:
    """An element of class `kind`. `inner` is HTML already; attributes are text, with - for _."""
    pairs = {"class": kind} | {key.replace("_", "-"): value for key, value in attributes.items()}
    written = "".join(
        f' {key}="{escape(str(value))}"' for key, value in pairs.items() if value != ""
    )
    return f"<{name}{written}>{inner}</{name}>"


def bold(text: object) -> str:
    return tag("b", escape(str(text)))
