# Integers beyond 64 bits, the functions of expr, and its operators as commands.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

set product 1
for {set i 1} {$i <= 30} {incr i} {set product [expr {$product * $i}]}
puts $product
puts [expr {-$product / 7**20}]|[expr {-$product % 7**20}]|[expr {-$product >> 70}]|[expr {-$product & 0xFFFFFFFFFF}]
puts [expr {isqrt($product)}]|[expr {double($product)}]|[expr {wide($product)}]|[expr {entier(1e20)}]
puts [expr {2**64 > 1.8e19}][expr {2**53 + 1 > 2.0**53}][expr {2**64 - 2**64 == 0}]
puts [format "%llx %lld %d" $product -$product $product]
puts [expr {srand(42)}]|[expr {rand()}]
puts [expr {round(-2.5)}]|[expr {max(1, 2.5, 2)}]|[expr {hypot(3, 4)}]|[expr {fmod(-7, 3)}]
puts [tcl::mathop::+ 1 2 3]|[tcl::mathop::- 5]|[tcl::mathop::/ 2]|[tcl::mathop::** 2 3 2]|[tcl::mathop::< 1 2 2]
foreach expression {1/0 0**-1 2**300000000 sqrt(-1) 1<<-1 int(Inf) 1.5%2 {"08"+1} sin(1,2)} {
    show {expr $expression}
}
