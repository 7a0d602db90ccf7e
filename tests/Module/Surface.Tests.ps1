BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $faults = [Enum]::GetNames([CvmCoverage.CoverageEstimator].Assembly.GetType('CvmCoverage.Fault'))

    function Format-Type([type] $Type) { if ([Nullable]::GetUnderlyingType($Type)) { "$($Type.GenericTypeArguments[0].Name)?" } else { $Type.Name } }

    function Get-Surface {
        $commands = (Get-Module CvmCoverage).ExportedCommands.Values
        foreach ($command in $commands) {
            "cmdlet $command is $($command.ImplementingType), defaults to set '$($command.DefaultParameterSet)', writes $($command.OutputType.Name -join ', ')"
            $defaults = [Activator]::CreateInstance($command.ImplementingType)
            foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
                foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                    $default = $defaults.($parameter.Name)
                    @(
                        "cmdlet $command -$($parameter.Name) $(Format-Type $parameter.ParameterType)"
                        if ($set.Key -ne '__AllParameterSets') { "set $($set.Key)" }
                        if ($set.Value.Position -ge 0) { "position $($set.Value.Position)" }
                        'IsMandatory', 'ValueFromPipeline', 'ValueFromPipelineByPropertyName' | Where-Object { $set.Value.$_ }
                        if ($parameter.Aliases) { "alias $($parameter.Aliases -join ' ')" }
                        if ($default) { "default $default" }
                    ) -join ', '
                }
            }
        }
        $assemblies = [AppDomain]::CurrentDomain.GetAssemblies() | Where-Object FullName -Like 'CvmCoverage.*'
        foreach ($type in $assemblies | ForEach-Object { $_.GetExportedTypes() }) {
            "type $type"
            if ($type.IsEnum) { [Enum]::GetValues($type) | ForEach-Object { "type $type $_ = $([int]$_)" } }
            elseif (-not $type.IsSubclassOf([Management.Automation.Cmdlet])) {
                foreach ($member in $type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
                    if ($member.MemberType -eq 'Property') { "type $type .$($member.Name) $(Format-Type $member.PropertyType)$(if ($member.GetSetMethod()) { ', settable' })" }
                    elseif (-not $member.IsSpecialName -or $member.IsConstructor) { "type $type .$($member.Name)($(($member.GetParameters() | ForEach-Object { Format-Type $_.ParameterType }) -join ', '))" }
                }
            }
        }
        $faults -replace '^', 'error '
    }
}

Describe 'The public surface' {
    # Scripts rely on every line of Surface.txt. A release may add lines, and may change or remove none.
    It 'is what Surface.txt pins' {
        Compare-Object (Get-Content "$PSScriptRoot/Surface.txt") (Get-Surface) -CaseSensitive |
            ForEach-Object { $(if ($_.SideIndicator -eq '<=') { 'BROKEN: ' } else { 'new: ' }) + $_.InputObject } | Should -BeNullOrEmpty
    }

    It 'has every error id in the docs' {
        $faults | Should -BeIn ([IO.File]::ReadAllText("$RepositoryRoot/docs/errors.md") -split '`')
    }

    It 'is all exported by name in the manifest' {
        $cmdlets = (Get-Command Measure-StreamCoverage).ImplementingType.Assembly.GetExportedTypes() |
            ForEach-Object { $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) } | ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        (Test-ModuleManifest (Join-Path (Get-Module CvmCoverage).ModuleBase CvmCoverage.psd1)).ExportedCommands.Keys | Sort-Object | Should -Be ($cmdlets | Sort-Object)
    }
}
