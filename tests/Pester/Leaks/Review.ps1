@{
    Setup   = { Set-Content "$TestDrive/eve.yaml" "format: 1`nusers: { eve: { roles: zqsecrex-role } }" }
    Runs    = @({ Register-MrAssertion })
    Refused = @(
        { Export-MrConfiguration "$Out/policy.yaml" }, { Import-MrConfiguration "$TestDrive/eve.yaml" -WhatIf }, { Get-MrFinding }, { Export-MrReport "$Out/report.html" }
        { Compare-MrAccess { } -Detailed }, { Compare-MrAccess -Configuration "$TestDrive/eve.yaml" }, { Compare-MrAccess -From 1 }
    )
}
