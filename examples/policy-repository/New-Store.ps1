# Builds a store in memory from data/ and a policy file, and makes it the current one.
param([string] $Policy = "$PSScriptRoot/policy.yaml")

$ErrorActionPreference = 'Stop'
New-MrStore -InMemory
$null = Import-MrDataset "$PSScriptRoot/data/*.ttl"
$null = Import-MrConfiguration $Policy
