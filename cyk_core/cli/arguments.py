"""The commands and their arguments. A command's work is the `run` of the module of its name."""

import argparse

from cyk_core.analysis.languages import SECONDS, WORDS
from cyk_core.errors import CykError
from cyk_core.layouts import LAYOUTS, NAMINGS
from cyk_core.normal_form.conversion import PLANS
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.notations.catalog import NOTATIONS
from cyk_core.notations.numbers import read_number
from cyk_core.notations.options import CHOICES
from cyk_core.notations.other_tools import TOOLS
from cyk_core.parsing.derivations import SIDES
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.table import ORDERS
from cyk_core.parsing.training import STARTS
from cyk_core.practice.exercises import DIFFICULTIES
from cyk_core.practice.tasks import TASKS
from cyk_core.scales import SCALES
from cyk_core.treebank.changes import SIDES as BINARIZING
from cyk_core.version import VERSION
from cyk_core.weights import Weight

Parser = argparse.ArgumentParser
CONTENTS = ("chart", "tree", "derivation", "slides", "solution")


def parsers() -> tuple[Parser, dict[str, Parser]]:
    top = Parser(prog="cyk", description="CYK parsing, step by step.")
    top.add_argument("--version", action="version", version=f"cyk {VERSION}")
    subparsers = top.add_subparsers(required=True, metavar="COMMAND")
    commands = {}
    for name, summary, *groups in (
        ("grammar", "show the grammar as it was read, or for another tool", _grammar, _to),
        ("parse", "give the verdict, the chart and the best tree", _grammar, _parse, _run),
        ("trace", "tell each step of the parse", _grammar, _sentence, _json, _run),
        ("cnf", "convert to Chomsky normal form", _grammar, _cnf),
        ("ambiguity", "find a shortest sentence with two trees", _grammar, _search, _json),
        (
            "compare",
            "find a shortest sentence that only one accepts",
            _grammar,
            _other,
            _search,
            _json,
        ),
        ("export", "save a chart, tree, solution or more", _grammar, _sentence, _export, _run),
        ("exercise", "generate an exercise", _exercise, _json),
        ("train", "learn weights from sentences", _grammar, _train),
        ("induce", "count a grammar from a treebank", _induce, _treebanks),
        ("score", "score guessed trees against gold ones", _score, _treebanks, _json),
        (
            "check",
            "find where your own parser's chart goes wrong",
            _grammar,
            _sentence,
            _check,
            _json,
        ),
        ("assign", "set generated exercises as homework", _assign),
        ("mark", "mark a class's hand-ins", _mark, _json),
    ):
        commands[name] = subparsers.add_parser(name, help=summary, description=summary.capitalize())
        for add in groups:
            add(commands[name])
    return top, commands


def _to(parser: Parser) -> None:
    parser.add_argument("--to", choices=TOOLS, help="write the file that this tool reads")


def _grammar(parser: Parser) -> None:
    parser.add_argument(
        "grammar", metavar="GRAMMAR", help="a grammar or lesson file, or - for standard input"
    )
    add = parser.add_argument_group("how the grammar is read").add_argument
    for name, choice in CHOICES.items():
        values = NOTATIONS if name == "notation" else {} if choice.otherwise else choice.meanings
        question = f"{choice.question}: {' '.join(values)}" if values else choice.question
        add(f"--{name}", choices=list(values) or None, metavar="X", help=question)


def _run(parser: Parser) -> None:
    add = parser.add_argument_group("how the sentence is parsed").add_argument
    add("--mode", choices=list(MODES), help="compute only this")
    add("--order", choices=ORDERS, default="length", help="the order of the cells")
    add("--layout", choices=list(LAYOUTS), default="fenceposts", help="the textbook's table")
    add(
        "--cell-names", choices=list(NAMINGS), help="what a cell's i and j are, if not the layout's"
    )
    add("--show", choices=list(SCALES), help="show the weights as these; scores are natural logs")
    add("--back-pointers", action="store_true", help="show them, and the walk back along them")
    add("--flag-ratio", type=_number, metavar="R", help="a flagged node's factor for each flag")
    add("--flagged", metavar="A,B", help="flagged nonterminals, besides those that begin with $")
    add("--flag", default="$", metavar="TOKEN", help="the flag token (default: $)")
    add("--max-chain", type=int, metavar="L", help="the most unary links in a row")


def _number(text: str) -> Weight:
    """In any spelling that a weight may have."""
    try:
        return Weight(read_number(text))
    except CykError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _sentence(parser: Parser) -> None:
    parser.add_argument("sentence", metavar="SENTENCE")


def _json(parser: Parser) -> None:
    parser.add_argument("--json", action="store_true", help="write JSON, one object a line")


def _parse(parser: Parser) -> None:
    _json(parser)
    _trees(parser)
    add = parser.add_argument
    add("sentence", metavar="SENTENCE", nargs="?")
    add("--sentences", metavar="FILE", help="one sentence a line, or - for standard input")
    add("--chart", action="store_true", help="give every entry of the chart")
    add("--trees", type=int, metavar="K", help="give the K best trees")
    add("--rule-counts", action="store_true", help="give each rule's expected count")
    add("--brackets", action="store_true", help="give only a best tree a line, or () for none")
    add("--keep-labels", action="store_true", help="there, do not undo binarising and parents")
    add("--strip", action="store_true", help="from a file of trees, leave out the -NONE- words")
    add("--jobs", type=int, metavar="N", help="the cores for a long batch (default: all)")


def _trees(parser: Parser) -> None:
    add = parser.add_argument
    add("--derivation", choices=SIDES, help="give this derivation of a tree")
    add("--tree-weights", action="store_true", help="show each node's weights, and their product")


def _cnf(parser: Parser) -> None:
    parser.add_argument(
        "--recipe", choices=list(RECIPES), default="default", help="whose way to take"
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add("--only", choices=list(PLANS), help="run this stage alone")
    add("--stages", metavar="A,B", help="run these stages, in this order")
    parser.add_argument("--remove-useless", action="store_true", help="drop useless symbols too")


def _other(parser: Parser) -> None:
    parser.add_argument("other", metavar="OTHER", help="the second grammar")


def _search(parser: Parser) -> None:
    add = parser.add_argument
    add(
        "--max-words",
        type=int,
        default=WORDS,
        metavar="N",
        help=f"how far to look (default: {WORDS})",
    )
    add(
        "--seconds",
        type=float,
        default=SECONDS,
        metavar="T",
        help=f"how long (default: {SECONDS:g})",
    )


def _export(parser: Parser) -> None:
    _trees(parser)
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE", help="its ending chooses the format")
    add("--what", choices=CONTENTS, help="what the file holds")
    add("--recipe", choices=list(RECIPES), help="in a solution, first convert the grammar this way")
    add("--step", type=int, metavar="N", help="show the chart as it is at this step")
    add("--by", choices=["cell", "split", "rule"], default="cell", help="the step size")
    add("--outside", action="store_true", help="step through the outside pass too")


def _exercise(parser: Parser) -> None:
    add = parser.add_argument
    add("--seed", type=int, metavar="N")
    add("--code", help="an exercise code, in place of the seed, difficulty and task")
    add("--difficulty", choices=list(DIFFICULTIES), default="medium")
    add("--task", choices=list(TASKS), default="symbols")
    add("--count", type=int, default=1, metavar="N", help="a set, with seeds from --seed on")
    add("--worksheet", metavar="FILE", help="write a printable HTML worksheet")
    add("--key", metavar="FILE", help="write its answer key")


def _train(parser: Parser) -> None:
    add = parser.add_argument
    add("--sentences", required=True, metavar="FILE", help="one sentence or bracketed tree a line")
    add("--iterations", required=True, type=int, metavar="N")
    add("--init", choices=STARTS, default="grammar", help="the starting weights")
    add("--seed", type=int, default=0, metavar="N", help="for --init random")
    add("--smoothing", type=float, default=0.0, metavar="K", help="add K to each rule's count")


def _treebanks(parser: Parser) -> None:
    add = parser.add_argument
    add("--strip", action="store_true", help="take out function tags, indices and -NONE- nodes")
    add("--encoding", metavar="X", help="if it is not found rightly")


def _induce(parser: Parser) -> None:
    add = parser.add_argument
    add("treebanks", metavar="TREEBANK", nargs="+", help="bracketed trees, or - for standard input")
    add("--binarize", "--binarise", choices=BINARIZING, help="the side to which new nodes branch")
    add("--parent", action="store_true", help="annotate each label with its parent's")
    add("--rare", type=int, default=0, metavar="K", help="words seen K times or fewer become <unk>")
    add("--top", action="store_true", help="put TOP above every tree, where the roots differ")


def _score(parser: Parser) -> None:
    parser.add_argument("gold", metavar="GOLD", help="the right trees")
    parser.add_argument("guess", metavar="GUESS", help="a parser's, with () where it has none")


def _check(parser: Parser) -> None:
    add = parser.add_argument
    add("--chart", required=True, metavar="FILE", help="JSON or CSV, or - for standard input")
    add("--mode", choices=list(MODES), help="what its values are (default: best, given weights)")
    add("--order", choices=ORDERS, default="length", help="the order in which you fill the cells")


def _assign(parser: Parser) -> None:
    add = parser.add_argument
    add("--codes", required=True, metavar="CODE,CODE", help="such as E1-easy-symbols-7")
    add("--title", required=True, metavar="T")
    add("--per-student", action="store_true", help="draw others like them from each name")
    add("--checks", action="store_true", help="let students check their cells")
    add("--hints", action="store_true", help="let them take hints")
    add("-o", "--output", required=True, metavar="FILE.toml")


def _mark(parser: Parser) -> None:
    add = parser.add_argument
    add("assignment", metavar="ASSIGNMENT", help="its .toml file")
    add("hand_ins", metavar="HAND-IN", nargs="+", help="files, zips or folders")
    add("-o", "--output", metavar="FILE.csv", help="save the marks for a gradebook")
