@{
    Runs    = @(
        { Get-MrStore }, { Set-MrStore -FactLimit 1 }, { Test-MrStore }, { Disconnect-MrStore -WhatIf }, { New-MrStore $StorePath }
        { Connect-MrStore $StorePath -Credential ([pscredential]::new('zqsecrex-user', $Login.Password)) }
    )
    Refused = @(
        { Connect-MrStore $StorePath -Credential $Login -ActiveRole zqsecrex-role }
        { Invoke-MrTransaction { Get-MrDataset; Remove-MrRole guests } }
    )
}
