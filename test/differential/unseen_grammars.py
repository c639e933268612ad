"""Random programs whose hot code meets what it did not expect: aliases in whcl, and functions made by text in s2.

They extend the grammars for classes and containers with surprises, which come between the runs of the hot functions
and during them.
"""
from dataclasses import replace

from differential.class_grammars import S2_CLASSES
from differential.container_grammars import WHCL_CONTAINERS

S2_UNSEEN = replace(
    S2_CLASSES,
    prelude=S2_CLASSES.prelude + """const run = proc(text) { return eval -> text; };
const limit = 3;
const twice = proc(number) { return number * limit; };
var odd = 1;
""",
    run="<surprise>\n" + S2_CLASSES.run,
    rules=S2_CLASSES.rules | {
        "atom": [*S2_CLASSES.rules["atom"], "twice(a)", "(odd + b)", "limit"],
        "local": ["a", "b", "s.x", "box.item.y", "offset", "limit", "number"],
        "surprise": [
            "", "run('offset = ' + <number>);", "run('<class>.size = proc() { var own = this.x; return own; }');",
            "run('<class>.size = proc() { return <local>; }');",
            "run('<class>.size = proc() { <local> = <number>; return 1; }');",
            "run('<class>.plus = proc(o) { t = o; return s; }');",
            "run('<class>.checked = proc() { const limit = 5; this.y = twice(1); return this; }');",
            "run('<class>.size = proc() { return run(\"<local>\"); }');",
            "run('<class>.size = proc() { return eval -> \"<local>\" + \"\"; }');",
            "run('odd = {\"operator+\": proc(other) { return <local>; }}');",
            "run('odd = {\"operator+\": proc(other) { b = 7; return other; }}');",
            "run('catch { const twice = proc() { return 8; }; show(f0(1, 2)); }');",
        ],
    },
    dynamic=(),
)

WHCL_UNSEEN = replace(
    WHCL_CONTAINERS,
    prelude=WHCL_CONTAINERS.prelude + """proc -global copy {a} { return [point $a.x $a.y] }
proc -global aliasing {held} { return [alias held] }
proc -global counting {held} {
    decl uses 0
    return [alias held [proc {} { echo use [incr uses]; return $held } using {held $held uses [alias uses]}]]
}
""",
    run="<surprise>\n" + WHCL_CONTAINERS.run,
    rules=WHCL_CONTAINERS.rules | {
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)", "[<thing>.sum]",
                       "[nudge <made>]", "[set <point>.y <expression>]"],
        "fresh": ["[point <atom> <atom>]", "[copy $<point>]", "[copy $<point>]"],
        "made": ["<fresh>", "[add $<point> <fresh>]", "[add <fresh> [copy <fresh>]]", "[checked <fresh>]"],
        "simple": ["set <point> <made>", "set <point> <made>", "set <point>.x <expression>", "incr <point>.y",
                   "set <thing> [<thing>.plus [<thing>.plus $<thing>]]", "set a <expression>", "echo <expression>",
                   "if {true} { decl r <made>; set r [add $r $r]; set b $r.x }", "if {<expression>} { <rare> }",
                   "if {<expression>} { <aliased> }", "if {<expression>} { <aliased> }"],
        "aliasing": ["aliasing", "counting"],
        "aliased": ["set <point> [<aliasing> <made>]", "set <thing> [<aliasing> $<thing>]", "set copy $<aliasing>",
                    "echo [add $p [set p [<aliasing> <fresh>]]].x", "set <point>.y [alias b]",
                    "set Thing[[concat plus]] $<aliasing>"],
        "surprise": ["", "", "whcl install-api require", "[concat 'set copy ' '$<aliasing>'].eval-contents",
                     "[concat 'set copy proc {x} ' '{ return [alias x] }'].eval-contents"],
    },
)
