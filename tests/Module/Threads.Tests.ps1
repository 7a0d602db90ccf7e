BeforeDiscovery {
    . "$PSScriptRoot/Support.ps1"
    # Neither macOS nor the .NET Framework shows the names of threads.
    $canSeeThreads = -not $OnDesktop -and ($OnWindows -or (Test-Path /proc/self/task))
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Windows must be asked first: Wine shows a /proc/self too, but it is that of its server.
    function Get-ThreadName {
        if (-not $OnWindows) { return Get-Content /proc/self/task/*/comm -ErrorAction Ignore }
        if (-not ('Native.Threads' -as [type])) {
            Add-Type -Namespace Native -Name Threads -MemberDefinition @'
[DllImport("kernel32")] static extern IntPtr OpenThread(int access, bool inherit, int id);
[DllImport("kernel32")] static extern bool CloseHandle(IntPtr handle);
[DllImport("kernel32")] static extern IntPtr LocalFree(IntPtr memory);
[DllImport("kernel32")] static extern int GetThreadDescription(IntPtr thread, out IntPtr text);

public static string GetName(int id)
{
    const int QueryLimitedInformation = 0x800;
    IntPtr thread = OpenThread(QueryLimitedInformation, false, id);
    if (thread == IntPtr.Zero) return null;
    IntPtr text;
    int status = GetThreadDescription(thread, out text);
    CloseHandle(thread);
    if (status < 0) return null;
    string name = Marshal.PtrToStringUni(text);
    LocalFree(text);
    return name;
}
'@
        }
        (Get-Process -Id $PID).Threads | ForEach-Object { [Native.Threads]::GetName($_.Id) }
    }
}

Describe 'Worker threads' -Skip:(-not $canSeeThreads) {
    It 'start only for a large file' -Skip:([Environment]::ProcessorCount -lt 2) {
        $hasThreads = foreach ($lines in 50000, 500000) {
            $names = Measure-StreamCoverage -Path (New-TestFile size.log ('a line of text\n' * $lines)) -ReportEvery 25000 |
                ForEach-Object { Get-ThreadName }
            $names -contains 'CvmCoverage'
        }
        $hasThreads | Should -Be $false, $true
    }

    It 'end with the command: <_>' -ForEach { Measure-StreamCoverage -Path $large },
    { Measure-StreamCoverage -Path $large -ReportEvery 250000 | Select-Object -First 1 },
    { try { Measure-StreamCoverage -Path $large -ReportEvery 250000 | ForEach-Object { throw } } catch { $_ } } {
        $large = New-TestFile large.log ('a line of text\n' * 500000)
        & $_ | Should -HaveCount 1
        Get-ThreadName | Should -Not -Contain CvmCoverage
    }
}
