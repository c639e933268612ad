# How `package` chooses a version, asks its handler, and words its faults.
proc show {args} {puts "[catch {uplevel 1 $args} message] $message"}
foreach version {1.4 2.0b1 1.10} {package ifneeded widget $version [list package provide widget $version]}
show package versions widget
show package require widget
show package require -exact widget 1.4
show package present widget 2-
package forget widget
show package present -exact widget 1.4

package ifneeded loop 1 {package require loop 1}
show package require loop
package ifneeded silent 1 {}
show package require silent
package ifneeded faulty 1 {package provide faulty 1; error "no good"}
show package require faulty
show package provide faulty

set usual [package unknown]
proc handler {name args} {
    puts "looking for $name $args"
    if {$name eq "made"} {package ifneeded made 3 {package provide made 3}} else {{*}$::usual $name {*}$args}
}
package unknown handler
show package require made 3
show package require -exact nowhere 1.2
show package require msgcat 1.6-1.6.2
package unknown {break ;#}
show package require nowhere

show package prefer latest
show package prefer stable
foreach version {1.4 2.0b1} {package ifneeded widget $version [list package provide widget $version]}
show package require widget
show package vsatisfies 1 1-2-3
show package vcompare 1a2b3 1
show package require -exact widget
show package nothing
