<#
.SYNOPSIS
Runs an administrator's week: two directory syncs, two exports of the staff table, a contractor, and the auditor's report.
#>
[CmdletBinding()]
param(
    [string] $Path = './company.mrdb',
    [string] $Report = './company.html',
    [string] $Module = 'MetaReasons'
)

$ErrorActionPreference = 'Stop'
Import-Module $Module

function Show-Step([string] $Title, [scriptblock] $Step) { "`n== $Title"; (& $Step | Out-String -Width 100).TrimEnd() }

$sync = @{ Source = 'corp'; RoleMap = @{ 'GG-Staff' = 'staff'; 'GG-Payroll' = 'payroll' } }
$table = @{
    Dataset = 'hr'; Key = 'Id'; Class = 'Employee'; Link = 'Manager'
    Type    = @{ Salary = 'xsd:decimal'; Hired = 'xsd:date'; Postcode = 'xsd:string' }
}
$null = New-MrStore $Path

Show-Step 'Monday: the staff table, the rules, and the directory' {
    Import-MrTable @table -Path "$PSScriptRoot/staff/monday.csv" | Format-Table
    $null = Invoke-MrTransaction -Comment 'The policy' {
        New-MrRole staff, payroll, auditor
        New-MrSecurityRule phone-book -Right Read -Restriction 'Property rdf:type, Name, Manager' -Role staff
        New-MrSecurityRule own-record -Right Read -Role staff -Restriction 'Query CONSTRUCT WHERE { mr:currentUser :Hired ?day }'
        New-MrSecurityRule run-payroll -Right Read, Add, Remove -Dataset hr -Role payroll -Description 'Approved by Finance'
        New-MrSecurityRule audit-pay -Right Read -Restriction 'Property Salary' -Role auditor
    }
    Sync-MrDirectory "$PSScriptRoot/directory/groups.csv", "$PSScriptRoot/directory/monday.csv" @sync
    $null = New-MrVersion monday
}

Show-Step 'Tuesday: a contractor for 90 days, and Kim helps with an audit for a moment' {
    $null = New-MrUser sam -DisplayName 'Sam Weber' -Role staff -ExpiresAt (Get-Date).Date.AddDays(90)
    Grant-MrRole auditor -User sam -ExpiresAt (Get-Date).Date.AddDays(14) -Description 'Ticket 4711'
    Grant-MrRole auditor -User kim -Description 'Ticket 4712'
    Revoke-MrRole auditor -User kim
    Get-MrGrant -ExpiringWithin 30
}

Show-Step 'Wednesday: Lia joins, Ben moves, Eva has a new name, and Ola leaves' {
    Sync-MrDirectory "$PSScriptRoot/directory/groups.csv", "$PSScriptRoot/directory/wednesday.csv" @sync
}

Show-Step 'Thursday: the staff table again, as a German Excel saves it' {
    Import-MrTable @table -Path "$PSScriptRoot/staff/thursday.csv" -Culture de-DE -Mode Update | Format-Table
    Get-MrResource hr -Class Employee -AsUser lia | Where-Object Salary -GT 60000 | Format-Table Name, Postcode, Salary
}

Show-Step 'Friday: the auditor asks who could see salaries this week' {
    Get-MrAccess -Predicate Salary -From monday
}

Export-MrReport $Report -Since monday
"`nThe report is $(Convert-Path $Report)."
