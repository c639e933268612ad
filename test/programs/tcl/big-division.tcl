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

# Powers, and long numerals in each base, which are read a word at a time and in halves.
foreach power [list [expr {3**41}] [expr {(-7)**333}] [expr {(2**70 + 1)**64}] [expr {(2**70)**0}]] {
    set size [expr {abs($power)}]
    set texts [list " $size" 0x[format %llx $size] 0o[format %llo $size] 0b[format %llb $size]]
    puts "[expr {$power % 1000000007}] [lmap text $texts {expr {$text == $size}}]"
}
