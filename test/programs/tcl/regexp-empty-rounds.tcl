# A repeat may have to begin with empty rounds, where its constraint holds only at the start.
foreach {pattern text} {{(\A[^a]*){2,}a} {xy aa} {(\Ax*){2}a} xxa {((\Ax*){2,}){0,2}a} xxa {(?:(?=x)x*){3}a} xxa} {
    puts "$pattern [regexp $pattern $text] [regexp -inline -indices $pattern $text]"
}
