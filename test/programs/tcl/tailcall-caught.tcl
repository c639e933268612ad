# A tail call that is caught is made once its procedure ends well, and only then.
proc ends {} {catch {tailcall list made} result options; puts "<$result> $options"; return own}
proc fails {} {catch {tailcall list made}; error own}
proc cancels {} {catch {tailcall list made}; tailcall}
proc cleans {} {try {tailcall list made} finally {puts cleaned}}
proc computes {} {catch [list tailcall list computed]; list own}
foreach name {ends fails cancels cleans computes} {
    puts "$name: [catch $name result] $result"
}
