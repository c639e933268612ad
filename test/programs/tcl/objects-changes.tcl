# Compiled methods follow changes to their classes, also while they run.
oo::class create Shape {
    method area {} { return 0 }
    method describe {} { set side 3; return "area [my area] $side" }
}
oo::class create Square {
    superclass Shape
    method area {} { expr {4 + [next]} }
}
set square [Square new]
proc show {object} { puts [$object describe] }
show $square
oo::define Shape method area {} { return 100 }
show $square

# A sealed caller meets a method that reaches into its frame.
oo::objdefine $square [list method area {} [string cat {upvar 1 side side; } {incr side}]]
show $square
oo::objdefine $square deletemethod area
oo::define Square renamemethod area size
show $square
oo::define Square unexport describe
puts [catch {show $square} message]:$message
oo::objdefine $square class Shape
show $square

oo::class create Counter {
    method run {} {
        foreach round {1 2 3} {
            lappend seen [my Step]
            oo::define Counter method Step {} [list return $round]
        }
        return $seen
    }
    method Step {} { return start }
}
puts [[Counter new] run]

# The same call site, given things that are no objects.
proc plain {word} { upvar 1 object name; return "$word by $name" }
show plain

oo::class create Registry {
    superclass oo::class
    variable made
    method new {args} { incr made; next {*}$args }
    method made {} { return $made }
}
Registry create Widget {
    variable size
    constructor {n} { if {$n < 0} { error "negative size" }; set size $n }
    destructor { puts "dropped [info exists size]" }
    method size {} { return $size }
    method half {} { tailcall expr $size / 2 }
}
puts [[Widget new 8] half]
puts [catch {Widget new -1} message]:$message
puts [Widget made]
Registry destroy
puts [info commands Widget]
