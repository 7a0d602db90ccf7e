# An SSH server of the tests' own, on 127.0.0.1 with throwaway keys. Dot-source it after Support.ps1.

$Sshd = if (-not $OnWindows -and (Get-Command ssh-keygen -ErrorAction Ignore)) { (Get-Command sshd, /usr/sbin/sshd -CommandType Application -ErrorAction Ignore).Source | Select-Object -First 1 }

# Returns the server's process, and the parameters with which New-PSSession reaches it.
function Start-SshServer([string] $Folder) {
    foreach ($key in 'host', 'client') { sh -c 'ssh-keygen -q -t ed25519 -N "" -f "$0"' "$Folder/$key" }
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $port = $listener.LocalEndpoint.Port
    $listener.Stop()

    # The remote PowerShell must find the build under test.
    Set-Content "$Folder/pwsh.sh" "PSModulePath='$env:PSModulePath' exec '$((Get-PwshCommand) -join "' '")' -sshs -NoLogo -NoProfile"
    Set-Content "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content "$Folder/host.pub")"
    Set-Content "$Folder/sshd_config" @"
ListenAddress 127.0.0.1:$port
HostKey $Folder/host
PidFile none
AuthorizedKeysFile $Folder/client.pub
AuthenticationMethods publickey
StrictModes no
Subsystem powershell /bin/sh $Folder/pwsh.sh
"@
    $process = Start-Process $Sshd '-D', '-f', "$Folder/sshd_config", '-E', "$Folder/sshd.log" -PassThru
    while (-not (Select-String 'Server listening' "$Folder/sshd.lo[g]" -Quiet)) {
        if ($process.HasExited) { throw "sshd did not start: $(Get-Content "$Folder/sshd.log")" }
        Start-Sleep -Milliseconds 50
    }
    @{
        Process    = $process
        Connection = @{
            HostName    = '127.0.0.1'
            Port        = $port
            KeyFilePath = "$Folder/client"
            Options     = @{ UserKnownHostsFile = "$Folder/known_hosts"; IdentitiesOnly = 'yes'; BatchMode = 'yes' }
        }
    }
}
