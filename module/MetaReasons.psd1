# The build fills in ModuleVersion and CmdletsToExport.
@{
    RootModule           = 'MetaReasons.psm1'
    ModuleVersion        = '0.0.0'
    GUID                 = '13fd300a-357d-4a11-b7ed-c95a6ba94108'
    Author               = 'The MetaReasons project'
    CompanyName          = 'The MetaReasons project'
    Copyright            = '(c) The MetaReasons project'
    Description          = 'Who can see what, and why? Loads tables or RDF data, syncs users from Active Directory, Entra ID or LDAP, and enforces access rules down to a single value, including on what can be inferred. Explains each decision, tests policies with Pester, keeps their history, and serves each user their own view by SPARQL. Start with Get-Help about_MetaReasons.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('MetaReasons.Format.ps1xml')
    CmdletsToExport      = @()
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags         = @(
                'AccessControl', 'RBAC', 'Audit', 'ActiveDirectory', 'EntraID', 'LDAP', 'AuthZEN', 'RDF', 'OWL', 'SPARQL'
                'PSEdition_Core', 'Windows', 'Linux', 'MacOS'
            )
            ReleaseNotes = 'docs/tasks/upgrading.md, in the module''s folder, lists what differs from the last release.'
            # The Gallery shows these two as links. docs/internals/releasing.md says when to fill them in.
            # ProjectUri = ''
            # LicenseUri = ''
        }
    }
}
