# The little of Markdown that the help and the tests of the docs need. Dot-source it.

# The text under each heading of this level, by title. What comes before the first has the title ''.
function Split-Section([string] $Markdown, [int] $Level) {
    $parts = @('') + ("`n$Markdown" -split "\n#{$Level} (.+)")
    $sections = [ordered]@{}
    for ($at = 0; $at -lt $parts.Count; $at += 2) { $sections[$parts[$at].Trim()] = $parts[$at + 1].Trim() }
    $sections
}

# Each block of PowerShell, with the output that the page shows straight after it, if it does.
function Get-CodeBlock([string] $Markdown) {
    foreach ($block in [regex]::Matches($Markdown, '(?s)```powershell\n(.*?)\n```(?:\s*```text\n(.*?)\n```)?')) {
        [pscustomobject]@{ Code = $block.Groups[1].Value; Output = $block.Groups[2].Value }
    }
}

# One line for each paragraph or list item, without the marks of code and links.
function ConvertTo-PlainText([string] $Markdown) {
    $paragraphs = $Markdown -split '\n\n|\n(?=- )' -replace '\s+', ' '
    ($paragraphs -replace '\[([^]]+)\]\([^)]+\)', '$1' -replace '`|\*\*').Trim() | Where-Object { $_ }
}
