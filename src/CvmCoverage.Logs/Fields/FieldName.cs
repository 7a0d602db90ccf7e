using System.Text;

namespace CvmCoverage.Fields;

internal enum EntryProperty : byte
{
    None,
    Time,
    Level,
    Message,
    Exception,
    Place,
    Text,
}

/// <summary>The properties of an entry over which a record's own field of the same name wins.</summary>
internal enum DerivedProperty : byte
{
    None,
    ExceptionMessage,
    Kind,
    Client,
    Method,
    Url,
    Route,
    Status,
}

/// <summary>The properties that Get-Content gives a line.</summary>
internal enum FileProperty : byte
{
    None,
    PSPath,
    PSParentPath,
    PSChildName,
}

/// <summary>A name that the user gave, in any parameter, with all that it can mean.</summary>
internal sealed class FieldName
{
    /// <param name="all">One command's names, which this one joins with its holders.</param>
    public FieldName(string text, List<FieldName> all, bool isHolder = false)
    {
        Text = text;
        Utf8 = Encoding.UTF8.GetBytes(text);
        Slot = all.Count;
        IsHolder = isHolder;
        OfEntry = Named<EntryProperty>(text);
        Derived = Named<DerivedProperty>(text);
        IsRoute = text.EndsWith(".Route", StringComparison.OrdinalIgnoreCase);
        OfFile = Named<FileProperty>(text);
        all.Add(this);

        List<FieldName> holders = [];
        for (int dot = 1; !isHolder && dot < text.Length - 1; dot++)
        {
            if (text[dot] == '.')
            {
                holders.Add(new FieldName(text.Substring(0, dot), all, isHolder: true));
            }
        }

        Holders = [.. holders];
    }

    public string Text { get; }

    public byte[] Utf8 { get; }

    /// <summary>Its number among the command's names, under which a reader may keep what it has found out.</summary>
    public int Slot { get; }

    /// <summary>What it means in an event's XML, once a reader of events has looked.</summary>
    public object? OfEvent { get; set; }

    public EntryProperty OfEntry { get; }

    public DerivedProperty Derived { get; }

    /// <summary>It may ask for the route of the URL in its last holder, as cs-uri-stem.Route does.</summary>
    public bool IsRoute { get; }

    public FileProperty OfFile { get; }

    /// <summary>Each start of a dotted name: the fields whose text may be JSON that has the rest of it.</summary>
    public FieldName[] Holders { get; }

    /// <summary>Only text will do for its value.</summary>
    public bool IsHolder { get; }

    private static T Named<T>(string text)
        where T : struct =>
            text.All(char.IsLetter) && Enum.TryParse(text, ignoreCase: true, out T named) ? named : default;
}
