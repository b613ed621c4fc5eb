@{
    Runs    = @(
        { Test-MrTracePattern '(eve, shared)' any }
        { Test-MrProcess 'get(*exists ?s, ?p, ?o . (?s ?p ?o)^(?, shared) . any, x) . ins(zqsecrex-set, zqsecrex(x))' }
        { Test-MrProcess 'ins(shared, (zqsecrex:a ex:p ex:b))' }
        { Invoke-MrProcess 'exists ?d : Loc({<?, ?, any>}, {}, {}) . get(*exists ?s, ?p, ?o . (?s ?p ?o)^(?, ?d) . any, x)' }
    )
    Refused = @(
        { Test-MrProcess 0 -User zqsecrex-user }, { Test-MrProcess 'zqsecrex-user[0]' }, { Test-MrTrace }, { Test-MrTrace zqsecrex-set }
        { Invoke-MrProcess 'ins(shared, (ex:open ex:pin 1))' }, { Invoke-MrProcess 'eve[0] || zqsecrex-user[0]' }
    )
}
