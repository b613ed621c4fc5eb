#Requires -RunAsAdministrator
# Makes Windows run Start-Service.ps1 from startup on, and start it again within a minute if it ends.
# PowerShell cannot be a Windows service by itself, so this is a scheduled task.
param([string] $Account = 'NT AUTHORITY\LOCAL SERVICE', [string] $Name = 'MetaReasons')

$ErrorActionPreference = 'Stop'
$arguments = "-NoProfile -NonInteractive -File `"$PSScriptRoot\Start-Service.ps1`""
$task = @{
    TaskName  = $Name
    Action    = New-ScheduledTaskAction -Execute "$PSHOME\pwsh.exe" -Argument $arguments
    Trigger   = (New-ScheduledTaskTrigger -AtStartup), (New-ScheduledTaskTrigger -Once -At (Get-Date) -RepetitionInterval 00:01:00)
    # A group managed service account, whose name ends in $, needs no password either.
    Principal = New-ScheduledTaskPrincipal -UserId $Account -LogonType ($Account.EndsWith('$') ? 'Password' : 'ServiceAccount')
    Settings  = New-ScheduledTaskSettingsSet -ExecutionTimeLimit ([timespan]::Zero) -MultipleInstances IgnoreNew -Priority 4
}
Register-ScheduledTask @task | Start-ScheduledTask
