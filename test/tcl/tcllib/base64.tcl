source tcllib/base64/base64.tcl

foreach text [list "" f fo foo foob [string repeat "many hands " 12] [binary format c* {0 128 255 10}]] {
    set encoded [base64::encode $text]
    puts $encoded
    puts [expr {[base64::decode $encoded] eq $text}]
}
puts [base64::encode -maxlen 8 -wrapchar | "a longer piece of text"]
puts [encoding convertfrom utf-8 [base64::decode [base64::encode [encoding convertto utf-8 "5 €"]]]]
puts [catch {base64::encode -maxlen x y} message]$message
