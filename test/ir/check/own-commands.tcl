# Wrong calls of the program's own procedures, ensembles and methods, in a program that also runs unknown code.
# RUN: farrier check %s 2>&1 | FileCheck %s --implicit-check-not=warning:
eval $argv
proc area {w {h 1}} {}
namespace eval shapes {
    namespace export circle square
    proc circle {radius} {}
    proc square {side} {}
    namespace ensemble create
}
namespace import shapes::square
oo::class create Stack {
    variable items
    constructor {size} {}
    method push {item} {lappend items $item}
    method fill {} {
        # CHECK: :[[@LINE+1]]:9: warning: wrong # args: should be "my push item"
        my push
        my OnlyInSubclass
    }
}
oo::class create Queue {
    superclass Stack
    method OnlyInSubclass {} {
        # CHECK: :[[@LINE+1]]:14: warning: the variable "items" cannot have been set here
        puts $items
    }
}
oo::define Stack method pop {} {}

proc wrong {} {
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "area w ?h?" [argument-count]
    area 1 2 3
    # CHECK: :[[@LINE+1]]:5: warning: invalid command name "aera"; did you mean 'area'? [unknown-command]
    aera 1
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "square side"
    square
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "shapes circle radius"
    shapes circ
    # CHECK: :[[@LINE+1]]:12: warning: "shapes" has no subcommand "sqaure"; did you mean 'square'?
    shapes sqaure 1
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "apply lambdaExpr x"
    apply {{x} {}}
    # CHECK: :[[@LINE+1]]:16: warning: wrong # args: should be "Queue new size"
    set queue [Queue new]
    # CHECK: :[[@LINE+1]]:12: warning: "Queue" has no method "psuh"; did you mean 'push'? [unknown-method]
    $queue psuh 1
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "$queue pop"
    $queue pop 1
    # CHECK: :[[@LINE+1]]:11: warning: "Stack" has no method "make"; it must be create, destroy, or new
    Stack make
    Stack create named 1
    # CHECK: :[[@LINE+1]]:11: warning: "Stack" has no method "clear"
    named clear
    # CHECK: :[[@LINE+1]]:5: warning: extra switch pattern with no body; a comment cannot stand between the arms
    switch a {# first a {} {}}
    # CHECK: :[[@LINE+1]]:14: warning: missing operand [bad-expression]
    expr {1 +}
    # CHECK: :[[@LINE+1]]:11: warning: invalid bareword "queue"; write $queue for a variable
    expr {queue + 1}
    # CHECK: :[[@LINE+1]]:17: warning: missing " [syntax]
    catch {puts "open}
}

proc renamed {} {}
rename renamed {}
interp alias {} renamed {} list
proc right {other} {
    renamed 1 2
    area {*}$other
    set stack [Stack new 1]
    $stack destroy
    set stack $other
    $stack anything
}
proc fromDict {record} {dict with record {puts $name}}
