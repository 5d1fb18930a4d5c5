"""The `cyk` command: its exit status, and what stops it. docs/reference.md is its manual."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from cyk_core.cli.arguments import parsers
from cyk_core.errors import CykError

BAD_INPUT, INTERRUPTED, BROKEN_PIPE = 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """0: done. 1: a rejection, an ambiguity, a difference or a wrong chart. 2: bad input."""
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    sys.set_int_max_str_digits(0)  # a count is exact, however long
    gc.set_threshold(2_000_000)  # a chart is many small objects, and none of them is garbage
    atexit.register(gc.freeze)  # nor need the collector look through them on the way out
    top, commands = parsers()
    if not arguments or arguments[0] not in commands:
        top.parse_args(arguments)  # prints the help or the complaint, and exits
    options, extra = commands[arguments[0]].parse_known_intermixed_args(arguments[1:])
    if extra:
        hint = "Put a sentence in quotes, and start it with a space if it begins with a dash."
        commands[arguments[0]].error(f"unexpected {' '.join(extra)}. {hint}")
    try:
        status: int = import_module(f"cyk_core.cli.{arguments[0]}").run(options)
        sys.stdout.flush()
    except CykError as error:
        print(f"cyk: {error}", file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print("cyk: Out of memory. Try a shorter sentence or a smaller grammar.", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    return status
