# The build fills in ModuleVersion and CmdletsToExport.
@{
    RootModule           = 'MetaReasons.psm1'
    ModuleVersion        = '0.0.0'
    GUID                 = '13fd300a-357d-4a11-b7ed-c95a6ba94108'
    Author               = 'The MetaReasons project'
    Description          = 'Loads RDF datasets, users, roles and rules, reasons in OWL RL, and answers who can see what.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('MetaReasons.Format.ps1xml')
    CmdletsToExport      = @()
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    PrivateData          = @{
        PSData = @{
            Tags = @('RDF', 'OWL', 'SPARQL', 'RBAC', 'AccessControl', 'Windows', 'Linux', 'MacOS')
        }
    }
}
