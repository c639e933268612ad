package ifneeded table 1.0 [list source [file join $dir table.tcl]]
