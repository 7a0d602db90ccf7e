BeforeDiscovery { . "$PSScriptRoot/Support.ps1" }
BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    function Measure-Line([string[]] $Lines) { $Lines | Measure-StreamCoverage -Entry }
    function Get-Decline([string[]] $Names) { $Names | ForEach-Object { "ERROR Payment of 7 declined for customer $_" } }
    $pattern = 'Error: Payment of <`*> declined for customer *'
}

Describe 'A family' {
    It 'is suggested for a new class that would join it, in one row of the view' {
        $change = Measure-Line ((Get-Decline dee, 'mary ann') + 'ERROR Disk is full') | Compare-CoverageEstimator (Measure-Line (Get-Decline ann, bob, cy))
        $change.NewClasses.Pattern | Should -BeExactly $null, $pattern, $pattern
        $change.NewClasses[1].Name | Should -BeLike $pattern
        $change | Format-View | Should -Match '(?s)Disk is full.*2  Error: Payment.*2 new classes.*-Generalize'
    }

    It 'is suggested for <New> new classes of level <Level> that are like <Known> known: <Pattern>' -ForEach @(
        @{ Level = 'WARN'; Known = 1; New = 3; Pattern = 'Warning: Slow login for customer *' }
        @{ Level = 'WARN'; Known = 2; New = 2; Pattern = $null }
        @{ Level = 'WARN'; Known = 0; New = 4; Pattern = $null }
        @{ Level = 'ERROR'; Known = 2; New = 3; Pattern = $null }
    ) {
        $lines = 'ann', 'bob', 'cy', 'dee', 'eve' | ForEach-Object { "$Level Slow login for customer $_" }
        $baseline = Measure-Line (@('INFO Open') + ($lines | Select-Object -First $Known))
        $change = Measure-Line ($lines | Select-Object -Last $New) | Compare-CoverageEstimator $baseline
        $change.NewClasses.Pattern | Should -BeExactly (@($Pattern) * $New)
    }

    It 'is not made of <Known>' -ForEach @(
        @{ Known = 'ERROR Request to the shop ended with status {0}'; Words = 500, 502, 503, 504 }
        @{ Known = 'ERROR relation "{0}" does not exist here'; Words = 'carts', 'users', 'stock', 'payments' }
        @{ Known = 'INFO The nightly job has {0}'; Words = 'started', 'paused', 'ended', 'vanished' }
        @{ Known = 'INFO The state of the till is {0}'; Words = 'open', 'shut', 'busy', 'down' }
        @{ Known = 'ERROR Lost {0}'; Words = 'ann', 'bob', 'cy', 'dee' }
        @{ Known = "ERROR An order of the shop was lost`nShop.CartException: {0}`n   at Shop.Cart.Add()"; Words = 'Too late', 'Bad row', 'Empty', 'Already paid' }
        @{ Known = "ERROR An order of the shop was lost`nShop.CartException`n   at Shop.Cart.{0}()"; Words = 'Add', 'Drop', 'Sum', 'Pay' }
    ) {
        $lines = $Words | ForEach-Object { $Known -f $_ }
        $change = Measure-Line ($lines[3] -split "`n") | Compare-CoverageEstimator (Measure-Line ($lines[0..2] -split "`n"))
        $change.NewClassCount, $change.NewClasses[0].Pattern | Should -Be 1, $null
    }
}

Describe 'A text baseline' {
    BeforeEach { $known = "$TestDrive/$([guid]::NewGuid()).txt" }

    It 'covers with a family only what would join it' {
        Measure-Line (Get-Decline ann, bob, cy) | Export-CoverageBaseline $known -Generalize
        (Get-Content $known) -notmatch '^#' | Should -BeExactly "`"$pattern`" family"
        $lines = (Get-Decline dee, 'who has no card at all', eve) + 'System.IO.IOException: Gone', '   at Shop.Pay.Run()'
        ($lines | Select-UncoveredItem $known -Entry).Message -replace '.*customer ' | Should -Be 'who has no card at all', 'eve'
    }

    It 'accepts a family in place of its lines, with the sum of their counts' {
        Measure-Line ((Get-Decline ann, bob, cy) * 5 + , 'INFO Open' * 1234) | Export-CoverageBaseline $known -IncludeCount
        Measure-Line (@(Get-Decline dee) + , 'INFO Open' * 1200) | Compare-CoverageEstimator $known | Export-CoverageBaseline $known -Append -Generalize -IncludeCount
        (Get-Content $known) -notmatch '^#' | Should -BeExactly "`"$pattern`" family x16", '"Information: Open" x1200'
    }

    It 'keeps its comments and patterns when it is written again, and counts a wildcard as one class' {
        Set-Content $known '# Ours', '~ *declined*', 'Information: Gone'
        $steady = 'INFO Open', 'INFO Shut', 'INFO Busy' * 50
        Measure-Line ($steady + (Get-Decline ann, bob) * 10) | Export-CoverageBaseline $known -IncludeCount
        (Get-Content $known) -match 'Ours|declined|Gone' | Should -BeExactly '# Ours', '~ *declined*', '"*declined*" wildcard x20'
        $lines = $steady + (Get-Decline cy, dee) * 100
        $changed = (Measure-Line $lines | Compare-CoverageEstimator $known).ChangedClasses
        $changed.Name, $changed[0].Count, $changed.Ratio | Should -Be '*declined*', 200, 10
        $lines | Select-CoverageItem -Entry -Where $changed | Should -HaveCount 200
    }

    It 'is not replaced by its own comparison' {
        Measure-Line 'INFO Open' | Export-CoverageBaseline $known
        $change = Measure-Line 'INFO Shut' | Compare-CoverageEstimator $known
        { $change | Export-CoverageBaseline $known } | Should -Throw -ErrorId 'BaselineWouldBeLost,*'
        { $change.NewClasses | Export-CoverageBaseline $known } | Should -Throw -ErrorId 'BaselineWouldBeLost,*'
        $change | Export-CoverageBaseline $known -Force
        (Get-Content $known) -notmatch '^#' | Should -Be 'Information: Shut'
    }

    It 'gets all the classes that two processes append' {
        'a', 'b' | ForEach-Object {
            Start-Job -ArgumentList $_, $known, (Join-Path (Get-Module CvmCoverage).ModuleBase CvmCoverage.psd1) {
                Import-Module $args[2]
                foreach ($number in 1..100) { "$($args[0]) $number" | Measure-StreamCoverage | Export-CoverageBaseline $args[1] -Append }
            }
        } | Receive-Job -Wait -AutoRemoveJob
        (Get-Content $known) -notmatch '^#' | Should -HaveCount 200
    }

    It 'warns of another selector, and of a stream with no level' {
        'user=ann' | Measure-StreamCoverage -Pattern 'user=(\w+)' | Export-CoverageBaseline $known
        (Invoke-Captured { 'user=ann' | Measure-StreamCoverage | Compare-CoverageEstimator $known }).Warnings | Should -BeLike "*-Pattern 'user=(\w+)'*no selector*"
        (Invoke-Captured { 'user=ann' | Select-UncoveredItem $known }).Warnings | Should -BeLike '*-Pattern*no selector*'
        (Invoke-Captured { Measure-Line a | Compare-CoverageEstimator (Measure-Line a) }).Warnings | Should -BeLike 'No entry has a level*'
    }
}

Describe 'From a class to its items' {
    BeforeAll {
        $late = New-TestFile a.log '2026-03-02 10:00:00 ERROR Lost 1\n2026-03-02 10:00:01 INFO Open\n'
        $early = New-TestFile b.log '2026-03-02 07:00:00 INFO Open\n2026-03-02 08:00:00 ERROR Lost 2\n'
        $lost = Measure-StreamCoverage -Path $late, $early -Entry | Get-CoverageClass | Where-Object Level -EQ Error
    }

    It 'the example is the earliest, whatever the order of the files' {
        $lost.Path, $lost.LineNumber, $lost.Example | Should -Be $early, 2, '2026-03-02 08:00:00 ERROR Lost 2'
    }

    It '-Where and -Except take classes, beside other tests' {
        Select-CoverageItem -Path $late, $early -Entry -Where $lost | ForEach-Object { "$($_.Kind) $($_.Path) $($_.LineNumber)" } |
            Should -Be "Error: Lost <*> $late 1", "Error: Lost <*> $early 2"
        (Measure-StreamCoverage -Path $late, $early -Entry -Except $lost).ItemCount | Should -Be 2
        Select-CoverageItem -Path $late, $early -Entry -Where $lost, '07:00' | Should -HaveCount 3
        Select-CoverageItem -Path $late -Entry -Where @() -WarningAction Ignore | Should -BeNullOrEmpty
    }

    It 'any object can be chosen, and a record keeps its own Path' {
        ([pscustomobject]@{ A = 1 }, [pscustomobject]@{ A = 2 } | Select-CoverageItem -Where @{ A = 2 }).A | Should -Be 2
        (Select-CoverageItem -Path (New-TestFile own.jsonl '{"level":"info","msg":"a","path":"/cart"}\n') -Entry).Path | Should -Be /cart
    }
}

Describe 'The gate of the recipes' {
    BeforeAll {
        . "$PSScriptRoot/Examples.ps1"
        . "$PSScriptRoot/ShopRun.ps1"
        Push-Location (New-Item "$TestDrive/gate/old" -ItemType Directory).Parent.FullName
        $record, $gate, $null = (Get-CodeBlock (Split-Section (Read-Doc docs/recipes.md) -Level 2)['A gate for a deployment']).Code
        Invoke-Shop -Seed 0 | Set-Content old/app.log
        & ([scriptblock]::Create($record))

        # The failures of the recipe's own tests, run here without a second Pester.
        function Get-Failure([string[]] $Log) {
            Set-Content app.log $Log
            function Describe($Name, $Body) { . $Body }
            function BeforeAll($Body) { . $Body; Set-Variable change $change -Scope 1 }
            function It($Name, $Body) { try { & $Body } catch { "$_" } }
            & ([scriptblock]::Create($gate))
        }
    }
    AfterAll { Pop-Location }

    It 'is green on twenty clean runs' {
        1..20 | ForEach-Object { Get-Failure (Invoke-Shop -Seed $_) } | Should -BeNullOrEmpty
    }

    It 'names <Fault>' -ForEach @(
        @{ Fault = 'NewError'; Name = '*Ledger is out of balance*' }
        @{ Fault = 'NewMessage'; Name = '*Shop.Store.Save): Order is already paid*' }
        @{ Fault = 'MissingTable'; Name = '*relation "payments"*' }
        @{ Fault = 'Uncaught'; Name = '*Cannot find path*' }
        @{ Fault = 'NewRoute'; Name = '*GET /api/refunds/<?> 500*' }
        @{ Fault = 'Surge'; Name = '*declined for customer*' }
    ) {
        "$(Get-Failure (Invoke-Shop -Seed 21 -Fault $Fault))" | Should -BeLike $Name
    }
}
