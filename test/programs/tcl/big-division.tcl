# Division of big integers, with the limbs that make its guesses go wrong: all ones, all zeros, and a lone top bit.
set limbs {0 1 0x7fffffffffffffff 0x8000000000000000 0xfffffffffffffffe 0xffffffffffffffff}
set numbers $limbs
foreach round {1 2} {set numbers [concat {*}[lmap high $numbers {lmap low $limbs {expr {$high << 64 | $low}}}]]}
set wrong 0
set sum 0
foreach dividend $numbers {
    foreach divisor $numbers {
        if {$divisor == 0} continue
        set a [expr {($dividend << 64 | $divisor) * ($sum & 1 ? -1 : 1)}]
        set b [expr {$divisor * ($sum & 2 ? -1 : 1)}]
        set quotient [expr {$a / $b}]
        set remainder [expr {$a % $b}]
        incr wrong [expr {$quotient * $b + $remainder != $a || abs($remainder) >= abs($b) || $remainder * $b < 0}]
        set sum [expr {($sum * 31 + $quotient + $remainder) % 1000000007}]
    }
}
puts "$wrong $sum"
puts [list [expr {5 / 2**70}] [expr {-5 / 2**70}] [expr {-5 % 2**70}] [expr {-2**70 % 2**35}] [expr {-2**63 / -1}] [expr {8**30}]]
