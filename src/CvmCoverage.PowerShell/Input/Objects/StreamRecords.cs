namespace CvmCoverage.Input;

/// <summary>Makes entries of what PowerShell's other streams carry, as *>&amp;1 pipes it.</summary>
internal sealed class StreamRecords
{
    private const int DeepestCause = 32;

    private readonly TextBuffer _text = new();
    private readonly TextBuffer _value = new();

    public static bool IsOne(object? plain) => plain is ErrorRecord or InformationalRecord or InformationRecord;

    public static long TimeOf(object record) =>
        record is InformationRecord information ? information.TimeGenerated.ToUniversalTime().Ticks : Instant.None;

    public void Describe(Entry entry, object record)
    {
        _text.Clear().Append(record.ToString()?.TrimStart() ?? "");
        if (record is ErrorRecord error)
        {
            DescribeError(entry, error);
            return;
        }

        // Write-Host is how many scripts write their own levels.
        entry.Load(_text.Range, fields: null, isEvent: false);
        Level own = record switch
        {
            WarningRecord => Level.Warning,
            DebugRecord => Level.Debug,
            VerboseRecord => Level.Trace,
            _ => Level.Information,
        };
        if (entry.Level == Level.None || (own == Level.Warning && entry.Level < own))
        {
            entry.Level = own;
        }
    }

    private static Exception RootOf(Exception error)
    {
        for (int depth = 0; depth < DeepestCause && error.InnerException is { } inner; depth++)
        {
            error = inner;
        }

        return error;
    }

    private void DescribeError(Entry entry, ErrorRecord error)
    {
        _text.Length = AsciiText.EndOfLine(_text.Text, 0);
        _text.Append("\n" + error.ScriptStackTrace);
        entry.Load(_text.Range, new Heading { Level = Level.Error });
        if (error.Exception is not null && RootOf(error.Exception) is var root)
        {
            _value.Clear().Append(root.GetType().ToString());
            entry.Trace.SetException(_value.Text);
            _value.Clear().Append(root.Message.Trim());
            entry.Trace.SetMessage(_value.Text);
        }
    }
}
