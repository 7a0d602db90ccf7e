# Writes and rotates app.log in the current folder, for the tests of checkpoints.

# The file is dated back, so that its last entry counts as whole.
function Add-Text([string] $Name, [string] $Text) {
    [IO.File]::AppendAllText("$PWD/$Name", $Text)
    [IO.File]::SetLastWriteTimeUtc("$PWD/$Name", [datetime]::UtcNow.AddSeconds(-5))
}

# No two lines are alike, so a line that is lost or counted twice shows in the distinct count.
function Add-Line([string] $Name, [int] $Count) {
    Add-Text $Name (-join (1..$Count | ForEach-Object { "line $((++$script:Written))`n" }))
}

function Measure-Log { Measure-StreamCoverage -Path app.log* -Checkpoint state.cvm -WarningAction Ignore @args }

function Move-Log([switch] $Copy) {
    Get-ChildItem | Where-Object Name -Like app.log.* | Sort-Object { [int]($_.Name -replace '\D') } -Descending | ForEach-Object {
        Rename-Item $_.FullName ($_.Name -replace '\d+', (1 + ($_.Name -replace '\D')))
    }
    if ($Copy) { Copy-Item app.log app.log.1 } else { Rename-Item app.log app.log.1 }
    [IO.File]::WriteAllText("$PWD/app.log", '')
}

function Compress-Log([string] $Name) {
    $bytes = [IO.File]::ReadAllBytes("$PWD/$Name")
    $packed = [IO.Compression.GZipStream]::new([IO.File]::Create("$PWD/$Name.gz"), [IO.Compression.CompressionMode]::Compress)
    $packed.Write($bytes, 0, $bytes.Length)
    $packed.Dispose()
    Remove-Item $Name
}

# Plays appends, half lines, rotations and runs, and holds each run to all the lines that are whole by then.
function Test-RandomRotation([int] $Seed, [scriptblock] $Rotate, [int] $Steps = 40) {
    $random = [Random]::new($Seed)
    $script:Written = 0
    Add-Line app.log 1
    foreach ($step in 1..$Steps) {
        switch ($random.Next(6)) {
            0 { & $Rotate ($random.Next(2) -eq 0) }
            1 { Add-Line app.log (1 + $random.Next(3)) }
            2 { Add-Line app.log (1 + $random.Next(300)) }
            3 { Add-Text app.log 'half a '; (Measure-Log).ItemCount | Should -Be $Written; Add-Line app.log 1 }
            default { (Measure-Log).ItemCount | Should -Be $Written }
        }
    }
    $estimate = Measure-Log
    $whole = Measure-StreamCoverage -Path app.log* -WarningAction Ignore
    $estimate.ItemCount, $estimate.DistinctCount | Should -Be $whole.ItemCount, $whole.DistinctCount
}
