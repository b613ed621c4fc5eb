# Syncs users in nested groups into a store on disk, then with 1% changed, then with nothing changed; and a quarter of that.
function Measure-Sync([int] $Users) {
    Invoke-Fresh -With @{ Users = $Users } {
        function New-Directory([int] $Size, [bool] $Changed) {
            $groups = $Size / 10
            $names = foreach ($i in 0..($groups - 1)) { "CN=Group $i\, EMEA,OU=Groups,DC=corp,DC=example" }
            foreach ($i in 0..($groups - 1)) {
                $parents = @(if ($i) { $names[[Math]::Floor(($i - 1) / 4)] })
                [pscustomobject] @{ ObjectClass = 'group'; Name = "Group $i, EMEA"; DistinguishedName = $names[$i]; ObjectGUID = [guid]::new($i, 1, 0, [byte[]]::new(8)); MemberOf = $parents }
            }
            # Of each 400 users, one joins, one moves, one is renamed and one leaves.
            foreach ($i in 1..$Size) {
                $change = $Changed ? $i % 400 : -1
                if ($change -eq 0) { continue }
                $memberOf = $names[($i % $groups), ($i * 7 % $groups), (($i * 13 + [int] ($change -eq 1)) % $groups)]
                $person = @{ ObjectClass = 'user'; SamAccountName = $change -eq 2 ? "renamed$i" : "user$i"; ObjectGUID = [guid]::new($i, 2, 0, [byte[]]::new(8)); Enabled = $true; MemberOf = $memberOf }
                [pscustomobject] $person
                if ($change -eq 3) { $person.SamAccountName = "new$i"; $person.ObjectGUID = [guid]::new($i, 3, 0, [byte[]]::new(8)); [pscustomobject] $person }
            }
        }

        $null = New-MrStore -InMemory
        $null = New-Directory 2000 $false | Sync-MrDirectory
        Remove-Item "$Scratch/directory.mrdb*"
        $null = New-MrStore "$Scratch/directory.mrdb"
        $first, $second = (New-Directory $Users $false), (New-Directory $Users $true)
        $rows = @{}
        @{
            First   = Measure-Seconds { $first | Sync-MrDirectory }
            Changed = Measure-Seconds { $rows.Changes = @($second | Sync-MrDirectory) }
            Same    = Measure-Seconds { $rows.None = @($second | Sync-MrDirectory) }
            Changes = $rows.Changes.Count
            None    = $rows.None.Count
            Members = @(Get-MrUser -Role 'Group 0 EMEA').Count
        }
        Disconnect-MrStore
    }
}

$full, $quarter = (Measure-Sync 50000), (Measure-Sync 12500)
Assert-Same 'The changes and members' ($full.Changes, $full.None, $full.Members) (500, 0, 50000)
New-Growth 'Sync 50,000 users in 5,000 nested groups' $full.First $quarter.First 4
New-Growth 'Again, with 1% changed' $full.Changed $quarter.Changed 4
New-Growth 'Again, with nothing changed' $full.Same $quarter.Same 4
