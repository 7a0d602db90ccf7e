BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Examples.ps1"
    $pages = @('README.md', 'docs/recipes.md', 'docs/architecture.md') + (Get-ChildItem "$RepositoryRoot/docs/help" | ForEach-Object { "docs/help/$($_.Name)" })
    $examples = foreach ($page in $pages) {
        Get-CodeBlock (Read-Doc $page) | Where-Object { $_.Code -notmatch '^Describe|Should' -and -not ($OnDesktop -and $_.Code -match '-Parallel') } |
            ForEach-Object { @{ Page = $page; Start = ($_.Code -split "`n")[0]; Code = $_.Code; Shown = $_.Output } }
    }
}
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Examples.ps1"
    $files = (New-Item "$TestDrive/files" -ItemType Directory).FullName
    Use-Culture '' { New-ExampleFile $files }
}

Describe 'The docs' {
    BeforeEach { Push-Location (Copy-Item $files "$TestDrive/$([guid]::NewGuid())" -Recurse -PassThru)[0].FullName }
    AfterEach { Pop-Location }

    It '<Page> has an example that works: <Start>' -ForEach $examples {
        if ($OnWine -or -not $OnWindows) { ${function:Get-WinEvent} = $WinEventStandIn }
        $servers = 'one', 'two'
        function Invoke-RestMethod { $args }
        function Invoke-Command([string[]] $ComputerName, [scriptblock] $ScriptBlock, $ErrorAction) {
            $ComputerName | ForEach-Object { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize((& $ScriptBlock))) }
        }

        # A live tail never ends, so it is cut off after its first rows.
        $example = [scriptblock]::Create($(if ($Code -match '-Wait') { $Code -replace '(?s)^(.*?)(\| Format-Table)?$', '$1 | Select-Object -First 2 $2' } else { $Code }))
        $fleet = & $WinEventStandIn -MaxEvents 500 | Measure-StreamCoverage -AsEstimator
        $PSDefaultParameterValues = if ($Shown) { @{ 'Measure-StreamCoverage:Seed' = 1 } } else { @{} }
        $before = Get-ChildItem -File | Get-FileHash
        $result = Use-Culture '' { Invoke-Captured $example }
        $result.Errors + $result.Warnings | Should -BeNullOrEmpty
        $result.Output + @(Compare-Object $before.Hash (Get-ChildItem -File | Get-FileHash).Hash) | Should -Not -BeNullOrEmpty
        if ($Shown) { ((Use-Culture '' { $result.Output | Format-View }) -replace ' +\n', "`n").Trim("`n") | Should -BeExactly $Shown }
    }

    It 'have a Pester gate that passes on the log, and fails on an empty one and on one of ever new messages' -Tag Long {
        Set-Content gate.Tests.ps1 (Get-Recipe 'A Pester gate that does not flake')
        $null = New-Item empty.log
        Set-Content new.log (1..3000 | ForEach-Object { -join ("$_".ToCharArray() | ForEach-Object { [char]([int]$_ + 56) }) })
        $counts = Start-Job -ArgumentList "$PWD", (Get-Module Pester).ModuleBase {
            Set-Location $args[0]
            Import-Module "$($args[1])/Pester.psd1"
            foreach ($log in $null, 'empty.log', 'new.log') {
                if ($log) { Move-Item $log app.log -Force }
                (Invoke-Pester gate.Tests.ps1 -PassThru -Output None).PassedCount
            }
        } | Receive-Job -Wait -AutoRemoveJob
        $counts | Should -Be 3, 1, 1
    }

    It 'have a nightly job that counts no event twice, and outlives an event with no message' {
        ${function:Get-WinEvent} = $WinEventStandIn
        $job = Get-Recipe 'Nightly job'
        $Unformattable = 500
        $counts = foreach ($NewestRecord in 500, 500, 1200) { (& $job 2>$null).ItemCount }
        $counts | Should -Be 500, 500, 1200
    }

    It 'have a README whose gate fails with the message that it shows' {
        $gate = Get-CodeBlock (Read-Doc README.md) | Where-Object Code -Match Should
        $failure = { & ([scriptblock]::Create($gate.Code)) } | Should -Throw -ErrorId PesterAssertionFailed -PassThru
        $failure.Exception.Message | Should -BeExactly ($gate.Output -replace '\n', ' ')
    }

    It 'have a deployment gate that names the new messages, fails on an empty log, and passes on an ordinary day' -Tag Long {
        Set-Content gate.Tests.ps1 ((Get-CodeBlock (Read-Doc docs/recipes.md)).Code -like "Describe 'The deployment'*")
        $null = New-Item empty.log
        New-ShopLog "$PWD/ordinary.log" -Lines 2000 -Day 2026-03-10
        $runs = Start-Job -ArgumentList "$PWD", (Get-Module Pester).ModuleBase {
            Set-Location $args[0]
            Import-Module "$($args[1])/Pester.psd1"
            foreach ($log in $null, 'empty.log', 'ordinary.log') {
                if ($log) { Move-Item $log app.log -Force }
                $run = Invoke-Pester gate.Tests.ps1 -PassThru -Output None 3>$null
                "$($run.PassedCount) passed. $($run.Failed.ErrorRecord)"
            }
        } | Receive-Job -Wait -AutoRemoveJob
        $runs[0] | Should -BeLike '1 passed*no price*Fatal: Out of memory*'
        $runs[1] | Should -BeLike '1 passed*greater than 0*'
        $runs[2] | Should -BeExactly '2 passed. '
    }

    It 'have an alert job that sends again what it could not send, and nothing twice' {
        function Invoke-RestMethod { if ($isDown) { throw 'No route to the host.' } else { "$args" } }
        $job = Get-Recipe 'An alert job'
        $isDown = $true
        { & $job } | Should -Throw 'No route*'
        $isDown = $false
        & $job | Should -BeLike '*Fatal: Out of memory*app.log:*'
        & $job | Should -BeNullOrEmpty
    }

    It 'have a fleet recipe that outlives an event with no message, and stops if the log cannot be read' {
        ${function:Get-WinEvent} = $WinEventStandIn
        function Invoke-Command($ComputerName, [scriptblock] $ScriptBlock, $ErrorAction) { $ErrorActionPreference = $ErrorAction; & $ScriptBlock }
        $recipe = Get-Recipe Fleet
        $NewestRecord = $Unformattable = 500
        @(& $recipe 2>$null)[0].ItemCount | Should -Be 500
        $IsLogDenied = $true
        { & $recipe 2>$null } | Should -Throw 'The log cannot be read.'
    }

    It 'link only to files that exist' {
        $broken = foreach ($page in @(Get-Item "$RepositoryRoot/README.md") + (Get-ChildItem "$RepositoryRoot/docs" -Filter *.md -Recurse)) {
            [regex]::Matches([IO.File]::ReadAllText($page.FullName), '\]\(([\w./-]+)[#)]') | ForEach-Object { Join-Path $page.DirectoryName $_.Groups[1].Value } | Where-Object { -not (Test-Path $_) }
        }
        $broken | Should -BeNullOrEmpty
    }
}
