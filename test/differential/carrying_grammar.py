"""Cloverfield programs that check a rule by themselves: a command that only moves elements keeps what they carry.

Each element's text says what it must carry. `r1` is a reference to the variable r1, `m1` has the metadata `about m1`,
and the empty one is null. The lists that hold them go through random chains of commands, and then `check` looks.
"""
from differential.grammars import Grammar

PRELUDE = """
set r1 r1; set r2 r2; set entries (key r3)
proc items {} { list {meta "about m1"}m1 $&::r1 {null}{} $&::entries(key) {meta "about m2"}m2 $&::r2 }
proc follows {item target} {
    set before "$target"
    set $target changed
    set result [expr {$item eq "changed"}]
    set $target $before
    return $result
}
proc isIntact {item} {
    switch -glob -- $item {
        r1 { follows $item $&::r1 }
        r2 { follows $item $&::r2 }
        r3 { follows $item $&::entries(key) }
        m? { string equal {meta}$item "about $item" }
        default { string equal $item {null}{} }
    }
}
proc check {items} {
    foreach item $items { if {![isIntact $item]} { return "LOST by <$item> in $items" } }
    return "kept [llength $items]: $items"
}
proc few {items} { lrange $items 0 11 }
proc same {args} { return $args }
proc numbered {items} { set i 0; set all {}; foreach item $items { dict set all [incr i] $item }; return $all }
proc rows {items} { lmap item $items { list "$item" $item } }
proc seconds {rows} { lmap row $rows { lindex $row 1 } }
proc compare {first left right} { lappend ::seen $first $left $right; string compare $left $right }
proc compared {items} {
    set ::seen {}
    lsort -command (compare {*}[lrange ({*}$items $&::r1) 0 0]) $items
    few $::seen
}
proc withDefault {item} { proc made ((given $item)) { return $given }; made }
proc toldDefault {item} { proc made ((given $item)) {}; info default made given told; return $told }
proc asBody {items} { proc made {} (list {*}$items); made }
proc viaAlias {items} { interp alias {} aliased {} same {*}$items; aliased }
proc viaEnsemble {items} { namespace ensemble create -command group -map (all (::same {*}$items)); group all }
proc viaArray {items} { array set table [numbered $items]; dict values [array get table *] }
proc viaDictWith {items} { set box (inner $items); dict with box { lappend inner }; return $box(inner) }
proc viaDictUpdate {items} { set box [numbered $items]; dict update box 1 first {}; dict values $box }
proc viaLassign {items} { set rest [lassign ({*}$items $&::r2) first]; linsert $rest end $first }
proc viaLset {items} { set grid (($&::r1) $items); lset grid 0 0 $&::r2; concat {*}$grid }
proc viaUpvar {items} { upvar 0 items other; lappend other {null}{}; return $items }
proc viaTailcall {items} { tailcall same {*}$items }
proc viaError {items} { try { error $items } on error message { return $message } }
proc viaOptions {items} { catch { return -held $items } result options; return $options(-held) }
"""

MOVES = [
    "[lmap item <items> { toldDefault $item }]",
    "[lreverse <items>]", "[lrange <items> 1 end]", "[linsert <items> 1 {null}{}]", "[lreplace <items> 0 0 $&::r2]",
    "[few [lrepeat 2 {*}<items>]]", "[few [concat <items> [items]]]", "[lrange [concat plain <items>] 1 end]",
    "({*}<items>)", "[lindex (<items>) 0]", "[lmap item <items> { set item }]",
    "[lsort <items>]", "[lsort -decreasing -unique -nocase <items>]", "[lsort -dictionary <items>]",
    "[lsort -command {string compare} <items>]", "[seconds [lsort -index 0 [rows <items>]]]",
    "[dict values [lsort -stride 2 -integer -decreasing [numbered <items>]]]", "[compared <items>]",
    "[lsearch -all -inline <items> *]", "[lsearch -all -inline -not -exact <items> m1]",
    "[lsearch -all -inline -subindices -index 1 [rows <items>] *]",
    "([lsearch -inline -regexp ({*}<items> $&::r1) ^r])", "([lsearch -sorted -inline [lsort ({*}<items> $&::r1)] r1])",
    "[dict values [numbered <items>] *]", "[dict values [dict filter [numbered <items>] key *]]",
    "[dict values [dict filter [numbered <items>] value * x]]",
    "[dict values [dict filter [numbered <items>] script {key item} { expr {$key != 2} }]]",
    "[dict values [dict map {key item} [numbered <items>] { set item }]]",
    "[dict values [dict merge [numbered <items>] (0 {null}{})]]", "[dict values [dict remove [numbered <items>] 1]]",
    "[dict values [dict replace [numbered <items>] 1 $&::r1]]", "[dict values [dict get [numbered <items>]]]",
    "[dict get [dict create all <items>] all]",
    "[same {*}<items>]", "[apply {args { return $args }} {*}<items>]", "[apply ({} (list {*}<items>))]",
    "[lmap item <items> { apply (((given $item)) { return $given }) }]", "[lmap item <items> { withDefault $item }]",
    "[eval (same {*}<items>)]", "[eval same <items>]", "[eval {set unused 1;} same <items> {;}]",
    "[uplevel 0 (same) <items>]", "[namespace eval inner ::same <items>]",
    "[namespace inscope :: {same {*}{}} {*}<items>]", "[[namespace code (same {*}<items>)]]",
    "[if 1 (same {*}<items>)]", "[switch a a (same {*}<items>)]", "[try (same {*}<items>)]",
    *(f"[{name} <items>]" for name in ["asBody", "viaAlias", "viaEnsemble", "viaArray", "viaDictWith", "viaDictUpdate",
                                       "viaLassign", "viaLset", "viaUpvar", "viaTailcall", "viaError", "viaOptions"]),
]

CARRYING = Grammar(
    suffix=".clv",
    prelude=PRELUDE,
    function="proc <name> {a} {\nset b [items]\n<block>\nputs [check $b]\nfew $a\n}\n",
    run="puts [check [<callee> [items]]]\n",
    rules={
        "variable": "ab",
        "atom": ["$<variable>", "$<variable>", "[items]"],
        "expression": [*(move.replace("<items>", "<expression>") for move in MOVES), "[<callee> <atom>]"],
        "simple": ["set <variable> [few <expression>]", "puts [check <expression>]", "lappend <variable> $&::r1",
                   "set b [lreplace $b 0 0 {null}{}]", "set a [lrange $a 1 end]"],
        "statement": ["foreach <counter> {1 2} {\n<loop>\n}", "if {[llength <atom>] > 3} {\n<block>\n}"],
        "jump": ["if {[llength <atom>] < 2} { break }"],
    },
    loader="source [lindex $argv 0]",
    broken_rule="LOST",
)
