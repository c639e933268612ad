# Writing, reading and adding to times.
proc show {script} {
    catch {uplevel 1 $script} result
    puts $result
}

foreach time {0 951827696 1609459199 1735516800 -86401} {
    puts [clock format $time -gmt 1]
    puts [clock format $time -gmt 1 -format "%A %B %C %D %e %g %G %I %j %J %k %l %N %p %P %s %u %U %V %w %W %y %z %%"]
    puts [clock format $time -timezone +0530 -format "%c|%r|%R|%T|%x|%z|%Z|%q"]
}
foreach {text format} {
    "2024-02-29 13:05:09" "%Y-%m-%d %H:%M:%S"
    "9 mar 99 1:30 PM" "%d %b %y %I:%M %p"
    "20240301T1200+0100" "%Y%m%dT%H%M%z"
    "2020 53 5" "%G %V %u"
    "2023 100" "%Y %j"
    "12:30" %R
    "2024-13" "%Y-%m-%d"
} {
    show {clock scan $text -format $format -gmt 1 -base 1700000000}
}
foreach text {
    2024-02-29 "2024-02-29 13:05:09" 20240229T130509 "March 9, 2021" "9 March 2021 4:30 pm" 12/25/2020
    "Tue, 15 Nov 1994 08:12:31 GMT" "Tue Nov 15 08:12:31 EST 1994" now tomorrow "3 days ago" "+2 hours" "next month"
} {
    puts [clock scan $text -gmt 1 -base 1700000000]
}
puts [clock add 1706659200 1 month -gmt 1]|[clock add 1709164800 -1 year 2 weeks 90 minutes -gmt 1]
show {clock add 0 1 fortnight}
show {clock format 0 -colour red}
