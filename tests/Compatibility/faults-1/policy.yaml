format: 1
namespace: urn:metareasons:local#
datasets:
  lab: {}
  shed: {}
  vault: {}
roles:
  checker: {}
  maker: {}
users:
  ida:
    roles: [checker, maker]
  max:
    roles: [maker]
rules:
  safe:
    effect: Allow
    rights: [Read]
    restriction: Repository
    datasetWhere: inverse rbac:object some (tr:hasRisk value slight)
    users: [ida]
policies:
  risky:
    construct: CONSTRUCT { ?d a :Risky } { ?d :hazard ?x FILTER(?x > 4) }
meta:
  - :lab :hazard "unknown"
  - :maker rbac:ssod :checker
  - :mixing rbac:object :vault
  - :mixing tr:hasRisk :grave
  - :rinsing rbac:object :lab
  - :rinsing tr:hasRisk :slight
  - :sorting tr:hasRisk :grave
  - :sorting tr:hasRisk :slight
