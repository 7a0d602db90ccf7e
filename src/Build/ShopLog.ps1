# The made-up web shop's logs that the demo and the examples in the docs read. Dot-source it.

$ShopMessages = @(
    'INFO  GET /api/products/{1} returned 200 in {2} ms for user={0}'
    'INFO  Cart {3} updated by user={0}, now {2} items'
    'INFO  Signed in user={0} from 10.0.{2}.17'
    'INFO  Order {1} placed by user={0} for {2}.99 EUR'
    'DEBUG Cache refreshed with {1} entries'
    'WARN  Slow query on db{2}.shop.example took {1} ms'
    'WARN  Wrong password for user={0} from 10.0.{2}.80'
    'ERROR Payment {3} declined for user={0}'
    foreach ($job in 'Invoice', 'Stock', 'Search', 'Mail', 'Refund', 'Backup') {
        "INFO  $job job {1} finished"
        "WARN  $job job {1} is retrying"
        "ERROR $job job {1} timed out"
        "ERROR $job queue is full"
    }
)

$ShopTrace = @'

System.Collections.Generic.KeyNotFoundException: The given key '{2}' was not present in the dictionary.
   at System.Collections.Generic.Dictionary`2.get_Item(TKey key)
   at Shop.Prices.Find(Int32 item) in Prices.cs:line 31
   at Shop.Orders.Place(Cart cart) in Orders.cs:line 88
'@

# With -BadDeployment, the last tenth of the log has three new kinds of message, and a flood of a known one.
function New-ShopLog([string] $Path, [int] $Lines, [datetime] $Day = '2026-03-02', [switch] $BadDeployment) {
    $random = [Random]::new($Day.DayOfYear)
    $time = $Day
    $text = foreach ($line in 1..$Lines) {
        # A few users and messages make most of the lines, and a long tail makes the rest.
        $user = 'u' + [int][Math]::Pow(5000, [Math]::Pow($random.NextDouble(), 1.5))
        $rank = [Math]::Pow($ShopMessages.Count + 1, [Math]::Pow($random.NextDouble(), 3))
        $message = $ShopMessages[[Math]::Floor($rank) - 1]
        if ($BadDeployment -and $line -gt 0.9 * $Lines) {
            if ($line % 2) {
                if ($message -like '*Cart*') { $message = 'ERROR Payment {3} declined for user={0}' }
                if ($message -like '*Order*') { $message = 'ERROR Order {1} failed: no price' + $ShopTrace }
                if ($message -like '*Cache*') { $message = 'WARN  Cache is cold after {2} tries' }
            }
            if ($line -eq $Lines - 7) { $message = 'FATAL Out of memory in worker {2}' }
        }

        $time = $time.AddMilliseconds($random.Next(3000))
        $message = $message -f $user, $random.Next(9999), $random.Next(250), $random.Next().ToString('x8')
        '{0:yyyy-MM-dd HH\:mm\:ss} {1}' -f $time, $message
    }
    Set-Content -LiteralPath $Path $text
}

# Last week's logs in old/, today's in app.log, and the users of today's requests in log.
function New-ShopFolder([string] $Folder) {
    $null = [IO.Directory]::CreateDirectory("$Folder/old")
    foreach ($day in 2..8) { New-ShopLog "$Folder/old/app-2026030$day.log" -Lines 3000 -Day "2026-03-0$day" }
    New-ShopLog "$Folder/app.log" -Lines 50000 -Day 2026-03-09 -BadDeployment
    $users = [regex]::Matches([IO.File]::ReadAllText("$Folder/app.log"), '(?<=user=)\w+').Value
    Set-Content -LiteralPath "$Folder/log" $users
}
