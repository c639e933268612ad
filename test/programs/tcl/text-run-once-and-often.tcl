# A text is run from its words at first, and translated later. Nothing that a script can see may tell the two apart.
proc fail {} { error inner {} {MY CODE} }
proc outcome {command text} {
    set x 3; set list {a b}; set a(k) v; set a(1) one; set log {}
    set code [catch {$command $text} result options]
    list $code $result $log {*}[if {$code == 1} {list [dict get $options -errorcode] [dict get $options -errorinfo]}]
}
proc compare {command text} {
    set first [outcome $command $text]
    puts "$text => [lrange $first 0 2]"
    for {set round 0} {$round < 8} {incr round} {
        if {[set later [outcome $command $text]] ne $first} {
            puts "first: $first\nlater: $later"
            break
        }
    }
}
foreach text {
    {}
    {# nothing}
    {set y [string length $list]$x; list $y {*}$list "$a(k) $a([expr {$x - 2}])" \x41 {$x} ${a(k)}}
    {{*}{}}
    {{*}{list 1} 2}
    {lappend log 1; set none}
    {list $none}
    {list $a(none)}
    {list $none(k)}
    {list $x(k)}
    {list {*}"\{"}
    "lappend log 1\nlist \[list 1 \\\n \[fail\]\] 2"
    {lappend log 1; list "a"b}
    {nosuch 1 2}
    {error message info CODE}
    {incr x y}
    {lappend log a; break; lappend log b}
    {continue}
    {return -code error -errorcode {A B} oops}
    {return -level 0 -code 7 seven}
    {if {$x > 5} {list big} elseif {[lappend log t] eq "t"} then {list middle} else {list small}}
    {if {$x > 5} {list big}}
    "if 1 {\n    lappend log 1\n    fail\n}"
    {if {[fail]} {}}
    {if {$list} {}}
    {if {1 +} {}}
    {if 1 {lappend log 1; list "a"b}}
    "if 1 \{\nlappend log 1\n\nlist \"a\"b\n\}"
    "list 1\n# comment\nlist \[\n"
    {if $x {list computed}}
    {if 1}
    "lappend log 0\nforeach e \$list {\n    lappend log \$e\n    fail\n}"
    "\n\nwhile 1 {\nfail\n}"
    {list [catch fail message] $message [for {set i 0} {$i < 3} {incr i} {lappend log $i}]}
    {switch $x {3 {fail}}}
    {dict for {k v} $list {fail}}
    {expr {1 + [fail]}}
    {expr {1 / 0}}
    {expr $x / 0}
    {subst {[fail]}}
    {eval {lappend log 1; fail}}
    {apply {{} {uplevel 1 {set x 4}}}; set x}
} {
    compare eval $text
}
foreach text {
    0x10 {" 1.50 "} {$x} {"a"} true -9223372036854775808 {9223372036854775807 + 1} {2 ** 3 ** 2} {-7 / 2 + -7 % 2}
    {1 < 2 < 3} {0x10 == 16} {0x10 eq 16} {1.0 eq 1.00} {"a" in $list} {"c" ni $list} {!$x} {!"no"} {~$x << 2 >> 1 & 255 | 1 ^ 2}
    {$x && [lappend log 1] || [lappend log 2]} {0 && [fail]} {$x ? 0x1 : [fail]} {($x ? "0x1" : 2) eq "0x1"} {+"0x1f"}
    {max(1, $x, 2.5) + sqrt(16)} {1e308 * 10} {Inf - Inf} {0.0 / 0} {NaN} {NaN + 1} {1.5 % 2} {0x10 % 1.50} {$list + 1} {!$list} {$list || 1} {"" * 2}
    {nosuch(1)} {sqrt(-1)} {abs()} {$none} {1 + [fail]} {1 +} {[break]}
} {
    compare expr $text
}
foreach text {{a$x\tb[list 1 2]$a(k)} {a[break]b} {a[continue]b} {a[return c]b} {a[return -level 0 -code 9 z]b} {a[fail]b} {a$none} {[lappend log 1][}} {
    compare subst $text
}
namespace eval other {
    proc if args { return "own if" }
    proc expr args { return "own expr" }
    puts [eval [string cat {list [if 1 2] } {[expr {1}]}]]
}

# A command tells its usage under the word that it was called by.
rename llength size
catch {eval [string cat size " a b"]} message
puts $message
