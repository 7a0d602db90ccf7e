. "$PSScriptRoot/Support.ps1"
. "$PSScriptRoot/../Module/Rotation.ps1"

$folder = New-TemporaryFolder
Push-Location $folder
try {
    "`nFollowing: checkpoints and -Wait"
    [CvmCoverage.Benchmarks.MadeUpFiles]::WriteLog("$folder/large.log", 10000000)
    $time = Measure-Case ([ordered]@{ Whole = { Measure-StreamCoverage -Path large.log }; Again = { Measure-StreamCoverage -Path large.log -Checkpoint large.cvm } })
    Write-Ratio 'nothing new in 1 GB / a whole read' $time.Again $time.Whole -AtMost 0.05

    foreach ($file in 1..1000) {
        Add-Line "plain.$file" 300
        Add-Line "packed.$file" 300
        Compress-Log "packed.$file"
    }
    foreach ($kind in 'plain', 'packed') {
        $time = Measure-Case @{ Again = { Measure-StreamCoverage -Path "$kind.*" -Checkpoint "$kind-state.cvm" } }
        Write-Ratio "1,000 unchanged files, $kind / a second" $time.Again 1 -AtMost 1
    }

    $null = New-Item tail -ItemType Directory
    Set-Location tail
    Add-Line app.log 1
    $shell = [powershell]::Create().AddScript("Import-Module '$RepositoryRoot/CvmCoverage.psd1'; Measure-StreamCoverage -Path '$PWD/app.log*' -Entry -Wait -ReportEvery 1")
    $output = [Management.Automation.PSDataCollection[psobject]]::new()
    $null = $shell.BeginInvoke([Management.Automation.PSDataCollection[psobject]]::new(), $output)
    Start-Sleep 20
    $before = Get-ProcessorTime
    Start-Sleep 20
    Write-Ratio 'an idle -Wait, processor time / time' ((Get-ProcessorTime) - $before) 20 -AtMost 0.01

    function Wait-Entry { while (-not $output.Count -or $output.ReadAll()[-1].ItemCount -lt $Written - $start) { Start-Sleep -Milliseconds 10 } }
    $start = $Written - 1
    $delays = foreach ($entry in 1..5) {
        [IO.File]::AppendAllText("$PWD/app.log", "line $((++$script:Written))`n")
        (Measure-Command { Wait-Entry }).TotalSeconds
    }
    Write-Ratio 'the longest wait for an entry / two seconds' ($delays | Measure-Object -Maximum).Maximum 2 -AtMost 1

    $heaps = foreach ($batch in 1..50) {
        Remove-Item app.log.*
        foreach ($rotation in 1..20) {
            Rename-Item app.log "app.log.$batch.$rotation"
            Add-Line app.log 1
        }
        Wait-Entry
        [GC]::GetTotalMemory($true) / 1MB
    }
    Write-Ratio 'the heap after 1,000 rotations / after 100' $heaps[-1] $heaps[4] -AtMost 1.1 -Unit MB
    $shell.Dispose()
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $folder -Recurse
}
