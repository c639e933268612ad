# Each is asked twice, since the answers for single characters are kept.
proc classesOf {c} {
    list [string is digit -strict $c] [string is lower $c] [string is space $c] [string is list $c] [string is boolean $c]
}
foreach c [split "a7 \{yA\u00e91a7 \{yA\u00e91" ""] {puts "$c: [classesOf $c]"}
