proc show {args} {
    if {![catch {clock scan {*}$args -base 1700000000 -gmt 1} result]} {
        set result [clock format $result -format {%Y-%m-%d %T %EE} -gmt 1]
    }
    puts "[lindex $args 0]: $result"
}
foreach text {{Mon, 3 Jan 2020 10:00 -0500} {Sat Mar 9 14:15:16 EST 2024} 2020-01-02T03:04:05Z 20200102T030405 12/25/99
        3-mar-21 {sept 3, 2001} {2 days ago 3 hours} {-3 friday} {next 2 march} {last year} {fortnight ago} tomorrow
        {12 am} {(a (nested) comment) epoch} {10:00 est dst} {stardate 41153.7} {1/2 3/4} {1 jan 10:00} 12: nonsense} {
    show $text
}
foreach {text format} {1122020 %d%m%Y {2020 53 5} {%G %V %u} {99 366} {%y %j} 2299160 %J {0044-03-15 b.c.} {%Y-%m-%d %EE}
        {ju 4} {%b %d} {jul 4} {%b %d} {12:30 a} {%I:%M %p} {7 1} {%H %S} {10 +0530} {%H %z} {10 xyz} {%H %Z} 8 %u
        {2001 1 2 100} {%Y %m %d %j} {2001 100 1 2} {%Y %j %m %d} 99999999999999999999 %s 12 {%H %M}} {
    show $text -format $format
}
# A format that could be fitted in very many ways.
show [string repeat 1 100]x -format [string repeat %d 70]
puts [clock format -12219292801 -gmt 1 -format {%D %j}]|[clock format -12219292800 -gmt 1 -format {%D %j}]
puts [catch {clock format 0 -gmt 1 -timezone :UTC} message]$message
