# The tests that the Wine task runs.
@{
    # Files in tests/Pester, without ".Tests.ps1".
    Pester     = @(
        'Compatibility'
        'ConfigurationFormat'
        'Dataset'
        'Erasure'
        'Handling'
        'History'
        'MainJob'
        'Migration'
        'Module'
        'Reinstall'
        'Store'
        'StoredFault'
        'Windows'
    )

    # Namespaces in MetaReasons.Core.Tests.
    Namespaces = @(
        'MetaReasons.Core.Tests.Storage'
    )

    # Methods in those namespaces that are not run, each with the reason.
    Excluded   = @{
        '*.A_read_only_file_or_folder_is_named' = 'It needs Unix file modes, and its Assert.Skip crashes Wine'
        '*.PostgresTests.*'                     = 'They need a database, and start Linux programs'
    }
}
