# The approved cases of the W3C's OWL 2 DL suite, with 10 s for each.
$cases = Invoke-Core conformance, "$Shared/data/owl2-dl"
$right = @($cases | Where-Object { $_.Outcome -eq 'right' -and $_.Seconds -le 10 }).Count
$wrong = @($cases | Where-Object Outcome -EQ wrong).Count

New-Figure 'Decided rightly within 10 s' $right "$($cases.Count) cases" ('{0:0.0%}' -f ($right / $cases.Count)) '85%' ($right -ge 0.85 * $cases.Count)
New-Figure 'Wrong' $wrong -Target 0 -Met ($wrong -eq 0)
$cases | Where-Object Outcome -Like Mr* | Group-Object Outcome | ForEach-Object { New-Figure $_.Name $_.Count }
