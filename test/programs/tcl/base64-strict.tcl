# binary decode base64 -strict refuses a lone final character; uuencode pads a short line.
puts [catch {binary decode base64 -strict QUJDR}]
puts [string length [binary decode uuencode "#04)\n"]]
foreach {scheme texts} {base64 {QUJDRA= QUJDRA=== QQ==QQ== QQ=Q Q= "QU JD"}
        uuencode {"#04)#" "#04)\n" "#04)#\r\n" "#04a)#" z} hex {414 "41 42" 4g}} {
    foreach text $texts {
        catch {binary encode hex [binary decode $scheme $text]} lenient
        catch {binary encode hex [binary decode $scheme -strict $text]} strict
        puts [string map {\r \\r} "$lenient | $strict"]
    }
}
