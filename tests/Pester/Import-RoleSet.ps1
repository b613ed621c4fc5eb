# Pipes one of HP Labs' role-mining sets into the current store, with a dataset and a Read rule for each permission.
param([string] $Folder, [double] $Share = 1)

function Read-Group([string] $File, [string] $Key, [string] $Value) {
    $groups = [ordered] @{}
    foreach ($row in Import-Csv -LiteralPath "$Folder/$File" -Delimiter "`t") { $groups["$($Key[0])$($row.$Key)"] += "$($Value[0])$($row.$Value);" }
    $groups
}

$users = Read-Group user-role.tsv user role
$permissions = Read-Group role-permission.tsv permission role
$null = $permissions.Keys | New-MrDataset
$null = (Read-Group role-permission.tsv role permission).Keys | New-MrRole
$null = $permissions.GetEnumerator() | ForEach-Object { @{ Name = $_.Key; Dataset = $_.Key; Role = $_.Value } } | New-MrSecurityRule -Right Read
$null = $users.GetEnumerator() | Select-Object -First ([int] ($users.Count * $Share)) | ForEach-Object { @{ Name = $_.Key; Role = $_.Value } } | New-MrUser
