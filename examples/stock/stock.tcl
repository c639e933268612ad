# Lists what a smithy is running out of. Build it with --include=examples/stock/items.csv.
set here [file dirname [info script]]
lappend auto_path [file join $here lib]
package require table

set channel [open [file join $here items.csv]]
set lines [lassign [split [string trim [read $channel]] \n] heading]
close $channel

set rows {{Item "In stock" "To order"}}
foreach line $lines {
    lassign [split $line ,] item count wanted
    if {$count < $wanted} {
        lappend rows [list $item $count [expr {$wanted - $count}]]
    }
}
puts [table::layOut $rows]
