lappend auto_path tcllib
package require math
foreach name {bignum bigfloat statistics linearalgebra numtheory roman complexnumbers polynomials calculus geometry
              interpolate special fuzzy decimal fourier optimize} {
    package require math::$name
}
package require units

proc show {numbers} {puts [lmap number $numbers {format %.10g $number}]}

puts "[math::fibonacci 80] [math::choose 30 12] [math::max 1 5 3]"
puts [math::bignum::tostr [math::bignum::pow [math::bignum::fromstr 7] [math::bignum::fromstr 80]]]
puts [math::bigfloat::tostr [math::bigfloat::pi 60]]
puts [math::decimal::tostr [math::decimal::* [math::decimal::fromstr 1.25] [math::decimal::fromstr 3.10]]]
puts "[math::numtheory::isprime 1000003] [math::numtheory::primeFactors 360360] [math::numtheory::totient 100]"
puts "[math::roman::toroman 1994] [math::roman::tointeger MMXXVI]"
puts [math::fuzzy::teq [expr {0.1 + 0.2}] 0.3]
show [math::statistics::basic-stats {2 4 4 4 5 5 7 9}]
show [math::statistics::linear-model {1 2 3 4 5} {2.1 3.9 6.2 7.8 10.1}]
show [math::linearalgebra::solveGauss {{2 1} {1 3}} {3 5}]
show [math::complexnumbers::sqrt {-3 4}]
show [math::polynomials::evalPolyn [math::polynomials::polynomial {1 2 3}] 2]
show [math::calculus::integralExpr 0 1 50 {$x * $x}]
show [math::geometry::areaPolygon {0 0 4 0 4 3}]
show [math::interpolate::interp-linear {0 0 2 10} 0.5]
show [list [math::special::erf 0.5] [math::special::J0 1.5]]
show [lindex [math::fourier::dft {1 2 3 4}] 1]
show [math::optimize::solveLinearProgram {3 2} {{1 1 4} {1 3 6}}]
show [units::convert "2 mile" kilometer]
