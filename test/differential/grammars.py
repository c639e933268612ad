"""What random programs are made of, in each language.

In a template, <expression>, <statement> and the like stand for a rule of the same grammar. The generator fills in the
rest: <block> and <loop> are statements, <counter> is a fresh variable, and <callee> is an earlier function.
Nothing here can make a value grow faster than the program runs, and every loop is bounded.
"""
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Grammar:
    suffix: str
    prelude: str
    function: str
    """Has <name> and <block>."""
    run: str
    """A statement of the top level that calls <callee>."""
    rules: Mapping[str, Sequence[str]]
    """`atom` and `simple` are the expressions and statements that do not nest; `jump` is for inside loops."""
    dynamic: Sequence[str] = ()
    """Statements that change how the whole program is compiled, so each program uses at most one of them."""
    loader: str = ""
    """A program that hands the file which its argument names to the evaluator."""
    peer: str = ""
    """The language's own interpreter."""
    peer_faults: Sequence[str] = ()
    """A template with any of these in it may meet one of the faults of the peer that the docs list."""
    broken_rule: str = ""
    """What a program prints when a rule that it checks by itself does not hold."""

    def for_peer(self) -> "Grammar":
        def sound(templates: Sequence[str]) -> list[str]:
            return [each for each in templates if not any(fault in each for fault in self.peer_faults)]

        rules = {name: sound(rule) for name, rule in self.rules.items()}
        return replace(self, rules=rules, dynamic=sound(self.dynamic))


NUMBERS = ["0", "1", "2", "3", "7", "-1", "100", "9223372036854775807", "0.5", "2.0", "-1.5", "0.0"]
SHARED = {"variable": "abcd", "key": "xyz", "index": "0123", "bit": "01",
          "comparison": ["<", "<=", ">", "==", "!="]}

WHCL = Grammar(
    suffix=".whcl",
    prelude="""proc -global show {v} {
    if {[info is-container $v]} { echo [info type-name $v] } else { echo $v }
}
proc -global -xsym bump {} { incr a }
""",
    function="""proc -global <name> {a {b 2}} {
decl c <literal>; decl d <number>; decl list array 1 2 <literal>; decl box object x <number> y <literal>
decl grid array; grid.push [array 1 2]; grid.push [array 0.5 <number>]
<block>
show $a; show $b; show $c; show $d; show $list.0; show $box.x; show [list.length]
return <expression>
}
""",
    run="if {[catch <counter> { show [<callee> <literal> <number>] }]} { echo [<counter>.code-string] }\n",
    rules=SHARED | {
        "number": NUMBERS,
        "literal": ["<number>", "<number>", '"text"', '"12"', '""', "true", "null", "undefined"],
        "atom": ["$<variable>", "$<variable>", "<literal>", "<number>", "$list.<index>", "$box.<key>", "[list.length]",
                 "$grid[<bit>][<bit>]"],
        "expression": [
            "(<expression> + <expression>)", "(<expression> - <expression>)", "(<expression> * <expression>)",
            "(<expression> / <expression>)", "(<expression> % 5)", "(<expression> <comparison> <expression>)",
            "((0 + <expression>) <comparison> (0 + <expression>))",
            "(<expression> && <expression>)", "(<expression> || <expression>)", "(! <expression>)",
            "$list[(<expression> % 4)]", "[<callee> <expression> <expression>]", "[incr <variable>]",
            "[set <variable> <expression>]", "[list.pop]", "[concat <literal> x]", "[set box.<key> <expression>]",
        ],
        "simple": [
            "set <variable> <expression>", "set <variable> <expression>", "incr <variable> <expression>",
            "set box.<key> <expression>", "incr box.<key>", "set list[<index>] <expression>", "list.push <expression>",
            "show <expression>", "set <variable> concat $<variable> <literal>", "set <variable> $list",
            "set <variable> object x <atom>", "set box object y <atom> x <atom>", "unset box.<key>",
            "incr list[<index>] <number>", "set grid[<bit>][<bit>] <expression>", "set grid[<bit>] $list",
            "set list array <atom> [concat a b]", "catch { show $<variable>.x }", "catch { show [<variable>.length] }",
        ],
        "statement": [
            "if {<expression>} {\n<block>\n} else {\n<block>\n}", "if {<expression>} { return <expression> }",
            "for {decl <counter> 0} {$<counter> < 3} {incr <counter>} {\n<loop>\n}",
            "foreach <variable> [array <atom> <atom>] {\n<loop>\n}", "if {[catch {\n<block>\n}]} { echo caught }",
            "if {true} { decl <variable> <expression>\n<block>\n}", "catch { if {<expression>} { throw <atom> } }",
            "catch { expr <atom> && [decl <variable> <literal>]\n<block>\n}",
            "catch { decl c <atom>; <simple>; unset c; <simple> }", "catch { const d <atom>\n<block>\n}",
        ],
        "jump": ["if {<expression>} { break }", "if {<expression>} { continue }"],
    },
    dynamic=[
        'eval -> [concat "set <variable> " <number>]', "bump",
        "catch { decl e [alias <variable>]; set e <expression>; <simple>; show $e }",
        "catch { set box.<key> [alias <variable>] }", "set whcl.prototypes.Array.length proc {} { return 2.5 }",
        'catch { eval -> [concat "decl <variable> " <number>]\n<block>\n}',
    ],
    loader="whcl install-api Script; [new whcl.Script -f whcl.ARGV.0].run",
    peer="whclsh",
    peer_faults=["9223372036854775807", "continue", "return", '"', "concat", "$list ", "> $list", "] $list", "object",
                 "true", "null", "undefined", "unset", "pop", "<expression> <comparison>", "alias",
                 "incr <variable> <expression>"],
)

S2 = Grammar(
    suffix=".s2",
    prelude="""var shared = 1;
const show = proc(v) { print(typeinfo(iscontainer v) ? typename v : v); };
const bump = proc() { a = a - 1; };
""",
    function="""const <name> = proc(a, b = 2) {
var c = <literal>, d = <number>, list = [1, 2, <literal>], box = {x: <number>, y: <literal>};
var grid = [[1, 2], [0.5, <number>]];
<block>
show(a); show(b); show(c); show(d); show(list.0); show(box.x); show(list.length());
return <expression>;
};
""",
    run="if (var e = catch show(<callee>(<literal>, <number>))) { print(e.codeString()); }\n",
    rules=SHARED | {
        "number": [f"({number})" for number in NUMBERS],
        "literal": ["<number>", "<number>", "<number>", "<number>", '"12"', "true", "null"],
        "atom": ["<variable>", "<variable>", "<literal>", "<number>", "list[<index>]", "box.<key>", "list.length()",
                 "shared", "grid[<bit>][<bit>]"],
        "expression": [
            "(<expression> + <number>)", "(<number> + <expression>)", "(<expression> - <expression>)",
            "(<expression> * <expression>)", "(<expression> / 2)", "(<expression> <comparison> <expression>)",
            "(<expression> === <expression>)", "(<expression> && <expression>)", "(<expression> ||| <expression>)",
            "(<expression> ? <expression> : <expression>)", "<callee>(<expression>, <expression>)", "(<variable>++)",
            "(<variable> = <expression>)", "list.pop()", "(box.<key> = <expression>)",
        ],
        "simple": [
            "<variable> = <expression>;", "<variable> = <expression>;", "catch <variable> -= <expression>;",
            "<variable> += <literal>;", "box.<key> = <expression>;", "catch box.<key> += <literal>;",
            "list[<index>] = <expression>;", "list.push(<expression>);", "show(<expression>);", "shared = <atom>;",
            "grid[<bit>][<bit>] = <expression>;", "catch grid[<bit>][<bit>] -= <atom>;", "grid[<bit>] = list;",
            "box = {y: <atom>, x: <atom>};", "unset box.<key>;", 'list = [<atom>, "a" + "b"];',
            "catch show(<variable>.length());", "c = {x: <atom>, 'operator-': proc(r) { d = r; return 4; }};",
        ],
        "statement": [
            "if (<expression>) {\n<block>\n} else {\n<block>\n}", "if (<expression>) { return <expression>; }",
            "for (var <counter> = 0; <counter> < 3; ++<counter>) {\n<loop>\n}",
            "foreach (@[<atom>, <atom>] => <variable>) {\n<loop>\n}", 'if (catch {\n<block>\n}) { print("caught"); }',
            'if (catch {\n<block>\n}) { print("caught"); }', "scope { var <variable> = <expression>;\n<block>\n};",
            "catch { <atom> && (var shared = <literal>);\n<block>\n};", "catch { const d = <atom>;\n<block>\n};",
        ],
        "jump": ["if (<expression>) { break; }", "if (<expression>) { continue; }"],
    },
    dynamic=[
        'eval -> "<variable> = " + <index>;', "catch bump();", "list.prototype.length = proc() { return 2.5; };",
        'catch { eval -> "var shared = " + <index>;\n<block>\n};',
    ],
    loader="import(s2.ARGV[0]);",
    peer="s2sh2",
    peer_faults=["9223372036854775807", " * "],
)

TCL = Grammar(
    suffix=".tcl",
    prelude="""set shared 1
proc bump {name} { upvar 1 $name v; set v [expr {$v - 1}] }
""",
    function="""proc <name> {a {b 2}} {
set c <literal>; set d <number>; set list [list 1 2 <literal>]; set box [dict create x <number> y 1 z 2]
set grid [list [list 1 2] {0.5 3}]
<block>
puts [list $a $b $c $d $list $box $grid]
return [expr {<expression>}]
}
""",
    run="if {[catch { puts [<callee> <literal> <number>] }]} { puts failed }\n",
    rules=SHARED | {
        "number": NUMBERS,
        "literal": ["<number>", "<number>", "<number>", "<number>", '"12"', '"text"'],
        "atom": ["$<variable>", "$<variable>", "<number>", "[lindex $list 1]", "[dict get $box <key>]",
                 "[llength $list]", "$::shared", "[lindex $grid <bit> <bit>]"],
        "expression": [
            "(<expression> + <expression>)", "(<expression> - <expression>)", "(<expression> * <number>)",
            "(<expression> / 2)", "(<expression> <comparison> <expression>)", "(<expression> && <expression>)",
            "(<expression> ? <expression> : <expression>)", "[<callee> <atom> [expr {<expression>}]]",
            "[set <variable> [expr {<expression>}]]", "[string length <atom>]",
        ],
        "simple": [
            "set <variable> [expr {<expression>}]", "set <variable> <atom>", "catch { incr <variable> <index> }",
            "dict set box <key> [expr {<expression>}]", "lset list 1 <atom>", "lappend list <atom>",
            "puts [expr {<expression>}]", "catch { append <variable> 1 }", "set ::shared <atom>",
            "lset grid <bit> <bit> [expr {<expression>}]", "set box [dict replace $box <key> <atom>]",
            "set list [linsert $list <index> <atom>]", "puts [lindex $list [expr {int(<atom>) % 4}]-1]",
            "set copy $list; lappend list 5; puts $copy",
        ],
        "statement": [
            "if {<expression>} {\n<block>\n} else {\n<block>\n}", "if {<expression>} { return <atom> }",
            "for {set <counter> 0} {$<counter> < 3} {incr <counter>} {\n<loop>\n}",
            "foreach <variable> [list <atom> <atom>] {\n<loop>\n}", "if {[catch {\n<block>\n}] == 1} { puts caught }",
            "catch { unset c; <simple> }; set c <number>",
        ],
        "jump": ["if {<expression>} { break }", "if {<expression>} { continue }"],
    },
    dynamic=["eval [list set <variable> <atom>]", "bump <variable>", "proc llength {list} { return 2.5 }",
             'eval "set <variable> [llength $list]"'],
    loader="source [lindex $argv 0]",
    peer="tclsh",
)

CLOVERFIELD = replace(
    TCL,
    suffix=".clv",
    peer="",
    rules={
        **TCL.rules,
        "atom": [*TCL.rules["atom"], "$list{1}", "$box(<key>)", "$grid{<bit> <bit>}"],
        "simple": [*TCL.rules["simple"], "set list (<atom> <atom> {*}$grid{0})", "set box(<key>) <atom> {#}dropped",
                   "puts ($list{0..1} {#}<atom> (<atom>))"],
    },
    dynamic=[*TCL.dynamic, "set e $&<variable>; <simple>; set $e <number>; puts $e", "set <variable> {meta m}<number>",
             "lappend list $&box(<key>)", "set e {delay}[incr ::shared]; <simple>; puts $e", "catch { set c {null}x }"],
)

WABBISH = Grammar(
    suffix=".wb",
    prelude="var shared = 1;\n",
    function="func <name>(a, b) {\nvar c = <number>; var d;\n<block>\nprint a; print d;\nreturn <expression>;\n}\n",
    run="print <callee>(<number>, shared);\n",
    rules=SHARED | {
        "number": ["0", "1", "2", "7", "(-1)", "2147483647", "65536"],
        "atom": ["<variable>", "<variable>", "<number>", "shared"],
        "expression": ["(<expression> + <expression>)", "(<expression> - <expression>)", "(<expression> / (-1))",
                       "(<expression> * <expression>)", "(<expression> % 7)", "<callee>(<expression>, <expression>)"],
        "simple": ["<variable> = <expression>;", "shared = <expression>;", "print <expression>;"],
        "statement": [
            "if <expression> <comparison> <expression> {\n<block>\n} else {\n<block>\n}",
            "for <counter> = 1,3 {\n<loop>\n}", "if <atom> < <atom> { var <variable> = <atom>;\n<block>\n}",
        ],
        "jump": ["if <atom> == <atom> { return <expression>; }"],
    },
)

GRAMMARS = {"whcl": WHCL, "s2": S2, "cloverfield": CLOVERFIELD, "tcl": TCL, "wabbish": WABBISH}
