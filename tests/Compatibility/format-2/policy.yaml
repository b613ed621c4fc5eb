format: 2
namespace: urn:metareasons:local#
prefixes:
  ex: https://example.org/university#
  foaf: http://xmlns.com/foaf/0.1/
datasets:
  people:
    derivedFrom: [schema]
  public:
    reasoning: Rdfs
  schema: {}
roles:
  auditor:
    parents: [staff]
  registrar: {}
  staff: {}
users:
  alice:
    roles: [staff]
  bob:
    roles: [registrar]
  carol: {}
  dana:
    roles: [auditor]
  emil:
    enabled: false
  finn:
    displayName: Finn Moe
    description: A contractor
    expiresAt: 2999-01-01T00:00:00Z
securityClasses:
  Failing:
    query: SELECT ?s { ?s ex:grade "F" }
    updatePeriod: 36500.00:00:00
functions:
  Blur:
    query: CONSTRUCT { ?s a ex:Student } { ?s ex:grade ?any }
provenanceTypes:
  Lab:
    attributes: [instrument, run]
rules:
  campus:
    effect: Allow
    rights: [Read]
    restriction: Repository
    datasetWhere: CampusData
    roles: [auditor]
  names:
    effect: Allow
    rights: [Read]
    restriction: Query CONSTRUCT WHERE { ?s ex:name ?n }
    includeInferred: true
    users: [dana]
  no-failing:
    effect: Deny
    rights: [Read]
    restriction: Class Failing
    roles: [auditor]
  no-grades:
    effect: Deny
    rights: [Read]
    restriction: Property ex:grade
    roles: [staff]
  notes:
    effect: Allow
    rights: [Add, Remove]
    restriction: Property rdfs:comment
    datasets: [people]
    users: [dana]
  read-all:
    effect: Allow
    rights: [Read]
    restriction: Repository
    roles: [registrar]
  read-schema:
    effect: Allow
    rights: [Read]
    restriction: Schema
    roles: [staff]
  read-students:
    effect: Allow
    rights: [Read]
    restriction: Class ex:Student
    roles: [staff]
  traced:
    effect: Allow
    rights: [Read]
    restriction: Trace (dana, ?) . any
    users: [carol]
grants:
  - user: finn
    role: staff
    startsAt: 2020-01-01T00:00:00Z
    expiresAt: 2998-01-01T00:00:00Z
    description: Ticket 4711
metatheories:
  retention:
    namespace: https://example.org/keep#
    axioms:
      - <https://example.org/keep#OnHold> rdfs:subClassOf <https://example.org/keep#Kept>
policies:
  campus:
    axiom: mr:derivedFrom value schema SubClassOf CampusData
  complete:
    construct: CONSTRUCT { ?d a :Complete } { ?d dq:LDSCompleteness ?c FILTER(?c >= 0.8) }
meta:
  - :people dq:LDSCompleteness "9.0E-1"^^xsd:double
  - :people wp:hasColor :registry
