@{
    Setup   = {
        New-MrDataset zqsecret-linked
        Add-MrStatement zqsecret-linked ex:open zqsecret:note -Literal a -Language zqsecret
        1..9 | ForEach-Object { Add-MrStatement zqsecret-linked ex:open zqsecret:rank -Literal $_ }
    }
    Runs    = @({ Measure-MrDataset }, { Measure-MrDataset zqsecrex-set }, { Measure-MrDataset shared -Property ex:pin -Class ex:zqsecrexClass })
    Refused = @({ Measure-MrDataset -Record }, { Measure-MrDataset shared -Record -WhatIf })
}
