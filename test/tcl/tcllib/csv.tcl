source tcllib/csv/csv.tcl

foreach line {{a,b,c} {"a,b",c} {"say ""hi""",,end} {} {,} {"",x,""} {é,"two words"}} {
    puts [csv::split $line]
    puts [csv::split -alternate $line]
    puts [csv::join [csv::split $line]]
}
puts [csv::split {a;'b;c';d} {;} ']
puts [csv::joinlist {{1 "x y" {a"b}} {2 {} c,d}}]
puts [csv::join {a b} , \" always]
puts [csv::iscomplete {a,"b}][csv::iscomplete {a,"b"}]
