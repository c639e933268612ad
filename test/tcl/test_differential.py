"""Runs random commands here and under tclsh, and compares results and error messages.

FARRIER_SEED and FARRIER_CASES choose another or a longer round.
"""
import math
import os
import random
import re
from collections.abc import Callable, Sequence

from harness.workspace import Workspace

SEED = int(os.environ.get("FARRIER_SEED", "1"))
CASES = int(os.environ.get("FARRIER_CASES", "3000"))
COMPILED_CASES = 25

REPORT = r"""
fconfigure stdout -encoding utf-8
proc report {code result} {
    puts "$code [string map {\\ \\\\ \n \\n \r \\r} $result]"
}
proc assigned {args} {
    list [{*}$args] [lmap name {a b c} {expr {[info exists $name] ? [list [set $name]] : "unset"}}]
}
"""
EVALUATE_LINES = "while {[gets stdin line] >= 0} {report [catch $line result] $result}\n"

INTEGERS = ["0", "1", "-1", "2", "3", "7", "-7", "10", "63", "64", "65", "255", "0x1F", "0b101", "0o17", "017",
            "32768", "2147483647", "-2147483648", "4294967296", "9007199254740993", "9223372036854775807",
            "-9223372036854775808", "9223372036854775808", "18446744073709551615", "18446744073709551616",
            "-123456789012345678901234567890", "340282366920938463463374607431768211456"]
REALS = ["0.0", "-0.0", "0.5", "-2.5", "1.0", "3.14159", "1e3", "1e-5", "0.0001", "1e15", "1e16", "1e17", "1.5e300",
         "123456.789", ".5", "5.", "9.999999e5", "4.9e-324", "Inf", "-Inf"]
ODD_NUMBERS = ["", "abc", "08", " 12 ", "1_0", "0x", "1e", "+5", "true", "no", "1 2", "12abc", "--1"]
INDICES = ["0", "1", "2", "3", "5", "-1", "40", "end", "end-1", "end-3", "end+1", "1+1", "x"]
CLASSES = ("alnum alpha ascii boolean control digit double entier false graph integer list lower print punct space "
           "true upper wideinteger wordchar xdigit").split()
TEXT = "aaabbcABC012  \t\n_-.,*?[]\\éÉß€\u01c6\u00a0\u0416"
ATOMS = list("aaabbc.é ") + ["[ab]", "[^a]", "[a-c]", r"\w", r"\W", r"\d", r"\s", "[[:upper:]]"]
LIST_TEXT = 'ab  \t\n{{}}[]"$;#\\\\é'


def word(text: str) -> str:
    """Quotes any text as one word of ASCII on one line."""
    return '"' + "".join(c if c.isascii() and c.isalnum() or c in " %.,-+*^()|?:" else f"\\u{ord(c):04x}"
                         for c in text) + '"'


def command(*words: str) -> str:
    return " ".join([words[0], *map(word, words[1:])])


class Cases(random.Random):
    """Each public method without parameters makes one script."""

    def text(self, alphabet: Sequence[str] = TEXT, longest: int = 8) -> str:
        return "".join(self.choices(alphabet, k=self.randint(0, longest)))

    def some(self, *options: str) -> list[str]:
        return [part for option in options if self.random() < 0.3 for part in option.split()]

    def one_of(self, *makers: Callable[[], str]) -> str:
        return self.choice(makers)()

    def number(self) -> str:
        return self.choice(self.choices([INTEGERS, REALS, ODD_NUMBERS], [12, 6, 1])[0])

    def operand(self, depth: int) -> str:
        if depth == 0:
            number = self.number()
            return f'"{number}"' if number in ODD_NUMBERS else number

        def inner() -> str:
            return self.operand(self.randrange(depth))

        operators = "+ - * / % + - * / & | ^ < <= > >= == != && ||".split()
        functions = "abs bool ceil double entier floor int isqrt round wide".split()
        return self.one_of(
            lambda: f"({inner()} {self.choice(operators)} {inner()})",
            lambda: f"({inner()} {self.choice(operators)} {inner()} {self.choice(operators)} {inner()})",
            lambda: f"({inner()} {self.choice(['**', '<<', '>>'])} {self.choice([-2, -1, 0, 1, 2, 3, 31, 63, 64])})",
            lambda: f"{self.choice('-+~!')}({inner()})",
            lambda: f"({inner()} ? {inner()} : {inner()})",
            lambda: f"{self.choice(functions)}({inner()})",
            lambda: f"sqrt(abs({inner()}))",
            lambda: f"{self.choice(['fmod', 'max', 'min'])}({inner()}, {inner()})")

    def expr(self) -> str:
        # When tclsh folds constants, it may give back a literal as written. The last operation rules that out.
        return f"expr {{{self.operand(self.randint(1, 3))} * 1}}"

    def quoting(self) -> str:
        words = [self.text(LIST_TEXT, 5) for _ in range(self.randint(1, 3))]
        return self.one_of(
            lambda: command("list", *words),
            lambda: f"list [{command('list', *words)}]",
            lambda: command("concat", *words),
            lambda: command("lrange", self.text(LIST_TEXT), "0", "end-1"),
            lambda: command("dict create", words[0], words[-1]),
            lambda: command("split", self.text(LIST_TEXT), *words[:self.randint(0, 1)]))

    def lists(self) -> str:
        is_numeric = self.random() < 0.3
        items = " ".join(self.choice(INTEGERS[:12]) if is_numeric else self.text("aAbB019é", 3) or "{}"
                         for _ in range(self.randint(0, 8)))
        kinds = ["-integer", "-real"] if is_numeric else ["-dictionary", "-nocase"]
        first, last = self.choices(INDICES, k=2)
        return self.one_of(
            lambda: command("lsort", *self.some(*kinds, "-decreasing", "-unique", "-indices", "-stride 2"), items),
            lambda: command("lsearch", *self.some(*kinds, "-exact", "-sorted", "-all", "-inline", "-not", "-start 1"),
                            items, self.choice(["1", "7"] if is_numeric else ["a", "a*", "?", "*B*"])),
            lambda: command(self.choice(["lrange", "lreplace", "lindex", "linsert"]), items, first, last))

    def string(self) -> str:
        text, other, short = self.text(), self.text(), self.text(longest=2)
        first, last = self.choices(INDICES, k=2)
        optional = [first, last][:self.randint(0, 2)]
        # Through a variable, since the bytecode that tclsh has for `string replace` mishandles an empty range.
        return "[set name string] " + self.one_of(
            lambda: command(self.choice(["length", "bytelength", "reverse"]), text),
            lambda: command(self.choice(["index", "wordstart", "wordend"]), text, first),
            lambda: command(self.choice(["range", "replace"]), text, first, last),
            lambda: command("replace", text + "x", first, last, short),
            lambda: command(self.choice(["first", "last"]), short, text + short + other, *optional[:1]),
            lambda: command(self.choice(["toupper", "tolower", "totitle"]), text, *optional),
            lambda: command(self.choice(["trim", "trimleft", "trimright"]), text, *[other][:self.randint(0, 1)]),
            lambda: command(self.choice(["compare", "equal"]), *self.some("-nocase", "-length 2"), short + text,
                            short + other),
            lambda: command("match", *self.some("-nocase"), self.text("abA**?[]-\\é", 5), self.text("abAB-]é", 3)),
            lambda: command("map", *self.some("-nocase"), " ".join(self.text("abAé", 2) or "{}" for _ in range(4)),
                            self.text("abABéÉ")),
            lambda: command("repeat", short, self.choice(INTEGERS[:7])))

    def classes(self) -> str:
        value = self.one_of(self.number, lambda: self.text(longest=2), lambda: self.text(LIST_TEXT, 5),
                            lambda: self.text("01239.ex+- ", 4), lambda: chr(self.randrange(0x800)))
        return command("assigned string is", self.choice(CLASSES), *self.some("-strict"), "-failindex", "a", value)

    def format(self) -> str:
        conversion = self.choice("ddiuoxXbcsseEfgG")
        width, precision = self.choice(["", "", "1", "7", "25", "*"]), self.choice(["", "", ".", ".0", ".3", ".20"])
        size = self.choice(["", "", "h", "l", "ll"])
        value = {"s": self.text(), "c": str(self.choice([9, 65, 233, 8364]))}.get(conversion) or self.number()
        # The C library of tclsh drops the zeros of %#g where rounding adds a digit.
        flags = self.text("-+ 0" if conversion in "gG" and value == "9.999999e5" else "-+ 0#", 2)
        star = [self.choice(["6", "-6"])] if width == "*" else []
        return command("format", f"<%{flags}{width}{precision}{size}{conversion}>",
                       *star, value)

    def scan(self) -> str:
        conversions = "d d i o x b u lld c s f e n [a-c] [^0-9] []a-]".split()
        parts = [self.choice(["", "", " ", ",", "a"]) + "%" + self.choice(["", "", "", "*", "2", "3"]) +
                 self.choice(conversions) for _ in range(self.randint(1, 3))]
        text = "".join(self.one_of(self.number, lambda: self.text("ab1-.,] ", 3)) + self.choice(["", " ", ","])
                       for _ in range(self.randint(0, 3)))
        names = list("abc")[:sum("*" not in part for part in parts)] if self.random() < 0.5 else []
        return command("assigned scan", text, "".join(parts), *names)

    def binary(self) -> str:
        letter = self.choice("aAbBhHcsSiIwWfRdQ")
        field = letter + self.choice(["", "u"]) + self.choice(["", "*", "0", "2", "3"])
        move = self.choice(["", "", "x", "x2", "X", "@1", "@6"])
        data = self.text("\0\1 aZ\x7e\x80\xc3", 12)
        value = self.text("01af", 9) if letter in "aAbBhH" else " ".join(self.choices(INTEGERS, k=self.randint(1, 3)))
        scheme = self.choice(["base64", "hex", "uuencode"])
        return self.one_of(
            lambda: f"binary encode hex [{command('binary format', 'a2' + move + field, 'xy', value)}]",
            lambda: command("assigned binary scan", data, move + field + "c", "a", "b"),
            lambda: command("binary encode", scheme, data),
            lambda: f"binary decode {scheme} [{command('binary encode', scheme, data)}]")

    def pattern(self, depth: int) -> str:
        def atom() -> str:
            if depth > 0 and self.random() < 0.4:
                return f"{self.choice(['(', '(', '(?:'])}{self.pattern(depth - 1)})"
            return self.choice(ATOMS)

        def piece() -> str:
            if self.random() < 0.1:
                return self.choice(["^", "$", r"\m", r"\M", r"\y", r"\Y", r"\A", "(?=a)", "(?!b)", "(?=.b|c)"])
            quantifier = self.choice(["", "", "", "*", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"])
            return atom() + quantifier + ("?" if quantifier and self.random() < 0.2 else "")

        branches = self.choice([1, 1, 1, 2, 3])
        return "|".join("".join(piece() for _ in range(self.randint(min(branches, 2) % 2, 3))) for _ in range(branches))

    def regexp(self) -> str:
        pattern, text = self.pattern(2), self.text("aaaabbbcA1 \né", 10)
        options = self.some("-all", "-nocase", self.choice(["-line", "-linestop", "-lineanchor"]), "-start 1")
        return self.one_of(
            lambda: command("regexp", "-inline", "-indices", *options, pattern, text),
            lambda: command("assigned regexp", *options, pattern, text, *list("abc")[:self.randint(0, 3)]),
            lambda: command("regsub", *options, pattern, text, self.choice(["", "<&>", r"\1-\2", r"\\\&\0\x"])))

    def long_text(self) -> str:
        """Long enough for the searches that take a block of bytes at a time."""
        return "".join(self.text("abk\u212aK é\u0416\n.", 3) * self.choice([1, 1, 1, 9])
                       for _ in range(self.randint(0, 12)))

    def long_search(self) -> str:
        text, short = self.long_text(), self.text("aabkK é\u0416", 3)
        pieces = [*"aabbk \u0416é", r"\.", "[ab]*", ".*", ".+?", r"\w+", "(a|b )", "[Kk]", "(b+)", "(.?)",
                  r"[.\n]", "[^b]", "$", r"\y", "(?!a)"]
        options = self.some("-all", "-nocase", "-line", f"-start {self.randint(0, 20)}")
        return self.one_of(
            lambda: command("regexp", "-inline", "-indices", *options, self.text(pieces, 5), text),
            lambda: command("regsub", *options, "(?:)" + self.text(pieces, 4), text, r"<\1>"),
            lambda: command("string", self.choice(["first", "last"]), short, text),
            lambda: command("string match", *self.some("-nocase"), self.text([*"***abk ?\u0416", "[ab]"], 6), text),
            lambda: command("string map", *self.some("-nocase"),
                            " ".join(f"{{{self.text('abk .é', 2)}}}" for _ in range(2 * self.randint(0, 9))), text),
            lambda: command("split", text, self.text("abkK .\né", 7)))

    def back_reference(self) -> str:
        """With no choice within the group, where tclsh tries only one way for each of its extents."""
        def run() -> str:
            return self.choice(["a", "b", ".", "[ab]", "(?:a|ab)"]) + self.choice(["", "", "*", "+", "?", "*?"])

        reference = self.choice([r"\1", r"\1", r"\1*", r"\1+", r"\1{2}", r"(\1)", r"(?:\1|b)"])
        pattern = self.choice(["", "", "^", run()]) + f"({run()})" + self.choice(["", run()]) + reference
        return command("regexp", "-inline", "-indices", *self.some("-nocase"),
                       pattern + self.choice(["", "$", run()]), self.text("aaabbAc", 9))

    def regexp_syntax(self) -> str:
        pieces = [*"ab-^$.*+?|()[]{},0\\\\ #", "[:alpha:]", "[.a.]", "(?:", "(?=", "{1", "x41", "d", "W"]
        return command("regexp", "-inline", *self.some("-expanded"), "--", self.text(pieces, 6), "ab-A]0 a{,}")


def is_fault_of_tclsh(expected: str, actual: str) -> bool:
    """It prints some powers of two with other digits, which may not even read back, and refuses some patterns."""
    def is_power_of_two(text: str) -> bool:
        return bool(re.fullmatch(r"[0-9.]+e[-+]?[0-9]+", text)) and math.frexp(float(text))[0] == 0.5

    theirs, ours = (re.split(r"[{} ]-?", line) for line in (expected, actual))
    return expected.endswith("too complex") or (
        len(theirs) == len(ours) and all(a == b or is_power_of_two(b) for a, b in zip(theirs, ours)))


def is_later_fault(expected: str, actual: str) -> bool:
    """An expression is checked for NaN once, so a fault in a later operand is reported first."""
    return expected.startswith("1 domain error") and actual.startswith("1 can't use non-numeric string")


class Differential(Workspace):
    def assert_same(self, scripts: Sequence[str], source: str, stdin: str = "") -> None:
        ours = self.output_of(self.build("main.tcl", REPORT + source), stdin=stdin).split("\n")
        theirs = self.output_of("tclsh", "main.tcl", stdin=stdin).split("\n")
        self.assertEqual(len(ours), len(scripts) + 1)
        differences = [f"{re.sub(r'.u00([2-7].)', lambda code: chr(int(code[1], 16)), script)}\n"
                       f"  tclsh:   {expected}\n  farrier: {actual}"
                       for script, expected, actual in zip(scripts, theirs, ours)
                       if expected != actual
                       and not is_fault_of_tclsh(expected, actual) and not is_later_fault(expected, actual)]
        if differences:
            self.fail(f"{len(differences)} differences with seed {SEED}:\n" +
                      "\n".join(sorted(differences, key=len)[:30]))

    def generate(self, count: int) -> list[str]:
        cases = Cases(SEED)
        makers = [cases.expr, cases.quoting, cases.lists, cases.string, cases.classes, cases.format, cases.scan,
                  cases.binary, cases.regexp, cases.regexp_syntax, cases.long_search, cases.back_reference]
        return [make() for make in makers for _ in range(count)]

    def test_evaluated_commands(self) -> None:
        scripts = self.generate(CASES)
        self.assert_same(scripts, EVALUATE_LINES, "\n".join(scripts) + "\n")

    def test_compiled_commands(self) -> None:
        scripts = self.generate(COMPILED_CASES)
        self.assert_same(scripts, "".join(f"report [catch {{{script}}} result] $result\n" for script in scripts))
