# Writes a made-up web shop's log and runs the module on it, showing each command above its result.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
Import-Module "$RepositoryRoot/CvmCoverage.psd1"

function New-ShopLog([string] $Path, [int] $Lines) {
    $messages = @(
        'INFO  GET /api/products/{1} returned 200 in {2} ms for user={0}'
        'INFO  Cart {3} updated by user={0}, now {2} items'
        'INFO  Signed in user={0} from 10.0.{2}.17'
        'INFO  Order {1} placed by user={0} for {2}.99 EUR'
        'DEBUG Cache refreshed with {1} entries'
        'WARN  Slow query on db{2}.shop.example took {1} ms'
        'WARN  Wrong password for user={0} from 10.0.{2}.80'
        'ERROR Payment {3} declined for user={0}'
        foreach ($job in 'Invoice', 'Stock', 'Search', 'Mail', 'Refund', 'Backup') {
            foreach ($outcome in 'INFO  {0} job {{1}} finished', 'WARN  {0} job {{1}} is retrying', 'ERROR {0} job {{1}} timed out', 'ERROR {0} queue is full') {
                $outcome -f $job
            }
        }
    )

    # A few users and messages make most of the lines, and a long tail makes the rest.
    $random = [Random]::new(1)
    $time = [datetime]'2026-03-02'
    $text = foreach ($line in 1..$Lines) {
        $time = $time.AddMilliseconds($random.Next(3000))
        $user = 'u' + [int][Math]::Pow(5000, [Math]::Pow($random.NextDouble(), 1.5))
        $message = $messages[[Math]::Floor([Math]::Pow($messages.Count + 1, [Math]::Pow($random.NextDouble(), 3))) - 1]
        '{0:yyyy-MM-dd HH\:mm\:ss.fff} {1}' -f $time, ($message -f $user, $random.Next(9999), $random.Next(250), $random.Next().ToString('x8'))
    }
    Set-Content -LiteralPath $Path $text
}

function Show-Step([string] $Question, [scriptblock] $Command) {
    Write-Host "`n# $Question" -ForegroundColor DarkGray
    Write-Host "PS> $(($Command.ToString().Trim() -split "`n").Trim() -join "`n        ")" -ForegroundColor Cyan
    Write-Host (& $Command | Out-String).Trim("`r", "`n")
}

$folder = New-TemporaryFolder
Push-Location -LiteralPath $folder
try {
    New-ShopLog shop.log -Lines 50000
    Show-Step 'A made-up log of 50,000 lines.' { Get-Content shop.log -TotalCount 3 }
    Show-Step 'How much of the traffic comes from the users in a small sample?' {
        Get-Content shop.log |
            Measure-StreamCoverage -BufferSize 500 -Pattern 'user=(\w+)' -Seed 1
    }
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder -Recurse
}
