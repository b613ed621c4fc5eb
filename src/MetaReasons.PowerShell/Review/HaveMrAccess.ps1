# The test behind Should -HaveMrAccess. A question that cannot be answered throws, so that it fails under -Not too.
param(
    [object] $ActualValue, [object] $Right, [object] $Dataset, [object] $Statement,
    [object] $Subject, [object] $Predicate, [object] $Object, [object] $Literal, [object] $Language, [object] $Datatype,
    [object] $ActiveRole, [object] $At, [object] $Store,
    [switch] $Negate, [string] $Because, [object] $CallerSessionState
)

$question = @{ User = [WildcardPattern]::Escape("$ActualValue"); ErrorAction = 'Stop' }
$passedOn = 'Right', 'Dataset', 'Subject', 'Predicate', 'Object', 'Literal', 'Language', 'Datatype',
    'ActiveRole', 'At', 'Store'
foreach ($name in $passedOn) {
    if ($PSBoundParameters.ContainsKey($name)) { $question[$name] = $PSBoundParameters[$name] }
}
$hasStatement = $PSBoundParameters.ContainsKey('Statement')
$question.WarningVariable = '+warnings'
$warnings = @()
$decisions = @($hasStatement ? ($Statement | Get-MrAccess @question) : (Get-MrAccess @question))
if ($misspelt = $warnings | Where-Object { "$_" -like '* is found nowhere in the store.*' }) { throw "$misspelt" }
if (-not $decisions) {
    throw "There is no statement or no user '$ActualValue' to ask about. Check the arguments of -HaveMrAccess."
}

$wrong = $decisions | Where-Object Allowed -EQ $Negate.IsPresent | Select-Object -First 1
$target = @(
    if ($wrong.Statement) { "'$($wrong.Statement)'" }
    if ($wrong.Dataset) { "the dataset '$($wrong.Dataset)'" }
) -join ' in '
$not = $Negate ? 'not ' : ''
$over = $target ? " over $target" : ''
$why = $Because ? ", because $Because" : ''
[pscustomobject] @{
    Succeeded      = -not $wrong
    FailureMessage = "Expected $ActualValue ${not}to have $($wrong.Right)$over$why. $($wrong.Reason)"
}
