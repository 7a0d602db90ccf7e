# Turns the Markdown in docs/help into the files that Get-Help reads. The words come from the pages; types, positions
# and defaults come from the built cmdlets, so they cannot go stale. It needs a fresh PowerShell.

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Markdown.ps1"
$module = Import-Module "$RepositoryRoot/CvmCoverage.psd1" -PassThru

function Format-Xml([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraph([string] $Markdown) { -join (ConvertTo-PlainText $Markdown | ForEach-Object { "<maml:para>$(Format-Xml $_)</maml:para>" }) }

function Read-Page([string] $Name) { Split-Section ([IO.File]::ReadAllText("$RepositoryRoot/docs/help/$Name.md")) -Level 2 }

function Get-TypeName([type] $Type) { ([Nullable]::GetUnderlyingType($Type) ?? $Type).Name }

function Format-Parameter([Management.Automation.CmdletInfo] $Command, [Management.Automation.CommandParameterInfo] $Parameter, [string] $Markdown) {
    $name, $type = $Parameter.Name, (Get-TypeName $Parameter.ParameterType)
    $pipeline = if ($Parameter.ValueFromPipeline) { 'True (ByValue)' } elseif ($Parameter.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' } else { 'False' }
    $position = if ($Parameter.Position -ge 0) { $Parameter.Position } else { 'named' }
    $wildcards = [bool]($Parameter.Attributes | Where-Object { $_ -is [SupportsWildcards] })
    $default = "$([Activator]::CreateInstance($Command.ImplementingType).$name)".Trim("`0")
    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' globbing='$("$wildcards".ToLower())' pipelineInput='$pipeline' position='$position' aliases='$(($Parameter.Aliases -join ', ') -replace '^$', 'none')'>"
    "<maml:name>$name</maml:name><maml:description>$(Format-Paragraph $Markdown)</maml:description>"
    if ($Parameter.ParameterType.IsEnum) {
        "<command:parameterValueGroup>$([Enum]::GetNames($Parameter.ParameterType) | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" })</command:parameterValueGroup>"
    }
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    "<dev:type><maml:name>$type</maml:name></dev:type><dev:defaultValue>$($default -replace '^$', 'None')</dev:defaultValue></command:parameter>"
}

function Format-Type([string] $Element, [string] $Markdown) {
    foreach ($type in (Split-Section $Markdown -Level 3).GetEnumerator() | Where-Object Key) {
        "<command:$Element><dev:type><maml:name>$($type.Key)</maml:name></dev:type><maml:description>$(Format-Paragraph $type.Value)</maml:description></command:$Element>"
    }
}

function Format-Command([Management.Automation.CmdletInfo] $Command) {
    $page = Read-Page $Command.Name

    # A parameter that several cmdlets share is described once, on the page of the main one.
    $own, $shared = $page, (Read-Page Measure-StreamCoverage) | ForEach-Object { Split-Section $_.Parameters -Level 3 }
    $described = [ordered]@{}
    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraph ($page[''] -replace '^# .*'))</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $page.Description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)) {
            $words = $own["-$($parameter.Name)"] ?? $shared["-$($parameter.Name)"] ?? $(throw "docs/help/$($Command.Name).md does not describe -$($parameter.Name).")
            ($described[$parameter.Name] = Format-Parameter $Command $parameter $words)
        }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($described.Values | ForEach-Object { $_ })</command:parameters>"
    "<command:inputTypes>$(Format-Type inputType $page.Inputs)</command:inputTypes><command:returnValues>$(Format-Type returnValue $page.Outputs)</command:returnValues>"
    '<command:examples>'
    $number = 0
    foreach ($example in (Split-Section $page.Examples -Level 3).GetEnumerator() | Where-Object Key) {
        "<command:example><maml:title>--- Example $((++$number)): $(Format-Xml $example.Key) ---</maml:title><dev:code>$(Format-Xml (Get-CodeBlock $example.Value).Code)</dev:code>"
        "<dev:remarks><maml:para/>$(Format-Paragraph ($example.Value -replace '(?s)```.*```'))</dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_CvmCoverage</maml:linkText><maml:uri/></maml:navigationLink></command:relatedLinks></command:command>'
}

function Format-Topic([string] $Name) {
    'TOPIC', "    $Name", ''
    foreach ($section in (Read-Page $Name).GetEnumerator()) {
        $section.Key.ToUpperInvariant() -replace '^$', 'SHORT DESCRIPTION'
        foreach ($part in $section.Value -replace '^# .*' -split '(?s)(```.*?```)') {
            if ($part.StartsWith('```')) { ((Get-CodeBlock $part).Code -split "`n" -replace '^', '      ') + '' }
            else { ConvertTo-PlainText $part | ForEach-Object { [regex]::Matches($_, '\S.{0,73}(?=\s|$)').Value -replace '^', '    '; '' } }
        }
    }
}

$schema = 'http://schemas.microsoft.com/maml'
$maml = [xml]@"
<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>
$($module.ExportedCmdlets.Values | ForEach-Object { Format-Command $_ })
</helpItems>
"@
$null = [IO.Directory]::CreateDirectory((Split-Path "$RepositoryRoot/$HelpFile"))
$maml.Save("$RepositoryRoot/$HelpFile")
[IO.File]::WriteAllLines("$RepositoryRoot/$TopicFile", [string[]](Format-Topic about_CvmCoverage), [Text.Encoding]::UTF8)
