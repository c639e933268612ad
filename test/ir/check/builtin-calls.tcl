# Wrong calls of built-in commands. None of these refuses a build with --werror.
# RUN: farrier check --werror %s 2>&1 | FileCheck %s --implicit-check-not=warning:
proc wrong {text list channel} {
    # CHECK: :[[@LINE+1]]:12: warning: "string" has no subcommand "lenght"; did you mean 'length'? [unknown-subcommand]
    string lenght $text
    # CHECK: :[[@LINE+1]]:12: warning: "string" has more than one subcommand that starts with "to": tolower, totitle, or toupper
    string to $text
    # CHECK: :[[@LINE+1]]:17: warning: "info object" has no subcommand "clas{{.}}"; did you mean 'class'?
    info object clasz $text
    # CHECK: :[[@LINE+1]]:11: warning: "after" has no subcommand "later"; it must be cancel, idle, or info
    after later {}
    # CHECK: :[[@LINE+1]]:11: warning: "lsort" has no option "-uniqe"; did you mean '-unique'? [unknown-option]
    lsort -uniqe $list
    # CHECK: :[[@LINE+1]]:20: warning: "clock format" has no option "-fromat"
    clock format 0 -fromat %H
    # CHECK: :[[@LINE+1]]:15: warning: "string is" has no keyword "interger"; did you mean 'integer'?
    string is interger $text
    # CHECK: :[[@LINE+1]]:25: warning: "fconfigure" has no option "-bufering"
    fconfigure $channel -bufering line
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "lrange list first last" [argument-count]
    lrange $list 1
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "lsort ?-option ...? list"
    lsort -index $list
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "dict create ?key value ...?"
    dict create a 1 b
    # CHECK: :[[@LINE+1]]:5: warning: wrong # args: should be "file subcommand ?arg ...?"
    file
    # CHECK: :[[@LINE+1]]:18: warning: bad index "last": {{.*}} [bad-value]
    lindex $list last
    # CHECK: :[[@LINE+1]]:16: warning: this list needs a value after its last key
    string map {a} $text
    # CHECK: :[[@LINE+1]]:13: warning: unmatched open quote in list
    llength {"a}
    # CHECK: :[[@LINE+1]]:25: warning: expected integer but got "1.5"
    string repeat $text 1.5
    # CHECK: :[[@LINE+1]]:16: warning: illegal access mode "rw"
    open $text rw
}

proc formats {text} {
    # CHECK: :[[@LINE+1]]:12: warning: this format needs 2 values, but is given 1 [bad-format]
    format "%s: %d" $text
    # CHECK: :[[@LINE+1]]:12: warning: bad field specifier "y"
    format %y $text
    # CHECK: :[[@LINE+1]]:12: warning: this format ends in the middle of a field; a percent sign is written %%
    format %d% $text
    # CHECK: :[[@LINE+1]]:12: warning: this format mixes fields that have a number
    format {%1$s %s} $text $text
    # CHECK: :[[@LINE+1]]:16: warning: this format needs 1 variable, but is given 2
    scan $text %d a b
    # CHECK: :[[@LINE+1]]:16: warning: unmatched [ in format string
    scan $text {%[a-z}
    # CHECK: :[[@LINE+1]]:16: warning: field width may not be specified in %c conversion
    scan $text %2c
    # CHECK: :[[@LINE+1]]:19: warning: bad field specifier "z"
    binary format a2z $text
}

proc patterns {text} {
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has a ( that is never closed; {{.*}} [bad-pattern]
    regexp {(a|b} $text
    # CHECK: :[[@LINE+1]]:17: warning: this regular expression has a ) that closes nothing
    regsub -all {a)} $text b
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has a [ that is never closed
    regexp {[a-z} $text
    # CHECK: :[[@LINE+1]]:27: warning: this regular expression has a * with nothing to repeat
    lsearch -regexp $text *.c
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has a look-behind or a named group
    regexp {(?<=a)b} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has a bad count
    regexp {a{3,2}} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has the range z-a, which runs backwards
    regexp {[z-a]} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression names the class [:word:], which does not exist
    regexp {[[:word:]]} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression refers to group 2, which does not come before
    regexp {(a)\2} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression has the escape \h, which Tcl does not have
    regexp {\h} $text
    # CHECK: :[[@LINE+1]]:12: warning: this regular expression ends in a backslash
    regexp "a\\" $text
}

proc expressions {a b} {
    # CHECK: :[[@LINE+1]]:10: warning: without braces, this expression is substituted twice, {{.*}} write '{$a + $b}' [unbraced-expr]
    expr $a + $b
    # CHECK: :[[@LINE+1]]:8: warning: without braces, {{.*}} write '{$a > 1}'
    if "$a > 1" {}
    # CHECK: :[[@LINE+1]]:11: warning: without braces, this condition is substituted only once, before the loop; write '{$a}'
    while $a {set a 0}
    # CHECK: :[[@LINE+1]]:11: warning: the function "pow" cannot take 1 argument
    expr {pow($a)}
    # CHECK: :[[@LINE+1]]:11: warning: expr has no function "sqtr"; did you mean 'sqrt'?
    expr {sqtr($a)}
}

# All of these are right, or could be.
proc right {text list options operator} {
    string len $text
    string equal -nocase -x -y
    lsort {*}$options $list
    lsort $options $list
    regexp -- -x $text
    regexp -about a
    regexp -expanded {a # (} $text
    regexp {^[]a-c[:digit:]-]+?(?:x{2,})\m} $text
    puts -x
    after 10
    fconfigure stdout -sockname
    format {%2$s %1$*d%%} 1 2
    scan $text {%d %*s %[^]]}
    expr $text
    expr 1 $operator 2
    if 0 {Notes, which are no code: llength}
    if {[package vsatisfies [package provide Tcl] 9]} {string insert $text 0 a}
}
namespace eval own {
    proc set {a b c} {}
    set 1 2 3
}
