"""Small Tcl programs about an interpreter's structure: namespaces, traces, renames, children, classes and coroutines.

Each program has one or two of these features, since a third would hide what the compiler does when it sees none.
Names come from small pools, so that statements meet, and each action prints its result or its error.
"""
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from differential.grammars import Grammar

Rules = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Feature:
    prelude: str
    actions: Sequence[str]
    rules: Rules = field(default_factory=dict)


# Whatever a program can make recursive calls `spend` first.
PRELUDE = """set fuel 0; set a 3; set b 4; set g 1; set h 2
proc spend {} { if {[set ::fuel [expr {$::fuel + 1}]] > 60} { error spent } }
proc p {{x 0}} { spend; return p$x }
proc q {{x 0}} { spend; return q[p $x] }
"""

BASE: Rules = {
    "number": ["0", "1", "2", "7"],
    "local": ["a", "b"],
    "global": ["g", "h"],
    "variable": ["<local>", "<local>", "::<global>"],
    "procedure": ["p", "q"],
    "atom": ["<number>", "$<variable>", "[<procedure> <number>]"],
    "action": ["set <variable> <atom>", "incr <variable>", "append <variable> <number>", "<procedure> <atom>",
               "list $a $b $::g $::h", "<callee> <number>"],
    "simple": ['puts "[catch {<action>} result] $result"'],
    "statement": [
        "<simple>\n<simple>", "<simple>\n<simple>\n<simple>", "foreach <counter> {1 2} {\n<simple>\n<simple>\n}",
        "if {[catch {<action>; <action>; <action>} result]} { puts $result }",
    ],
}

NAMESPACES = Feature(
    # Each is made first, since compiled code can set a variable of one that is yet to be made.
    prelude="""namespace eval m {
    variable g 3; variable v 4; namespace export *; proc p {{x 0}} { spend; return mp$x }
}
namespace eval m::n { variable v 5; proc r {{x 0}} { spend; return nr[p $x] } }
namespace eval k {}
""",
    rules={
        "space": ["::m", "::m::n", "::k"],
        "member": ["p", "q", "r"],
        "name": ["g", "v"],
        "inside": [
            "<member> <number>", "set <name>", "set <name> <number>", "variable <name> <number>", "unset <name>",
            "namespace current", "namespace which <member>", "namespace which -variable <name>", "info exists <name>",
            "namespace import -force <space>::<member>", "namespace forget <space>::*", "namespace path <space>",
            "namespace export *", "namespace origin <member>", "llength {1 2}", "n::r", "m::p",
            "proc llength {list} { return own }", "namespace ensemble create",
        ],
        "body": ["variable <name>; incr <name>", "<member> $x", "llength {1 2 3}", "set <space>::<name>",
                 "namespace upvar <space> <name> y; incr y", "uplevel 1 {namespace current}"],
    },
    actions=[
        "namespace eval <space> {<inside>}", "namespace eval <space> {<inside>; <inside>}",
        "<space>::<member> <number>", "<space>::<member> <number>",
        "proc <space>::<member> {{x 0}} { ::spend; <body> }", "namespace delete <space>",
        "set <space>::<name>", "set <space>::<name> <number>", "lsort [info commands <space>::*]",
        "lsort [info vars <space>::*]", "namespace exists <space>", "<space> <member>",
        "namespace upvar <space> <name> link; incr link", "apply {{x} {<body>} <space>} <number>",
        "uplevel #0 [namespace eval <space> {namespace code {<inside>}}]",
    ],
)

# Two quirks of tclsh are avoided: its compiled `lappend` runs no read trace, and a second trace on leaving a command is
# given the result of the first.
TRACES = Feature(
    prelude="""array set t {x 1 y 2}
proc note {args} { spend; puts "note $args" }
proc bump {name key op} { spend; upvar 1 $name v; if {$key eq ""} { append v 1 } else { append v($key) 1 } }
proc refuse {args} { error refused }
proc step {command args} { spend; puts "step [lindex $command 0] [lindex $args end]" }
""",
    rules={
        "element": ["::t(x)", "::t(y)", "::t(z)"],
        "traced": ["<variable>", "<variable>", "<element>"],
        "operations": ["read", "write", "write", "unset", "{read write unset}"],
        "callback": ["note", "note", "note", "bump", "refuse"],
    },
    actions=[
        "trace add variable <traced> <operations> note", "trace add variable <traced> write <callback>",
        "trace add variable <traced> read <callback>", "trace add variable ::t {array write} note",
        "trace remove variable <traced> <operations> note", "trace info variable <traced>", "set <traced>",
        "set <traced> <number>", "incr <traced>", "append <traced> <number>", "info exists <traced>",
        "unset <traced>", "array size ::t", "upvar #0 <global> link; incr link", "foreach <local> {1 2} {}",
        "expr {$<variable> + $<variable>}", "lassign {1 2} <variable> <variable>",
        "trace remove execution p {enter leave} note; trace add execution p {enter leave} note",
        "trace remove execution q {enter leave} note; trace add execution q {enter leave} note",
        "trace add execution <procedure> leave refuse",
        "trace remove execution <procedure> {enter leave} note", "trace add command <procedure> {rename delete} note",
        "trace add execution lreverse enter step; lreverse {1 2}", "lreverse {3 4}", "rename p moved; rename moved p",
        "proc p {{x 0}} { spend; return new$x }",
    ],
)

RENAMES = Feature(
    # tclsh's own would call the commands that are replaced.
    prelude="""catch {rename unknown {}}; catch {rename auto_import {}}
proc sum {list} { set n 0; foreach x $list { incr n [llength $x] }; return $n }
""",
    rules={
        "builtin": ["llength", "lindex", "incr", "append", "[string reverse htgnell]", "[join {in cr} {}]",
                    "[format l%s index]"],
        "command": ["p", "q", "r", "saved", "[string tolower P]"],
    },
    actions=[
        "rename <command> <command>", "rename <command> {}", "rename <builtin> saved", "rename saved <builtin>",
        "proc <builtin> {args} { return 5 }", "proc <command> {args} { spend; return <number> }",
        "proc r {args} { spend; <command> {*}$args }", "interp alias {} <command> {} list <number>",
        "<command> <number>", "llength {1 2 3}", "lindex {4 5} 1", "sum {1 {2 3}}", "info commands <command>",
        "list [llength {1}] [catch {proc <builtin> {args} { return 6 }}] [llength {1}] [lindex {1 2} 0]",
        "eval [list rename <builtin> {}]", "proc unknown {args} { return missing }",
    ],
)

CHILDREN = Feature(
    prelude="""interp create c; interp create -safe s
foreach child {c s} { $child eval { set g 10; proc p {{x 0}} { return inner$x } } }
""",
    rules={
        "child": ["c", "c", "s", "{c d}"],
        "remote": ["set g", "incr g", "set h <number>", "p <number>", "q <number>", "up <number>", "error far",
                   "lreverse {1 2}", "proc lreverse {list} { return own }", "rename p q", "info exists h", "return 3",
                   "interp issafe", "catch {up; error own}; set ::errorCode",
                   "namespace eval m { variable g 6 }"],
    },
    actions=[
        "interp eval <child> {<remote>}", "interp eval <child> {<remote>; <remote>}", "c eval {<remote>}",
        "interp create <child>", "interp delete <child>", "interp exists <child>", "lsort [interp slaves]",
        "interp alias <child> up {} <procedure>", "interp alias <child> up {} incr ::<global>",
        "interp alias {} down <child> p", "down <number>", "interp alias <child> up {}", "interp hide <child> p",
        "interp expose <child> p", "interp invokehidden <child> p <number>",
        "interp alias <child> up {} throw {A B} up",
    ],
)

CLASSES = Feature(
    prelude="""oo::class create A {
    variable v
    constructor {} { set v 1 }
    method m {{x 0}} { spend; return A[incr v $x] }
    method n {{x 0}} { spend; my m $x }
    destructor { puts gone }
}
oo::class create B { superclass A; method m {{x 0}} { spend; return B[next $x] } }
oo::class create M { method n {{x 0}} { spend; return M[next $x] }; method F {args} { spend; return F[next {*}$args] } }
A create one; B create two
""",
    rules={
        "class": ["A", "B"],
        "object": ["one", "two", "two", "three"],
        "method": ["m", "n", "o"],
        "does": ["my <method> $x", "next $x", "my variable v; incr v", "list [self] [self method]", "p $x",
                 "my destroy", "error inside"],
        "definition": ["method <method> {{x 0}} { spend; <does> }", "method <method> {{x 0}} { spend; <does> }",
                       "mixin M", "mixin", "forward <method> ::p", "unexport <method>", "export <method>",
                       "deletemethod <method>", "method unknown {args} { return missing }", "filter F"],
    },
    actions=[
        "<object> <method> <number>", "<object> <method> <number>", "<object> <method>", "<class> create <object>",
        "<object> destroy", "oo::define <class> <definition>", "oo::define <class> {<definition>}",
        "oo::objdefine <object> <definition>", "oo::copy <object> three", "oo::objdefine <object> class <class>",
        r"catch {set o [<class> new]; list [$o m <number>] [$o m 1] [$o destroy]} r; regsub -all {Obj\d+} $r Obj",
        "info object class <object>", "lsort [info object methods <object> -all]",
        "info object isa typeof <object> <class>",
    ],
)

COROUTINES = Feature(
    prelude="""proc count {n} { while {$n < 4} { incr n; set ::g [yield $n] }; return done }
proc deep {n} { try { foreach i {1 2} { uplevel 1 [list yield $i$n] } } finally { set ::h $n } }
""",
    rules={
        "coroutine": ["first", "second"],
        "pause": ["yield <number>", "yield [p $x]", "set x [yield $x]", "count 2", "deep $x", "yieldto list <number>",
                  "yield [info coroutine]", "catch { yield; error inside }", "error outside", "<coroutine> $x",
                  "eval [list yield [info level]]", "tailcall count 3"],
    },
    actions=[
        "coroutine <coroutine> count <number>",
        "coroutine <coroutine> apply {{x} {<pause>; <pause>; <pause>}} <number>",
        "coroutine <coroutine> apply {{x} {foreach i {1 2} {<pause>}}} <number>", "<coroutine> <number>",
        "<coroutine> <number>", "<coroutine>", "list [<coroutine>] [<coroutine>]", "rename <coroutine> {}",
        "info commands <coroutine>", "yield",
    ],
)

ERRORS = Feature(
    prelude="""proc fail {x} {
    error failed$x
}
proc again {x} {
    catch {fail $x} message options
    return -options $options $message
}
""",
    rules={
        "fault": ["fail <number>", "again <number>", "error here", "throw {A B} thrown", "set y $::missing", "p 1 2",
                  "set y [list [fail <number>] 2]", "lindex {1 2} [p]", "<around>", "<around>", "<around>"],
        "around": [
            "if {[p] ne {}} {\n<fault>\n}", "foreach i {1} {\n<fault>\n}", "while 1 {\np\n<fault>\n}",
            "eval {\n<fault>\n}", "uplevel 0 {<fault>}", "namespace eval ::m {\n<fault>\n}", "apply {{} {\n<fault>\n}}",
            "switch -- x {\nx {<fault>}\n}", "switch -glob [p] {\np* {\n<fault>}\n}", "dict for {k v} {1 2} {<fault>}",
            "try {\n<fault>\n} finally {p}", "try {<fault>} on error {} {\nfail 9}", "try {<fault>} trap Z {} {}",
            "set script {<fault>}; eval $script", "proc ::made {} {\n<fault>\n}; made", "expr {1 + [fail 1]}",
        ],
    },
    actions=["catch {<fault>} result; set ::errorInfo", "catch {<around>} result; list $::errorCode $::errorInfo",
             "catch {\n<around>} result options; lsort -stride 2 [dict remove $options -errorstack -during]"],
)

FEATURES = [NAMESPACES, TRACES, RENAMES, CHILDREN, CLASSES, COROUTINES, ERRORS]


def structure_grammar(seed: int) -> Grammar:
    """Seeds go through the features in turn, and every other round adds a second."""
    features = [FEATURES[seed % len(FEATURES)]]
    if seed // len(FEATURES) % 2 == 1 and features != [ERRORS]:
        features.append(random.Random(seed).choice([each for each in FEATURES if each not in (features[0], ERRORS)]))
    rules: dict[str, Sequence[str]] = dict(BASE)
    for feature in features:
        rules.update(feature.rules)
        rules["action"] = [*rules["action"], *feature.actions]
    return Grammar(
        suffix=".tcl",
        prelude=PRELUDE + "".join(feature.prelude for feature in features),
        function="proc <name> {a {b 2}} {\nspend\n<block>\n<simple>\nreturn $a\n}\n",
        run='<simple>\n<simple>\n<simple>\nputs "[catch {<callee> <number>} result] $result"\n',
        rules=rules | {"jump": rules["simple"]},
        loader="source [lindex $argv 0]",
        # In tclsh, parts of TclOO are scripts, which would call the commands that are replaced.
        peer="" if RENAMES in features and CLASSES in features else "tclsh",
    )
