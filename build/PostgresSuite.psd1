# The tests that run a second time, with their stores in PostgreSQL.
@{
    # Files in tests/Pester, without ".Tests.ps1". A test with the tag File is about the file itself, and is left out.
    Pester  = @(
        'Access', 'AccessGain', 'AccessLevel', 'Dataset', 'Directory', 'Endpoint', 'Erasure', 'Expiry', 'FailingExpression'
        'HiddenOrAbsent', 'History', 'LabelSeams', 'Leaks', 'Meaning', 'OneWrite', 'Past', 'Provenance', 'Security'
        'Statement', 'Store', 'Travel', 'Update', 'Writers', 'WriteSeams'
    )

    # Classes in MetaReasons.Core.Tests.
    Classes = @(
        'Data.*', 'History.*', 'Security.*', 'Storage.MaintenanceTests', 'Storage.StoreTests', 'Storage.UnloadTests'
        'Serving.AuthZenTests', 'Serving.GraphStoreTests', 'Serving.MonitoringTests', 'Serving.TokenTests'
    )
}
