using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>What a field is to an entry, whatever its name.</summary>
internal enum FieldRole : byte
{
    None,
    Time,

    /// <summary>The date of a record whose time is only a time of day.</summary>
    Date,
    Level,
    Message,

    /// <summary>The name of an exception's type, or a text that starts with one.</summary>
    Exception,

    /// <summary>A field that only Windows events have.</summary>
    Provider,

    /// <summary>A field that shows a level of one digit to be on Nextcloud's scale.</summary>
    NextcloudRequest,

    /// <summary>Serilog's time. It leaves the level out where that is Information.</summary>
    SerilogTime,

    /// <summary>Serilog's level. Beside its time, a field named Level is the user's own.</summary>
    SerilogLevel,

    /// <summary>A level that is a number, on the scale that <see cref="FieldRules.Scales"/> gives its name.</summary>
    LevelNumber,

    /// <summary>An array with a line of a stack trace in each element.</summary>
    TraceLines,
    ExceptionMessage,
    Method,
    Url,
    Status,
    Client,

    /// <summary>Every value of several lines, each after a line feed.</summary>
    Traces,
}

/// <summary>An object inside a record, whose fields may have roles too.</summary>
internal enum Container : byte
{
    None,
    Fields,

    /// <summary>It describes an error.</summary>
    Error,
}

/// <summary>The names that JSON, logfmt and tables give to the parts of an entry.</summary>
internal static class FieldRules
{
    private const string Timed = """{"msg":"Open","{0}":"2026-03-02T08:04:05Z"}""";
    private const string Levelled = """{"msg":"Low","{0}":"warn"}""";
    private const string Said = """{"level":"warn","{0}":"Low"}""";
    private const string Thrown = """{"level":"warn","msg":"Low","{0}":"KeyError"}""";
    private const string AtTime = "@2026-03-02 08:04:05 Open";
    private const string Unwrapped = "{\"a\":\"b\"}\n{\"a\":\"c\"}";
    private const string Low = "Warning: Low";

    /// <summary>Of several with one role in a record, the one that is named first here is taken.</summary>
    public static readonly Rule<FieldRole>[] Roles =
    [
        new(2, FieldRole.SerilogLevel, ["@l"], """{"@t":"08:04:05","@m":"Low","{0}":"warn","Level":"Gold"}""", Low),
        new(2, FieldRole.Level, Words("error_severity log.severity"), Levelled, Low) { Log = "PostgreSQL's JSON" },
        new(1, FieldRole.SerilogTime, ["@t"], Timed, "@2026-03-02 08:04:05 Information: Open")
            { Log = "Serilog's JSON" },
        new(1, FieldRole.Time, Words("timecreated @timestamp timestamp time ts datetime date~and~time"), Timed, AtTime),
        new(1, FieldRole.Time, Words("date-time date_time eventtime event_time timegenerated"), Timed, AtTime),
        new(1, FieldRole.Time, Words("timewritten createddatetime activitydatetime creationtime"), Timed, AtTime),
        new(1, FieldRole.Time, Words("creationdate asctime time_local time_iso8601 logtime log_time"), Timed, AtTime),
        new(1, FieldRole.Time, Words("utctime __realtime_timestamp timemillis instant created_at"), Timed, AtTime),
        new(1, FieldRole.Time, Words("createdat created starttime start_time start _time t"), Timed, AtTime),
        new(1, FieldRole.Date, ["date"], Timed, AtTime),
        new(1, FieldRole.Level, Words("leveldisplayname levelname level_name level lvl severity_text"), Levelled, Low),
        new(1, FieldRole.Level, Words("severitytext severity loglevel log.level log_level @l @level"), Levelled, Low),
        new(1, FieldRole.Level, Words("entrytype priority s"), Levelled, Low) { Log = "MongoDB" },
        new(1, FieldRole.Message, Words("@mt messagetemplate {originalformat} message msg @m @message"), Said, Low),
        new(1, FieldRole.Message, Words("renderedmessage short_message log textpayload body event"), Said, Low),
        new(1, FieldRole.Message, Words("eventname operationname operation description text"), Said, Low),
        new(1, FieldRole.Exception, Words("error.type exception.type exceptiontype"), Thrown, Low + " (KeyError)"),
        new(1, FieldRole.Exception, Words("exception_type exc_type exception @x"), Thrown, Low + " (KeyError)"),
        new(1, FieldRole.Provider, ["providername"], """{"level":3,"msg":"Low","{0}":"Till"}""", Low),
        new(2, FieldRole.NextcloudRequest, ["reqid"], """{"level":2,"msg":"Low","{0}":"a"}""", Low),
        new(2, FieldRole.Time, Words("timeunixnano observedtimeunixnano"), Timed, AtTime),
        new(2, FieldRole.Message, ["stringvalue"], Said, Low),
        new(2, FieldRole.TraceLines, Words("stacktrace stack_trace stack"),
            """{"level":"warn","msg":"Low","{0}":["a.RowError","at a.B.c(B:1)"]}""", Low + " (a.RowError in a.B.c)")
            { Log = "Elasticsearch" },
        new(2, FieldRole.ExceptionMessage, Words("error.message exception.message exception_message"),
            """{"level":"warn","msg":"Low","exc_type":"KeyError","{0}":"No key"}""", Low + " (KeyError): No key"),
        new(2, FieldRole.Method, Words("cs-method request_method method"), """{"{0}":"GET","status":404}""", "GET 404")
            { Log = "IIS, and access logs in JSON" },
        new(2, FieldRole.Status, Words("sc-status status status_code"), """{"method":"GET","{0}":404}""", "GET 404"),
        new(2, FieldRole.Url, Words("cs-uri-stem cs-uri request_uri uri url path"),
            """{"method":"GET","status":500,"{0}":"/a"}""", "Error: GET /a 500"),
        new(2, FieldRole.Client, Words("c-ip remote_addr client_ip"),
            """{"method":"GET","status":404,"{0}":"a"}""", "Client=a"),
    ];

    /// <summary>
    /// The scale of a level that is a number. Of several such fields, the one named first here is taken.
    /// </summary>
    public static readonly Rule<Scale?>[] Scales =
    [
        new(2, Scale.Python, ["levelno"], """{"{0}":30,"msg":"Low"}""", Low),
        new(2, Scale.OpenTelemetry, Words("severitynumber severity_number"), """{"{0}":13,"msg":"Low"}""", Low),
        new(2, Scale.Usual, ["level"],
            """{"LevelDisplayName":"Uyarı","{0}":3,"ProviderName":"a","msg":"Low"}""", Low),
        new(2, Scale.Microsoft, ["loglevel"], """{"{0}":3,"msg":"Low"}""", Low),
        new(2, Scale.Severity, ["severity"], """{"{0}":400,"msg":"Low"}""", Low),
    ];

    public static readonly Rule<Container>[] Containers =
    [
        new(1, Container.Error, Words("err error exception thrown"),
            """{"level":"warn","msg":"Low","{0}":{"type":"KeyError"}}""", Low + " (KeyError)"),
        new(1, Container.Fields, Words("_source log state fields context properties jsonpayload"),
            """{"msg":"Low","{0}":{"level":"warn"}}""", Low),
        new(2, Container.Fields, ["body"], """{"level":"warn","{0}":{"stringValue":"Low"}}""", Low),
    ];

    /// <summary>In an object that describes an error, the name of its type.</summary>
    public static readonly Rule<bool>[] TypeNames =
    [
        new(1, true, Words("type name class classname kind"),
            """{"level":"warn","msg":"Low","err":{"{0}":"KeyError"}}""", Low + " (KeyError)"),
    ];

    /// <summary>The arrays in which cloud services wrap their records.</summary>
    public static readonly Rule<bool>[] Wrappers =
    [
        new(1, true, Words("records value"), """{"{0}":[{"a":"b"},{"a":"c"}]}""", Unwrapped)
            { Log = "CloudTrail, Azure and Microsoft Graph" },
        new(1, true, ["hits.hits"], """{"hits":{"hits":[{"a":"b"},{"a":"c"}]}}""", Unwrapped),
    ];
}
