# Plays one run of an application, whose log has customers' names, traces, requests and PowerShell's errors.
function Invoke-Shop([int] $Seed, [string] $Fault) {
    $random = [Random]::new($Seed)
    $names = 'ann', 'bob', 'fred', 'ming', 'mary ann', 'olu', 'zoe' | ForEach-Object { $_; "$_$([char](97 + $Seed))" }
    $declines = if ($Fault -eq 'Surge') { 40 } else { 4 }
    foreach ($order in 1..600) {
        $now = '2026-03-02 {0:00}:{1:00}:00' -f (8 + [math]::Floor($order / 60)), ($order % 60)
        "$now INFO Order $order was placed by customer $($names[$random.Next($names.Count)])"
        "10.0.0.$($random.Next(250)) - - [02/Mar/2026:08:00:00 +0000] `"GET /api/orders/$order HTTP/1.1`" $(if ($order % 90) { 200 } else { 500 }) 15"
        if ($random.Next(3) -eq 0) { "$now INFO Stock was counted in $($random.Next(900)) ms" }
        if ($random.Next(100) -lt $declines) { "$now ERROR Payment declined for customer $($names[$random.Next($names.Count)])" }
        if ($order % 70 -eq 0) { "$now ERROR Order $order failed", "System.IO.IOException: Disk $($random.Next(4)) is busy", '   at Shop.Store.Save() in Store.cs:line 9' }
        if ($order % 80 -eq 0) { "$now ERROR relation `"carts`" does not exist" }
        if ($order % 200 -eq 0) { 'Invoke-RestMethod: /shop/sync.ps1:8', 'Line |', '   8 |  Invoke-RestMethod $rates', '     |  ~~~~~', '     | The operation has timed out.' }
        if ($order -ne 300) { continue }
        switch ($Fault) {
            NewError { "$now ERROR Ledger is out of balance" }
            NewMessage { "$now ERROR Order $order failed", 'System.IO.IOException: Order is already paid', '   at Shop.Store.Save() in Store.cs:line 9' }
            MissingTable { "$now ERROR relation `"payments`" does not exist" }
            Uncaught { "$now INFO Stock was counted in 5 ms", "Get-Item: Cannot find path '/shop/rates.csv' because it does not exist." }
            NewRoute { '10.0.0.1 - - [02/Mar/2026:08:00:00 +0000] "GET /api/refunds/7 HTTP/1.1" 500 15' }
        }
    }
}
