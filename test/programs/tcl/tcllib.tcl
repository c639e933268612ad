# Modules of tcllib, found at run time where Debian installs them.
package require csv
package require base64
package require json
set row [csv::split {1,"two, and ""three""",,4}]
puts "$row / [csv::join $row ";"] / [csv::split -alternate {a,"",b}]"
set encoded [base64::encode -maxlen 20 [string repeat "any carnal pleasure" 2]]
puts "$encoded / [base64::decode $encoded]"
puts [json::json2dict {{"a": [1, 2.5e3, {"b": null}], "text": "caf\u00e9 \"x\"", "ok": true}}]
puts "[json::validate {[1, 2]}] [catch {json::json2dict {{"a" 1}}} message] $message"
