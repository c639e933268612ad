# Names, formats, eras, numerals and the change of calendar come from the locale, with no catalogue on disk.
foreach {locale format} {
    de_AT {%A, %d. %B %Y}   fr {%a %e %b %Y}   en_GB %x   ru {%Y-%m-%d, %A}   ja {%Y %B %d}   zh {%Y %Om %Od}   nowhere %c
} {
    foreach time {1700006400 -11000016000} {
        set text [clock format $time -format $format -locale $locale -gmt 1]
        puts "$locale: $text = [clock scan $text -format $format -locale $locale -gmt 1]"
    }
}
puts [clock format 1700006400 -format {%Ex %p %EE} -locale ja -gmt 1]
puts [clock scan {3 MÄRZ 2020} -format {%d %B %Y} -locale de -gmt 1]
set env(LC_ALL) es_MX.UTF-8
puts [clock format 0 -format %B -locale current -gmt 1]
