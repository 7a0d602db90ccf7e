BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    $views = @('NormalView', 'CategoryView') + $(if (-not $OnDesktop) { 'ConciseView', 'DetailedView' })
}
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $deploy = New-TestFile deploy.ps1 (@(
            '$ErrorActionPreference = $WarningPreference = ''Continue'''
            'function Read-Price { Get-Item -LiteralPath no-such-price }'
            '''Starting'''
            'Read-Price'
            'Write-Warning ''Three shelves are low'''
            'Write-Error ''The till is shut'''
            'Write-Host ''Done'''
        ) -join '\n')
    function Get-Failure($Path) { Select-CoverageItem -Path $Path -Entry -Where @{ Level = 'Error', 'Fatal' } }
}

Describe 'PowerShell''s own errors' {
    It 'are errors in a file that *> has written, in <_>' -ForEach $views {
        $saved = $global:ErrorView
        try { $global:ErrorView = $_; & $deploy *> "$TestDrive/all.log" } finally { $global:ErrorView = $saved }
        $failures = Get-Failure "$TestDrive/all.log"
        $failures | Should -HaveCount 2
        $failures[0].Kind | Should -Match 'Cannot find path|ObjectNotFound'
    }

    It 'are entries with their level, exception and place when they are piped' {
        $classes = & $deploy *>&1 | Measure-StreamCoverage -Entry | Get-CoverageClass
        $classes.Name -replace '(Cannot find path).*(\(.*)', '$1 $2' | Sort-Object | Should -Be @(
            'Error: Cannot find path (System.Management.Automation.ItemNotFoundException in Read-Price)'
            'Error: The till is shut (Microsoft.PowerShell.Commands.WriteErrorException in deploy.ps1)'
            'Information: Done', 'Starting', 'Warning: Three shelves are low')
    }
}
