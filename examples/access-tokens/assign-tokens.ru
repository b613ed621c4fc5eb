# Gives each source dataset the token that its contents call for. Run it again when they change.
# A dataset has one token, so one with both kinds of secret gets a token that nobody holds.
DELETE { GRAPH mr:meta { ?d ac:hasLabel ?old } }
INSERT { GRAPH mr:meta { ?d ac:hasLabel ?token } }
WHERE {
    GRAPH mr:meta {
        ?d a mr:Dataset .
        FILTER NOT EXISTS { ?d ac:isComposedOf ?source }
        OPTIONAL { ?d ac:hasLabel ?old }
    }
    BIND(EXISTS { GRAPH ?d { ?s :salary ?o } } AS ?hasPay)
    BIND(EXISTS { GRAPH ?d { ?s :diagnosis ?o } } AS ?hasHealth)
    BIND(IF(?hasPay, IF(?hasHealth, :mixed, :financial), IF(?hasHealth, :medical, ac:dat)) AS ?token)
}
