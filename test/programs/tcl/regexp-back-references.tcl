# With back references too, the match is the longest of the leftmost ones, or the shortest where the pattern says so.
foreach {pattern text} {
    {(a|ab)(c|bcd)\1?} abcda
    {(a+?)b\1|(a+)b\2c} aabaac
    {(.)\1*?} aaa
    {(["']).*?\1} {say "it's" and "so"}
    {(\w+)\s+\1\M} {the then then end}
    {^(.+)\1+$} abababab
    {((.)\2*)x} aabbbx
    {(?:(a)|b)*\1} aba
    {(a|b)*\1} abb
    {(a)?b\1?} b
    {(a)?b(?:\1)?} b
    {(?:(.)\1)+} aabbcd
    {(?:(.)\1){2}} abbccdd
    {(a*)+b\1} aab
    {(?i)(é+)-\1} xÉé-éÉ
    {<(\w+)>(.*)</\1>} {<a><b>x</b></a></b>}
} {
    puts "$pattern [regexp $pattern $text] [regexp -inline -indices $pattern $text]"
}
puts [string length [regsub -all {((.)\2*)} [string repeat 1112 50] {\2}]]
puts [regexp {^(a+)+\1b} [string repeat a 60]]
