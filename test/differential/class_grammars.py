"""Random programs with several classes that share the names of their fields and methods.

Objects of different classes meet in variables, lists, fields and imports, and methods and prototypes change under them.
Stack traces are printed without line 1, which is that of the script that has the evaluator load the program.
"""
from dataclasses import replace

from differential.grammars import S2, SHARED, WHCL

RULES = SHARED | {"thing": "stu", "class": ["Point", "Point", "Flipped", "Lazy", "Solid"],
                  "number": ["0", "1", "2", "7", "0.5", "2.0"]}

S2_CLASSES = replace(
    S2,
    prelude="""const show = proc(v) { print(typeinfo(iscontainer v) ? v.toJSONString() : v); };
const report = proc(e) { print(e.line, e.codeString()); foreach (@e.stackTrace ||| [] => place) {
if (place.line > 1) { print(place.line); } }; };
const Point = {
    __new: proc(x, y) { this.x = x; this.y = y; },
    plus: proc(o) { return new Point(this.x + o.x, this.y); },
    size: proc() { return this.x - this.y; },
    checked: proc() { if (this.x > 5) { throw this.x; }; return this; }
};
const Flipped = {
    prototype: Point,
    __new: proc(x, y) { this.y = x; this.x = y; },
    plus: proc(o) { return new Flipped(o.x, this.y + 1); }
};
const Lazy = {
    prototype: Point, y: 3,
    __new: proc(x, y) { this.x = x; if (y > 1) { this.y = y; } },
    size: proc() { return this.z ||| (this.z = this.x); }
};
const Solid = {
    prototype: Point,
    __new: proc(x, y) { Point.__new.call(this, x, y); this.z = 1; },
    size: proc() { return this.x * this.z; }
};
const holding = proc(held) { return proc() using(held) { return held; }; };
const guarded = proc(thing) { if (var e = catch thing.checked()) { report(e); }; return thing; };
var offset = 0;
const shifted = proc(thing) { return new Point(thing.x + offset, 1); };
""",
    function="""const <name> = proc(a, b = 2) {
var s = new Point(a, b), t = new <class>(1, <number>), u = new <class>(<number>, 2);
const list = [t, u], box = {item: new <class>(a, 1)};
for (var <counter> = 0; <counter> < 3; ++<counter>) {
<loop>
}
show(s); show(t); show(u); show(list); show(box);
return <expression>;
};
""",
    run="if (var e = catch show(<callee>(<number>, <number>))) { report(e); }\n",
    rules=RULES | {
        "atom": ["a", "b", "<number>", "<thing>.x", "<thing>.y", "box.item.x", "list[<bit>].y"],
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)", "<made>.size()",
                       "<made>.size()", "<made>.x", "(<thing>.y = <expression>)"],
        "made": ["<thing>", "<thing>", "(new <class>(<atom>, <atom>))", "<thing>.plus(<made>)", "list[<bit>]",
                 "box.item", "<made>.checked()", "guarded(<made>)", "holding(<made>)()", "shifted(<made>)",
                 "(<atom> > 1 ? <made> : {prototype: <class>, y: 1, x: 2})"],
        "simple": ["<thing> = <made>;", "<thing> = <thing>.plus(<made>);", "list[<bit>] = <made>;",
                   "box.item = <made>;", "<thing>.x = <expression>;", "a = <expression>;", "print(<expression>);",
                   "if (<expression>) { <rare> }"],
        "rare": ["<class>.size = proc() { return 4; };", "<thing>.size = proc() { return this.x; };",
                 "unset <thing>.y;", "<thing>.prototype = <class>;", "<thing>.z = 2;", "<thing>.missing();",
                 "unset Lazy.size;",
                 "<class>.plus = proc(o) { return guarded(o); };", "report(exception(a));", "<thing>['x' + ''] = 3;"],
        "statement": ["if (<expression>) {\n<block>\n} else {\n<block>\n}",
                      "for (var <counter> = 0; <counter> < 2; ++<counter>) {\n<loop>\n}",
                      "if (var e = catch {\n<block>\n}) { report(e); }"],
        "jump": S2.rules["jump"],
    },
    dynamic=["eval -> 'offset = ' + <number>;", "shifted.importSymbols({offset: <number>});",
             "<class>.plus = eval -> 'proc(o) { return o; }' + '';", "[].prototype.length = proc() { return 9; };",
             "print(new ({__new: proc() { this.x = typeinfo(isnewing this); }})().x, typeinfo(isnewing s));",
             "scope { const h = holding(s); using(h).held = t; u = h(); };"],
    peer="",
)

WHCL_CLASSES = replace(
    WHCL,
    prelude="""proc -global show {v} { foreach -props k x $v { if {![info is-function $x]} { echo -n $k $x "" } }
echo }
proc -global report {e} { echo [e.code-string]; foreach place $e.stackTrace {
if {$place.line > 1} { echo $place.line } } }
proc -global classes {} {
    const Point object -scope {
        proc __new {x y} { set this.x $x; set this.y $y }
        proc plus {o} { return [new this.__prototype (this.x + $o.x) this.y] }
        proc size {} { return (this.x - this.y) }
        proc checked {} { if {this.x > 5} { throw this.x }; return $this }
    }
    const Flipped object __prototype $Point __new [proc {x y} { set this.y $x; set this.x $y }] \\
        plus [proc {o} { return [new $Point $o.x (this.y + 1)] } using {Point $Point}]
    const Lazy object __prototype $Point y 3 __new [proc {x y} { set this.x $x; if {$y > 1} { set this.y $y } }] \\
        size [proc {} { return (this.z || [set this.z this.x]) }]
    const Solid object __prototype $Point size [proc {} { return (this.x * this.z) }] \\
        __new [proc {x y} { Point.__new.call $this $x $y; set this.z 1 } using {Point $Point}]
    return [object Point $Point Flipped $Flipped Lazy $Lazy Solid $Solid]
}
proc -global holding {held} { return [proc {} { return $held } using {held $held}] }
proc -global guarded {thing} { if {[catch e { thing.checked }]} { report $e }; return $thing }
""",
    function="""proc -global <name> {a {b 2}} {
const all [classes]; const Point all.Point; const Flipped all.Flipped; const Lazy all.Lazy; const Solid all.Solid
proc offset {} { if {[info is-declared by]} { return $by }; return 0 }
decl s [new $Point $a $b]; decl t [new $<class> 1 <number>]; decl u [new $<class> <number> 2]
const list array $t $u; const box object item [new $<class> $a 1]
for {decl <counter> 0} {$<counter> < 3} {incr <counter>} {
<loop>
}
show $s; show $t; show $u; show $list.0; show $list.1; show $box.item
return <expression>
}
""",
    run="if {[catch <counter> { echo [<callee> <number> <number>] }]} { echo [<counter>.code-string] }\n",
    rules=RULES | {
        "atom": ["$a", "$b", "<number>", "$<thing>.x", "$<thing>.y", "$box.item.x", "$list[<bit>].y", "[offset]"],
        "expression": ["(<expression> + <expression>)", "(<expression> <comparison> <expression>)", "[<made>.size]",
                       "[$<thing> size]", "[set <thing>.y <expression>]"],
        "made": ["$<thing>", "$<thing>", "[new $<class> <atom> <atom>]", "[<thing>.plus <made>]", "$list[<bit>]",
                 "$box.item", "[<made>.checked]", "[guarded <made>]", "[[holding <made>].call 0]"],
        "simple": ["set <thing> <made>", "set <thing> [<thing>.plus <made>]", "set list[<bit>] <made>",
                   "set box.item <made>", "set <thing>.x <expression>", "set a <expression>", "echo <expression>",
                   "if {<expression>} { <rare> }"],
        "rare": ["set <class>.size proc {} { return 4 }", "set <thing>.size proc {} { return this.x }",
                 "unset <thing>.y",
                 "set <thing>.__prototype $<class>", "set <thing>.z 2", "<thing>.missing", "unset Lazy.size",
                 "set <class>.plus proc {o} { return [guarded $o] }", "set <thing>[[concat x]] 3"],
        "statement": ["if {<expression>} {\n<block>\n} else {\n<block>\n}",
                      "for {decl <counter> 0} {$<counter> < 2} {incr <counter>} {\n<loop>\n}",
                      "if {[catch <counter> {\n<block>\n}]} { report $<counter> }"],
        "jump": WHCL.rules["jump"],
    },
    dynamic=['eval -> [concat "set s.x " <number>]', "offset.import-symbols [object by <number>]",
             "set <thing>.y [alias b]", "whcl install-api require",
             "set whcl.prototypes.Array.length proc {} { return 9 }",
             "echo [new [object __new [proc {} { set this.x [info is-newing $this] }]]].x [info is-newing $s]"],
    peer="",
)
