# A procedure that ends by calling itself runs in constant space, and each round starts with only its parameters.
proc count {n {sum 0}} {
    if {$n == 0} {return $sum}
    tailcall count [expr {$n - 1}] [expr {$sum + $n}]
}
puts [count 3000000]

proc swap {a b n} {
    if {$n == 0} {return "$a $b"}
    tailcall swap $b $a [incr n -1]
}
puts [swap x y 3]

set shared 0
proc fresh {n args} {
    set seen [info exists mark]
    set mark 1
    if {$n == 2} {global shared; incr shared}
    if {$n == 0} {return "$seen [info exists shared] $args"}
    foreach each {1 2} {tailcall fresh [expr {$n - 1}] $seen $n}
}
puts "[fresh 3] $shared"
