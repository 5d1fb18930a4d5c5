"""Damaged and hostile input, for the tests and the benchmark."""

HEAD = "format = 1\ntitle = 't'\ngrammar = 'S -> a'\n"
ODD_VALUES = [None, True, -1, 0, 3, 10**400, 1e308, float("nan"), "", "x", "\ud800", "0-1", "best"]
ODD_VALUES += [[], [[]], [0, 1], ["a"], [None], {}, {"a": 1}, [{}], "a " * 300]
# Each makes a file just past a limit at size 1, and one of nearly 10 MB at size 50.
HOSTILE = {
    "a long dotted key": (
        lambda n: HEAD + "a." * 20_000 * n + "a = 1",
        "line 4, column 18: .* 8 deep",
    ),
    "a quoted dotted heading": (lambda n: HEAD + "[" + '"a" . ' * 9 * n + "a]", "8 deep"),
    "nested lists": (lambda n: HEAD + "a = " + "[" * 9 * n**3, "8 deep"),
    "unknown keys": (
        lambda n: HEAD + "".join(f"k{k} = 1\n" for k in range(15_000 * n)),
        "“k0” is not a known key|200,000 characters",
    ),
    "a long quoted key": (lambda n: HEAD + f"'{'k' * 200_000 * n}' = 1", "not a known key"),
    "a table twice": (lambda n: HEAD + f"['{'k' * 100_000 * n}']\n" * 2, "line 5"),
    "a huge format": (lambda n: "format = 0x" + "f" * 5_000 * n, "400 characters"),
    "a large format": (lambda _: "format = 0x" + "f" * 390, "needs a newer"),
    "blank lines": (lambda n: HEAD + "\n" * 200_001 * n, "200,000 characters"),
    "and not UTF-8": (lambda n: b"\n" * 200_001 * n + b"\xe9", "200,000 characters"),
    "wide characters": (
        lambda n: HEAD + 'x = """😀' + "a\\\n" * 66_000 * n + '"""',
        "10,000 lines",
    ),
    "a long title": (lambda n: HEAD.replace("'t'", repr("t" * 200_000 * n)), "title has .* limit"),
    "escapes": (lambda n: HEAD + 'goal = "' + "\\t" * 100_001 * n + '"', "goal has .* limit"),
    "joined lines": (lambda n: HEAD + 'x = """' + "a\\\n" * 66_000 * n + '"""', "10,000 lines"),
    "a bad last escape": (
        lambda n: HEAD + 'goal = "' + "\\t" * 100_000 * n + '\\q"',
        "line 4, col",
    ),
    "many stops": (lambda _: HEAD + "[[stops]]\ntext = ''\nstep = 1\n" * 1_001, "1,000 stops"),
    "empty stops": (lambda _: HEAD + "stops = [" + "{}," * 60_000 + "]", "give either cell"),
    "many sentences": (lambda _: HEAD + f"sentences = {['a' * 100_000] * 11}", "in all"),
}


def mangled(value, chance):
    """A copy of some JSON in which one part, at any depth, is wrong or missing."""
    if not isinstance(value, dict | list) or not value or chance.random() < 0.08:
        return chance.choice(ODD_VALUES)
    copy = value.copy()
    key = chance.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
    if chance.random() < 0.15:
        del copy[key]
    else:
        copy[key] = mangled(copy[key], chance)
    return copy
