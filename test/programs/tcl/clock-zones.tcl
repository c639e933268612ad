# Zones by name, by rule and by offset. The names work on a machine that has no database too.
foreach zone {:America/New_York Europe/Dublin :Australia/Lord_Howe :Asia/Calcutta :America/Sao_Paulo :US/Pacific
        EST5EDT CET-1CEST NZST-12NZDT,M9.5.0,M4.1.0/3 <+0330>-3:30 +05:45} {
    puts "$zone: [lmap time {-3000000000 -900000000 0 1700000000 1720000000 2100000000} {
        clock format $time -timezone $zone -format %z%Z
    }]"
}
# Wall times that summer time skips or repeats.
foreach {zone text} {:CET {2024-03-31 02:30} :CET {2024-10-27 02:30}
        :America/New_York {2024-03-10 02:30} :America/New_York {2024-11-03 01:30}} {
    puts [clock format [clock scan $text -timezone $zone] -timezone $zone -format {%d %R %Z}]
}
puts [expr {[clock add 1711800000 1 day -timezone :CET] - 1711800000}]
foreach zone {:Nowhere :../zoneinfo/UTC Nowhere} {
    catch {clock format 0 -timezone $zone} message
    puts $message
}

proc offsetUnder {name value} {
    set ::env($name) $value
    clock format 1720000000 -format %z
}
puts "[offsetUnder TZ Asia/Tokyo] [offsetUnder TZ :Europe/Paris] [offsetUnder TCL_TZ EST5EDT]"
unset env(TCL_TZ)
puts [clock scan {2024-07-01 12:00}]
