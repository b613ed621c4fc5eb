# Reads the reports of test runs. A run has Passed, Failed, and Skips, each with a Test and a Reason.

# A run that crashes or finds no test reports no failure, and still is one.
function New-TestRun([int] $Passed, [int] $Failed, [object[]] $Skips, [int] $ExitCode) {
    if (-not $Failed -and ($ExitCode -or -not ($Passed -or $Skips))) {
        Write-Host "A test run crashed or found no test. Its exit code was $ExitCode."
        $Failed = 1
    }
    @{ Passed = $Passed; Failed = $Failed; Skips = $Skips ?? @() }
}

function Read-PesterRun([string] $Report, [int] $ExitCode) {
    $run = (Test-Path -LiteralPath $Report) ? (Get-Content -LiteralPath $Report | ConvertFrom-Json) : @{}
    New-TestRun $run.Passed $run.Failed $run.Skips $ExitCode
}

function Read-XunitRun([string] $Report, [int] $ExitCode) {
    $run = (Test-Path -LiteralPath $Report) ? (Select-Xml -LiteralPath $Report -XPath '//assembly').Node : $null
    if (-not $run) { return New-TestRun -ExitCode $ExitCode }

    $skips = foreach ($test in $run.SelectNodes('.//test[@result="Skip"]')) {
        @{ Test = $test.GetAttribute('name'); Reason = $test['reason'].InnerText }
    }
    New-TestRun $run.passed ([int] $run.failed + [int] $run.errors) $skips $ExitCode
}
