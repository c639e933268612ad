"""Writes programs of a chosen size and shape in each language."""

from dataclasses import dataclass

LITERAL_ENTRIES = 65_536


@dataclass(frozen=True)
class Templates:
    """In a piece, @ stands for its number. A piece is `step` alone, or `step` within `procedure`."""

    hello: str
    start: str
    step: str
    procedure: str
    end: str
    literal: str = ""
    separator: str = " "


TEMPLATES = {
    "whcl": Templates(
        hello='echo "Hello, world"\n',
        start="decl total [whcl.ARGV.length]\n",
        step="if {$total % 3 == 0} {\n    incr total @\n} else {\n    set total (($total * 7 + @) % 65521)\n}\n",
        procedure="proc step@ {total} {\nSTEP    return $total\n}\nset total [step@ $total]\n\n",
        end="echo $total\n",
        literal="decl table array (ENTRIES)\necho $table[$total]\n",
    ),
    "s2": Templates(
        hello='print("Hello, world");\n',
        start="var total = s2.ARGV.length();\n",
        step="if (total % 3 === 0) {\n    total += @;\n} else {\n    total = (total * 7 + @) % 65521;\n}\n",
        procedure="const step@ = proc(total) {\nSTEP    return total;\n};\ntotal = step@(total);\n\n",
        end="print(total);\n",
        literal="const table = [ENTRIES];\nprint(table[total]);\n",
        separator=", ",
    ),
    "clv": Templates(
        hello='puts "Hello, world"\n',
        start="set total $argc\n",
        step="if {$total % 3 == 0} {\n    incr total @\n} else {\n    set total [expr {($total * 7 + @) % 65521}]\n}\n",
        procedure="proc step@ {total} {\nSTEP    return $total\n}\nset total [step@ $total]\n\n",
        end="puts $total\n",
        literal="set table [list ENTRIES]\nputs [lindex $table $total]\n",
    ),
    "wb": Templates(
        hello='print "Hello, world";\n',
        start="var total = argc;\n",
        step="if total % 3 == 0 {\n    total = total + @;\n} else {\n    total = ((total * 7) + @) % 65521;\n}\n",
        procedure="func step@(total) {\nSTEP    return total;\n}\ntotal = step@(total);\n\n",
        end="print total;\n",
    ),
}

HELLO_IN_C = '#include <stdio.h>\nint main(void) { puts("Hello, world"); }\n'


def long_program(language: str, lines: int, in_procedures: bool) -> str:
    templates = TEMPLATES[language]
    piece = templates.procedure.replace("STEP", templates.step) if in_procedures else templates.step
    pieces = (piece.replace("@", str(number)) for number in range(lines // piece.count("\n")))
    return templates.start + "".join(pieces) + templates.end


def literal_program(language: str) -> str:
    templates = TEMPLATES[language]
    entries = templates.separator.join(str(index * 7919 % 100_003) for index in range(LITERAL_ENTRIES))
    return templates.start + templates.literal.replace("ENTRIES", entries)
