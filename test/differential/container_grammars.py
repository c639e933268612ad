"""Random programs that make, pass and change small containers in loops, where -O2 keeps them off the heap.

The statements that need a real container stand mostly in branches, since otherwise nothing would be kept off it.
"""
from dataclasses import replace

from differential.grammars import S2, SHARED, TCL, WHCL

RULES = SHARED | {"point": "pq", "pair": "uv", "thing": "st", "number": ["0", "1", "2", "7", "0.5", "2.0"]}

S2_CONTAINERS = replace(
    S2,
    prelude="""const kept = [];
const show = proc(v) { print(typeinfo(iscontainer v) ? v.toJSONString() : v); };
const point = proc(x, y) { return {x: x, y: y}; };
const add = proc(a, b) { return point(a.x + b.x, a.y - b.y); };
const same = proc(a) { return a; };
const nudge = proc(a, by = 1) { a.x += by; return a.x; };
const either = proc(a, c) { if (c) { return a; }; var r = {x: a.y, y: a.x}; r.y -= 1; return r; };
const checked = proc(a) { if (a.x > 5) { throw a.x; }; return {x: a.y, y: 1}; };
const keep = proc(a, c) { if (c) { kept.push(a); }; return a.y; };
const swap = proc(a) { return [a[1], a[0]]; };
const Base = {sum: proc() { return this.x + this.y; }, z: 9, y: 3};
const Thing = {
    prototype: Base,
    __new: proc(x, y) { if (x > 1) { this.y = y; this.x = x; } else { this.x = x; if (y) { this.y = y; } } },
    plus: proc(o) { return new Thing(this.x + o.x, o.y ||| 0); }
};
""",
    function="""const <name> = proc(a, b = 2) {
var p = point(a, b), q = {x: <number>, y: 1}, u = [a, 2], v = [1, <number>];
var s = new Thing(1, b), t = new Thing(0, 1);
for (var <counter> = 0; <counter> < 4; ++<counter>) {
<loop>
}
show(p); show(q); show(u); show(v); show(s); show(t); show(p === q); show(s === t); show(u === v); show(kept);
return <expression>;
};
""",
    run="if (var e = catch show(<callee>(<number>, <number>))) { print(e.line, e.column, e.message); }\n",
    rules=RULES | {
        "atom": ["a", "b", "<number>", "<point>.x", "<point>.y", "<pair>[<bit>]", "<thing>.<key>", "<pair>.#"],
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)", "<thing>.sum()",
                       "nudge(<made>)", "keep(<made>, <atom> > 6)", "<made>.y", "(<point>.y = <expression>)",
                       "nudge(<point>, (<point> = point(1, <atom>)).y)", "swap(<pair>)[<bit>]"],
        "made": ["<point>", "point(<atom>, <atom>)", "{x: <atom>, y: <atom>}", "add(<point>, <made>)",
                 "either(<made>, <atom> > 1)", "checked(<made>)", "same(point(<atom>, 2))",
                 "(<atom> > 1 ? <made> : {y: 1, x: 2})"],
        "simple": [
            "<point> = <made>;", "<point> = add(<point>, <made>);", "<point>.x = <expression>;", "<point>.y++;",
            "<pair> = swap(<pair>);", "<pair> = [<expression>, <atom>];", "<pair>[<bit>] += <atom>;",
            "<thing> = new Thing(<atom>, <atom>);", "<thing> = <thing>.plus(new Thing(1, <atom>));",
            "<thing>.y = <atom>;", "a = <expression>;", "print(<expression>);", "if (<expression>) { <rare> }",
            "scope { const r = <made>; b = r.x; if (b > 1) { <point> = r; r.y = 5; } };",
            '<point>.y = "a" + b; print(<point>.y); p.y = q.y = 1;',
        ],
        "rare": ["p = q;", "t = s;", "v = u;", "kept.push(<thing>);", "<pair>.push(1);", "<point>.z = 1;",
                 "Thing.sum = proc() { return 4; };", "show(<point>);", "<thing>.z = 2;", "<thing>.missing();",
                 "Base.z = <number>;", "print(typeinfo(isobject <point>));", "p = q = point(a, 1);"],
        "statement": ["if (<expression>) {\n<block>\n} else {\n<block>\n}",
                      "for (var <counter> = 0; <counter> < 2; ++<counter>) {\n<loop>\n}",
                      "if (var e = catch {\n<block>\n}) { print(e.line, e.column, e.message); }"],
        "jump": S2.rules["jump"],
    },
    dynamic=(),
    peer="",
)

WHCL_CONTAINERS = replace(
    WHCL,
    prelude="""proc -global show {v} { foreach -props k x $v { echo -n $k $x "" }; echo }
proc -global point {x y} { return [object x $x y $y] }
proc -global add {a b} { return [point ($a.x + $b.x) ($a.y - $b.y)] }
proc -global nudge {a {by 1}} { incr a.x $by; return $a.x }
proc -global either {a c} { if {$c} { return $a }; decl r object x $a.y y $a.x; decr r.y; return $r }
proc -global checked {a} { if {$a.x > 5} { throw $a.x }; return [object x $a.y y 1] }
proc -global swap {a} { return [array $a.1 $a.0] }
proc -global thing-class {} {
    return [object z 9 y 3 sum [proc {} { return (this.x + this.y) }] \\
        plus [proc {o} { return [new this.__prototype (this.x + $o.x) $o.y] }] \\
        __new [proc {x y} { if {$x > 1} { set this.y $y; set this.x $x } else { set this.x $x; set this.y $y } }]]
}
""",
    function="""proc -global <name> {a {b 2}} {
decl Thing [thing-class]; decl kept array
decl p [point $a $b]; decl q object x <number> y 1; decl u array $a 2; decl v array 1 <number>
decl s [new $Thing 1 $b]; decl t [new $Thing 0 1]
for {decl <counter> 0} {$<counter> < 4} {incr <counter>} {
<loop>
}
show $p; show $q; show $s; show $t; foreach each $kept { show $each }; echo [u.join ,] [v.join ,]
set p.x 100; set s.x 100; echo $q.x $t.x
return <expression>
}
""",
    run="if {[catch <counter> { echo [<callee> <number> <number>] }]} { echo $<counter>.line $<counter>.message }\n",
    rules=RULES | {
        "atom": ["$a", "$b", "<number>", "$<point>.x", "$<point>.y", "$<pair>[<bit>]", "$<thing>.<key>"],
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)", "[<thing>.sum]",
                       "[nudge <made>]", "[set <point>.y <expression>]",
                       "[nudge $<point> [nudge [set <point> [point 1 <atom>]]]]"],
        "made": ["$<point>", "[point <atom> <atom>]", "[object x <atom> y <atom>]", "[add $<point> <made>]",
                 "[either <made> (<atom> > 1)]", "[checked <made>]"],
        "simple": [
            "set <point> <made>", "set <point> [add $<point> <made>]", "set <point>.x <expression>", "incr <point>.y",
            "set <pair> [swap $<pair>]", "set <pair> array <atom> <atom>", "incr <pair>[<bit>] <atom>",
            "set <thing> [new $Thing <atom> <atom>]", "set <thing> [<thing>.plus [new $Thing 1 <atom>]]",
            "set <thing>.y <atom>", "set a <expression>", "echo <expression>", "if {<expression>} { <rare> }",
            "if {true} { const r <made>; set b $r.x; if {$b > 1} { set <point> $r; set r.y 5 } }",
        ],
        "rare": ["set p $q", "set t $s", "set v $u", "kept.push $<thing>", "<pair>.push 1", "set <point>.z 1",
                 "set Thing.sum proc {} { return 4 }", "show $<point>", "set <thing>.z 2", "<thing>.missing"],
        "statement": ["if {<expression>} {\n<block>\n} else {\n<block>\n}",
                      "for {decl <counter> 0} {$<counter> < 2} {incr <counter>} {\n<loop>\n}",
                      "if {[catch <counter> {\n<block>\n}]} { echo $<counter>.line $<counter>.message }"],
        "jump": WHCL.rules["jump"],
    },
    dynamic=(),
    peer="",
)

TCL_CONTAINERS = replace(
    TCL,
    prelude="""proc point {x y} { dict create x $x y $y }
proc add {a b} { point [expr {[dict get $a x] + [dict get $b x]}] [expr {[dict get $a y] - [dict get $b y]}] }
proc either {a c} { if {$c} { return $a }; set r [point [dict get $a y] 1]; return $r }
proc checked {a} { lassign $a x y; if {$x > 5} { error "big $x" }; list $y 1 }
proc swap {a} { lassign $a x y; return [list $y $x] }
proc divide {a b} { list [expr {int($a) / int($b)}] [expr {int($a) % int($b)}] }
""",
    function="""proc <name> {a {b 2}} {
set p [point $a $b]; set q {y 1 x <number>}; set u [list $a 2]; set v {1  <number>}; set kept {}
for {set <counter> 0} {$<counter> < 4} {incr <counter>} {
<loop>
}
puts [list $a $b $p $q $u $v $kept]
return [expr {<expression>}]
}
""",
    run="if {[catch { puts [<callee> <number> <number>] } message]} { puts $message }\n",
    rules=RULES | {
        "atom": ["$a", "$b", "<number>", "[dict get $<point> x]", "[dict get $<point> y]", "[lindex $<pair> <bit>]",
                 "[llength $<pair>]"],
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)",
                       "[dict get <made> y]", "[lindex <listed> <bit>]"],
        "made": ["$<point>", "[point <atom> <atom>]", "[add $<point> <made>]", "[either <made> [expr {<atom> > 1}]]"],
        "listed": ["$<pair>", "[list <atom> <atom>]", "[swap <listed>]", "[checked <listed>]",
                   "[divide <atom> <atom>]"],
        "simple": [
            "set <point> <made>", "set <point> [add $<point> <made>]", "set <pair> <listed>", "lassign <listed> a b",
            "set <pair> [swap $<pair>]", "set a [expr {<expression>}]", "puts [expr {<expression>}]",
            "if {<expression>} { <rare> }", "set r <listed>; lassign $r b a", "lassign $u u b; set u [list $u $b]",
        ],
        "rare": ["lappend kept $<point>", "lappend <pair> 3", "lset <pair> 0 <atom>", "dict set <point> z 1",
                 "puts $<pair>", "set <pair> [list x 1]; puts [dict get $u x]", "puts [lindex $<point> 1]",
                 "puts [set <pair> <listed>]", "lappend u [llength [set u <listed>]]", "puts [lindex $<pair> 2]"],
        "statement": ["if {<expression>} {\n<block>\n} else {\n<block>\n}",
                      "for {set <counter> 0} {$<counter> < 2} {incr <counter>} {\n<loop>\n}",
                      "if {[catch {\n<block>\n} message] == 1} { puts $message }"],
        "jump": TCL.rules["jump"],
    },
    dynamic=(),
)

CONTAINER_GRAMMARS = {"whcl containers": WHCL_CONTAINERS, "s2 containers": S2_CONTAINERS,
                      "tcl containers": TCL_CONTAINERS}
