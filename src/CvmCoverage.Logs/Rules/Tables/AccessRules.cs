namespace CvmCoverage.Rules;

/// <summary>
/// The lines in which web servers and proxies note each request. A row of a W3C log goes by its fields.
/// </summary>
internal static class AccessRules
{
    private const string Request = "\"{Method:word} {Url:word} HTTP/{word}\"";
    private const string Common = "{Client:word} {word} {word} [{text}] " + Request + " {Status:digits}";
    private const string Client = "Client=10.0.0.1";
    private const string Answer = "Error: GET /orders/<*> 500";

    /// <summary>Each has "HTTP/" in it.</summary>
    public static readonly Rule<bool>[] Lines =
    [
        new(2, true, [Common],
            """10.0.0.1 - - [02/Mar/2026:08:00:00 +0000] "GET /orders/7?a=b HTTP/1.1" 500 15""", Client)
            { Log = "Apache's and nginx's access logs" },
        new(2, true, ["{word} " + Common],
            """shop:80 10.0.0.1 - - [02/Mar/2026:08:00:00 +0000] "GET /orders/7 HTTP/1.1" 500""", Client),
        new(2, true, ["{Client:word}:{digits} [{word}] {word} {word} {word} {Status:digits} {text}" + Request],
            """10.0.0.1:5 [02/Mar/2026:08:00:00.104] in api/web 0/0/1/2/3 500 15 - 4/4 "GET /orders/7 HTTP/1.1" """,
            Answer) { Log = "HAProxy" },
        new(2, true, ["{text}" + Request + " {Status:digits}"],
            """[08:00:00] "GET /orders/7 HTTP/1.1" 500 15""", Answer),
        new(2, true, ["{word} {word} {Client:word} {digits} {word} {digits} HTTP/{word} {Method:word} {Url:word} {- "
                + "|}{Status:digits} "],
            "2026-03-02 08:00:04 10.0.0.1 41877 10.0.0.5 80 HTTP/1.1 GET /orders/7 500 2 AppOffline a", Answer)
            { Log = "HTTPERR" },
    ];
}
