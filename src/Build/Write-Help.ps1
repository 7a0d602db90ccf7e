# Turns the Markdown in docs/help into the files that Get-Help reads. The words come from the pages; types, positions
# and defaults come from the built cmdlets, so they cannot go stale. It needs a fresh PowerShell.
using namespace System.Management.Automation

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/Markdown.ps1"
$module = Import-Module "$RepositoryRoot/CvmCoverage.psd1" -PassThru

function Format-Xml([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraph([string] $Markdown) {
    -join (ConvertTo-PlainText $Markdown | ForEach-Object { "<maml:para>$(Format-Xml $_)</maml:para>" })
}

function Format-Description([string] $Markdown) { "<maml:description>$(Format-Paragraph $Markdown)</maml:description>" }

function Format-TypeName([string] $Name) { "<dev:type><maml:name>$Name</maml:name></dev:type>" }

function Read-Page([string] $Name) {
    Split-Section ([IO.File]::ReadAllText("$RepositoryRoot/docs/help/$Name.md")) -Level 2
}

function Get-Subsection([string] $Markdown) { (Split-Section $Markdown -Level 3).GetEnumerator() | Where-Object Key }

function Format-Attribute([CommandParameterInfo] $Parameter) {
    $pipeline = if ($Parameter.ValueFromPipeline) { 'True (ByValue)' }
    elseif ($Parameter.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' }
    else { 'False' }

    "required='$($Parameter.IsMandatory ? 'true' : 'false')'"
    "globbing='$($Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }) ? 'true' : 'false')'"
    "pipelineInput='$pipeline'"
    "position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')'"
    "aliases='$($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')'"
}

function Format-Parameter([CmdletInfo] $Command, [CommandParameterInfo] $Parameter, [string] $Markdown) {
    $name = $Parameter.Name
    $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    $default = "$([Activator]::CreateInstance($Command.ImplementingType).$name)".Trim("`0")
    "<command:parameter $(Format-Attribute $Parameter)><maml:name>$name</maml:name>"
    Format-Description $Markdown
    if ($Parameter.ParameterType.IsEnum) {
        '<command:parameterValueGroup>'
        foreach ($value in [Enum]::GetNames($Parameter.ParameterType)) {
            "<command:parameterValue required='false'>$value</command:parameterValue>"
        }
        '</command:parameterValueGroup>'
    }
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    Format-TypeName $type
    "<dev:defaultValue>$($default -replace '^$', 'None')</dev:defaultValue></command:parameter>"
}

function Format-Syntax([CmdletInfo] $Command, [string] $Markdown) {
    # A parameter that several cmdlets share is described once, on the page of the main one.
    $own = Split-Section $Markdown -Level 3
    $shared = Split-Section (Read-Page Measure-StreamCoverage).Parameters -Level 3
    $described = [ordered]@{}
    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        foreach ($parameter in $set.Parameters | Where-Object Name -NotIn ([Cmdlet]::CommonParameters)) {
            $title = "-$($parameter.Name)"
            $words = $own[$title] ?? $shared[$title] ?? $(throw "docs/help/$Command.md does not describe $title.")
            ($described[$title] = Format-Parameter $Command $parameter $words)
        }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($described.Values | ForEach-Object { $_ })</command:parameters>"
}

function Format-Type([string] $Element, [string] $Markdown) {
    "<command:${Element}s>"
    foreach ($type in Get-Subsection $Markdown) {
        "<command:$Element>$(Format-TypeName $type.Key)$(Format-Description $type.Value)</command:$Element>"
    }
    "</command:${Element}s>"
}

function Format-Example([string] $Markdown) {
    $number = 0
    foreach ($example in Get-Subsection $Markdown) {
        $remarks = Format-Paragraph ($example.Value -replace '(?s)```.*```')
        "<command:example><maml:title>--- Example $((++$number)): $(Format-Xml $example.Key) ---</maml:title>"
        "<dev:code>$(Format-Xml (Get-CodeBlock $example.Value).Code)</dev:code>"
        "<dev:remarks><maml:para/>$remarks</dev:remarks></command:example>"
    }
}

function Format-Command([CmdletInfo] $Command) {
    $page = Read-Page $Command.Name
    "<command:command><command:details><command:name>$($Command.Name)</command:name>"
    "<command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    Format-Description ($page[''] -replace '^# .*')
    '</command:details>'
    Format-Description $page.Description
    Format-Syntax $Command $page.Parameters
    Format-Type inputType $page.Inputs
    Format-Type returnValue $page.Outputs
    "<command:examples>$(Format-Example $page.Examples)</command:examples>"
    '<command:relatedLinks><maml:navigationLink><maml:linkText>about_CvmCoverage</maml:linkText><maml:uri/>'
    '</maml:navigationLink></command:relatedLinks></command:command>'
}

function Format-Prose([string] $Markdown) {
    foreach ($paragraph in ConvertTo-PlainText $Markdown) {
        [regex]::Matches($paragraph, '\S.{0,73}(?=\s|$)').Value -replace '^', '    '
        ''
    }
}

function Format-Topic([string] $Name) {
    'TOPIC', "    $Name", ''
    foreach ($section in (Read-Page $Name).GetEnumerator()) {
        $section.Key.ToUpperInvariant() -replace '^$', 'SHORT DESCRIPTION'
        foreach ($part in $section.Value -replace '^# .*' -split '(?s)(```.*?```)') {
            if ($part.StartsWith('```')) { ((Get-CodeBlock $part).Code -split "`n" -replace '^', '      ') + '' }
            else { Format-Prose $part }
        }
    }
}

$schema = 'http://schemas.microsoft.com/maml'
$maml = [xml]@"
<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10'
    xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>
$($module.ExportedCmdlets.Values | ForEach-Object { Format-Command $_ })
</helpItems>
"@
$null = [IO.Directory]::CreateDirectory((Split-Path "$RepositoryRoot/$HelpFile"))
$maml.Save("$RepositoryRoot/$HelpFile")
$topic = [string[]](Format-Topic about_CvmCoverage)
[IO.File]::WriteAllLines("$RepositoryRoot/$TopicFile", $topic, [Text.Encoding]::UTF8)
