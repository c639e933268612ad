# Arithmetic whose result is masked may wrap around on the way, but must give what exact arithmetic gives.
proc masked {a b} {
    list [expr {($a * $b + 12345) & 0xffffffff}] [expr {0xffff & ($a - $b * 3)}] [expr {($a * $b) & 0xffffffffffffffff}] \
        [expr {(($a << 40) | ($b >> 7)) & ((1 << 48) - 1)}] [expr {($a * $b - 1) % 4294967296}] [expr {$a * $b % 2**64}] \
        [expr {(-$a * ~$b ^ $a << 70) & 0x8000000000000001}] [expr {($a * $b >> 32) & 0xff}] [expr {($a * $b / 3) & 0xff}] \
        [expr {wide($a * $b + 1)}] [expr {int($a * 0x9E3779B97F4A7C15)}] [expr {($a > 0 ? $a * $b : $b + $b) & 7}] \
        [expr {($a * $b & 0xffffffffffffffff) * 3 & 0xff}] [expr {(($a * $b) & 0xffffffffffffffff) >> 60}] \
        [expr {$a * $b % 1000}] [expr {$a * $b & 0x1ffffffffffffffff}] [expr {$a * $b % 1}]
}
set numbers {0 -1 0x7fffffffffffffff -9223372036854775808 0xfedcba9876543210 -123456789012345678901234567890}
foreach a $numbers b [lreverse $numbers] {puts [masked $a $b]; puts [masked [expr {$a}] [expr {$a + 3}]]}

# Beside a real, an integer counts whole.
proc mixed {a b c} {list [expr {wide($a * $b * $c)}] [expr {wide($c + $a * $b * 0)}] [expr {int(($a * $b + 1) * $c)}]}
puts [mixed 0x4000000000000000 16 1e-15]

proc refused {a b} {
    list [catch {expr {($a * $b) & 0xff}} message] $message [catch {expr {($a + $b) % 256}} message] $message \
        [catch {expr {(1 << $b) & 0xff}} message] $message
}
puts [refused 1.5 -1]
puts [refused x 1.0]
puts [refused 1 0x7fffffffffffffff]

foreach number {2.5 -2.5 0.49999999999999994 1e19 -7 0x10} {puts -nonewline "[expr {round($number)}] [expr {entier($number)}] "}
puts [catch {expr {round(Inf)}}]
