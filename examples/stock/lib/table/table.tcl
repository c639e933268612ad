# Lays rows out in columns: the first to the left, and the others to the right.
package provide table 1.0

namespace eval table {}

proc table::layOut {rows} {
    set widths [lrepeat [llength [lindex $rows 0]] 0]
    foreach row $rows {
        set widths [lmap width $widths cell $row {expr {max($width, [string length $cell])}}]
    }
    lset widths 0 -[lindex $widths 0]
    join [lmap row $rows {
        join [lmap width $widths cell $row {format %*s $width $cell}] "  "
    }] \n
}
