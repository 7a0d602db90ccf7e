# The made-up web shop's log that the demo and the examples in the docs read. Dot-source it.

function New-ShopLog([string] $Path, [int] $Lines) {
    $messages = @(
        'INFO  GET /api/products/{1} returned 200 in {2} ms for user={0}'
        'INFO  Cart {3} updated by user={0}, now {2} items'
        'INFO  Signed in user={0} from 10.0.{2}.17'
        'INFO  Order {1} placed by user={0} for {2}.99 EUR'
        'DEBUG Cache refreshed with {1} entries'
        'WARN  Slow query on db{2}.shop.example took {1} ms'
        'WARN  Wrong password for user={0} from 10.0.{2}.80'
        'ERROR Payment {3} declined for user={0}'
        foreach ($job in 'Invoice', 'Stock', 'Search', 'Mail', 'Refund', 'Backup') {
            foreach ($outcome in 'INFO  {0} job {{1}} finished', 'WARN  {0} job {{1}} is retrying', 'ERROR {0} job {{1}} timed out', 'ERROR {0} queue is full') {
                $outcome -f $job
            }
        }
    )

    # A few users and messages make most of the lines, and a long tail makes the rest.
    $random = [Random]::new(1)
    $time = [datetime]'2026-03-02'
    $text = foreach ($line in 1..$Lines) {
        $time = $time.AddMilliseconds($random.Next(3000))
        $user = 'u' + [int][Math]::Pow(5000, [Math]::Pow($random.NextDouble(), 1.5))
        $message = $messages[[Math]::Floor([Math]::Pow($messages.Count + 1, [Math]::Pow($random.NextDouble(), 3))) - 1]
        '{0:yyyy-MM-dd HH\:mm\:ss.fff} {1}' -f $time, ($message -f $user, $random.Next(9999), $random.Next(250), $random.Next().ToString('x8'))
    }
    Set-Content -LiteralPath $Path $text
}
