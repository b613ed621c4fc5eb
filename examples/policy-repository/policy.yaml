# Who may see what at a small clinic. Propose a change by editing this file and running Compare-Proposal.ps1.
format: 1
prefixes:
  ex: https://example.org/clinic#
datasets:
  schema:
  patients:
    derivedFrom: [schema]
  billing:
    derivedFrom: [schema]
  research:
    derivedFrom: [patients]
roles:
  staff:
  nurse:
    parents: [staff]
  doctor:
    parents: [nurse]
  accountant:
    parents: [staff]
    excludes: [doctor]
  researcher:
    parents: [staff]
users:
  amara: { roles: [doctor] }
  bruno: { roles: [nurse] }
  chen: { roles: [accountant] }
  dalia: { roles: [researcher] }
  emil: { roles: [nurse], enabled: false }
rules:
  read-schema:
    rights: [Read]
    restriction: Schema
    roles: [staff]
  care:
    rights: [Read]
    datasets: [patients]
    roles: [nurse]
  record-diagnoses:
    rights: [Add, Remove]
    restriction: Property ex:diagnosis
    datasets: [patients]
    roles: [doctor]
  bill:
    rights: [Read, Add]
    datasets: [billing]
    roles: [accountant]
  study:
    rights: [Read]
    datasetWhere: ac:hasLabel value for-research
    roles: [researcher]
  no-names:
    effect: Deny
    rights: [Read]
    restriction: Property ex:name
    roles: [researcher]
  no-diagnoses:
    effect: Deny
    rights: [Read]
    restriction: Property ex:diagnosis
    roles: [accountant]
meta:
  - research ac:hasLabel for-research
