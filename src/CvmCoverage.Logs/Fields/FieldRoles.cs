using System.Runtime.CompilerServices;
using System.Text;

namespace CvmCoverage.Fields;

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

    /// <summary>Serilog's time. It leaves the level out where that is Information.</summary>
    SerilogTime,

    /// <summary>Every value of several lines, each after a line feed.</summary>
    Traces,
}

/// <summary>Finds which of one record's fields has each role. A reader knows a field by some number.</summary>
internal sealed class FieldRoles
{
    public const int Absent = -1;

    private const int RankOfNested = 100;

    // Of several in one record, the one that is named first here is taken.
    private static readonly WordTable<(FieldRole Role, int Rank)> Keys = Ranked(
        (FieldRole.SerilogTime, "@t"),
        (FieldRole.Time, "timecreated @timestamp timestamp time ts datetime date~and~time date-time date_time "
            + "eventtime "
            + "event_time timegenerated timewritten createddatetime activitydatetime creationtime creationdate asctime "
            + "time_local time_iso8601 logtime log_time utctime __realtime_timestamp timemillis instant created_at "
            + "createdat created starttime start_time start _time t"),
        (FieldRole.Date, "date"),
        (FieldRole.Level, "leveldisplayname levelname level_name level lvl severity_text severitytext severity "
            + "loglevel "
            + "log.level log_level @l @level entrytype priority s"),
        (FieldRole.Message, "@mt messagetemplate {originalformat} message msg @m @message renderedmessage "
            + "short_message "
            + "log textpayload body event eventname operationname operation description text"),
        (FieldRole.Exception, "error.type exception.type exceptiontype exception_type exc_type exception @x"),
        (FieldRole.Provider, "providername"));

    private static readonly WordTable<bool> Errors = new((true, "err error exception thrown"));

    private static readonly WordTable<bool> TypeKeys = new((true, "type name class classname kind"));

    private static readonly WordTable<bool> Containers =
        new((true, "_source log state fields context properties jsonpayload"));

    private readonly (int Field, int Rank)[] _found = new (int, int)[(int)FieldRole.Traces];

    public FieldRoles() => Clear();

    public int this[FieldRole role]
    {
        [MethodImpl(Hot.Inline)]
        get => role == FieldRole.Time && _found[(int)FieldRole.SerilogTime].Field is var time and not Absent
            ? time
            : _found[(int)role].Field;
    }

    /// <summary>An object of this name may have fields with roles.</summary>
    public static bool IsContainer(ReadOnlySpan<byte> name, out bool isError) =>
        (isError = Errors[name]) || Containers[name];

    public static FieldRole Of(ReadOnlySpan<byte> name) => Keys[name].Role;

    public static FieldRoles Among(IEnumerable<string> names)
    {
        var roles = new FieldRoles();
        int field = 0;
        foreach (string name in names)
        {
            roles.Offer(Encoding.UTF8.GetBytes(name.Trim()), field++);
        }

        return roles;
    }

    [MethodImpl(Hot.Inline)]
    public void Clear()
    {
        for (int role = 0; role < _found.Length; role++)
        {
            _found[role] = (Absent, int.MaxValue);
        }
    }

    /// <param name="depth">How many objects lie around the field. A message's own template wins from any depth.</param>
    /// <param name="isInError">The field lies in an object that describes an error.</param>
    [MethodImpl(Hot.Path)]
    public void Offer(ReadOnlySpan<byte> name, int field, int depth = 0, bool isInError = false)
    {
        (FieldRole role, int rank) = isInError && TypeKeys[name] ? (FieldRole.Exception, 0) : Keys[name];
        rank += name.At(0) == '{' ? 0 : depth * RankOfNested;
        if (role != FieldRole.None && rank < _found[(int)role].Rank)
        {
            _found[(int)role] = (field, rank);
        }
    }

    private static WordTable<(FieldRole, int)> Ranked(params (FieldRole Role, string Words)[] roles)
    {
        List<((FieldRole, int), string)> rows = [];
        foreach ((FieldRole role, string words) in roles)
        {
            foreach (string word in words.Split(' '))
            {
                rows.Add(((role, rows.Count), word));
            }
        }

        return new([.. rows]);
    }
}
