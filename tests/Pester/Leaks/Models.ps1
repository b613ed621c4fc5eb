@{
    Runs    = @(
        { Test-MrModel shared }, { Test-MrModel shared -Detailed }, { Test-MrModel shared -Detailed -ExcludeInferred }
        { Export-MrOntology "$Out/schema.ttl" shared }, { Export-MrOntology "$Out/minimal.rdf" shared -Minimal }
    )
    Refused = @({ Test-MrModel zqsecrex-set }, { Export-MrOntology "$Out/schema.ttl" zqsecrex-set })
}
