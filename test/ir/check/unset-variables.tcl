# Variables that cannot have been set, and the many ways in which one can.
# RUN: farrier check %s 2>&1 | FileCheck %s --implicit-check-not=warning:
set limit 10
# CHECK: :[[@LINE+1]]:6: warning: the variable "limti" cannot have been set here; did you mean 'limit'? [unset-variable]
puts $limti

proc wrong {total} {
    global nowhere
    # CHECK: :[[@LINE+1]]:10: warning: the variable "totl" cannot have been set here; did you mean 'total'?
    puts $totl
    # CHECK: :[[@LINE+1]]:10: warning: {{.*}} a procedure sees the global one only after 'global limit'
    puts $limit
    # CHECK: :[[@LINE+1]]:20: warning: the variable "sum" cannot have been set here; it is set only further on
    set sum [expr {$sum + 1}]
    # CHECK: :[[@LINE+1]]:10: warning: the variable "row"
    lset row 0 a
    # CHECK: :[[@LINE+1]]:10: warning: the variable "nowhere"
    puts $nowhere
}

proc fill {name} {upvar 1 $name variable; set variable 1}
proc fillFixed {} {upvar 1 fixed variable; set variable 1}
proc start {} {global started; set started 1; set ::counted 0}
proc right {text} {
    foreach {key value} $text {
        if {$key} {puts $previous}
        set previous $value
    }
    regexp -nocase {(a)} $text all first
    scan $text %d number
    lassign $text head
    catch {gets stdin line} message
    try {} on error {reason options} {puts $reason$options}
    switch -regexp -matchvar groups -- $text {a {puts $groups}}
    dict for {k v} $text {}
    array set table {}
    set cells($k) 1
    incr count
    fill filled
    fillFixed
    if {[info exists optional]} {puts $optional}
    puts "$all $first $number $head $line $message $v $table(a) $cells(a) $count $filled $fixed $::limit"
}
puts "$started $counted $argv0 $env(HOME)"
