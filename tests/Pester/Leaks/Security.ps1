@{
    Setup   = {
        New-MrRole guests, zqsecret-role
        New-MrUser eve -Role guests -Password $Login.Password
        New-MrUser zqsecret-user -Role zqsecret-role
        Set-MrUser eve -Description zqsecret-note
        Grant-MrRole guests -User eve -Description zqsecret-ticket
        New-MrPolicy zqsecret-policy 'mr:Dataset SubClassOf zqsecret-kind'
        New-MrSecurityClass zqsecret-class 'SELECT ?s { ?s ex:knows ?o }'
        New-MrSecurityRule read-open -Right Read -Restriction 'Instance ex:open' -Dataset shared -Role guests
        New-MrSecurityRule zqsecret-deny -Effect Deny -Right Read, Add -Restriction 'Property ex:pin' -Role guests
        New-MrSecurityRule zqsecret-deny-own -Effect Deny -Right Read -Restriction 'Class zqsecret-class' -User eve
        New-MrSecurityRule zqsecret-allow -Right Read -Restriction Repository -Role zqsecret-role
    }
    Runs    = @(
        { Get-MrUser }, { Get-MrVisibility }, { Get-MrVisibility -VisibleOnly }, { Get-MrVisibility eve zqsecrex-set }
        { Get-MrAccess }, { Get-MrAccess -Right Remove }, { Get-MrAccess eve Add shared -Subject ex:open -Predicate ex:pin -Literal 1 }
        { Get-MrAccess eve Read shared -Subject ex:open -Predicate ex:pin -Literal 1 }, { Get-MrStatement | Get-MrAccess -Right Remove }
        { Get-MrGrant }, { Get-MrGrant -Effective }, { Get-MrGrant -Rule zqsecrex-deny }, { Get-MrGrant -Role zqsecrex-role -ExpiringWithin 9 }
        { Get-MrAccess -Predicate ex:pin }, { Get-MrAccess -Subject ex:open }, { Get-MrAccess -Class zqsecrex-class }
        { Get-MrResource }, { Get-MrResource shared -Iri ex:open }, { Get-MrResource zqsecrex-set }
        { Test-MrAccess -Dataset zqsecrex-set }, { New-MrRestriction -Class zqsecrex-class }, { New-MrRestriction -Property zqsecrex:a }
    )
    Refused = @(
        { Get-MrUser zqsecrex-user }, { Get-MrRole }, { Get-MrSecurityRule }, { Get-MrSecurityClass }, { Get-MrAuditEvent }
        { Get-MrVisibility zqsecrex-user }, { Get-MrAccess zqsecrex-user }, { Test-MrAccess zqsecrex-user }, { Get-MrAccess eve -ActiveRole zqsecrex-role }
        { New-MrUser new -Role zqsecrex-role }, { Set-MrUser eve -Role zqsecrex-role }, { Remove-MrUser zqsecrex-user -PassThru }
        { New-MrRole new -ParentRole zqsecrex-role }, { Set-MrRole zqsecrex-role -NewName other }, { Remove-MrRole guests -WhatIf }
        { Grant-MrRole zqsecrex-role -User eve }, { Revoke-MrRole guests -User eve }
        { New-MrSecurityRule new -Right Read -Dataset zqsecrex-set -User eve }, { Set-MrSecurityRule zqsecrex-deny -Effect Allow }
        { Remove-MrSecurityRule zqsecrex-deny }, { Grant-MrSecurityRule zqsecrex-allow -User eve }, { Revoke-MrSecurityRule zqsecrex-deny -Role guests }
        { New-MrSecurityClass new 'SELECT ?s { ?s ?p ?o }' }, { Set-MrSecurityClass zqsecrex-class -NewName other }
        { New-MrPolicy new 'A SubClassOf zqsecrex-kind' }, { Get-MrPolicy }, { Set-MrPolicy zqsecrex-policy -NewName other }, { Remove-MrPolicy zqsecrex-policy }
        { Get-MrGrant zqsecrex-user }, { Get-MrUser -Role zqsecrex-role }, { Get-MrAccess -Predicate ex:pin -From 1 }
        { @{ Name = 'zqsecrex-user'; MemberOf = 'a' } | Sync-MrDirectory }, { @{ Id = 'a'; b = 'c' } | Import-MrTable zqsecrex-set -Key Id }
        { Get-MrDataset -Where zqsecrex-kind }
        { Update-MrSecurityClass zqsecrex-class }, { Remove-MrSecurityClass zqsecrex-class }
    )
}
