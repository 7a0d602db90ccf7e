using System.Runtime.CompilerServices;

namespace CvmCoverage.Formats;

/// <summary>
/// Rows whose fields are known by their position. A row of the wrong width is read as Import-Csv would.
/// </summary>
internal abstract class TableReader : RecordReader, IFields
{
    private (Columns? Columns, FieldRoles Roles) _roles;

    protected TableReader(PropertyLedger wanted, Origin origin)
        : base(wanted, origin) => Fields = this;

    public IEnumerable<string> Names => Columns?.Names ?? [];

    public Scale LevelScale => Roles.Scale;

    protected Columns? Columns { get; set; }

    private FieldRoles Roles
    {
        get
        {
            if (_roles.Columns != Columns)
            {
                _roles = (Columns, FieldRoles.Among(Columns!.Names, Origin.Rules));
            }

            return _roles.Roles;
        }
    }

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldName name, bool nested) => TryAppend(target, Columns!.IndexOf(name));

    [MethodImpl(Hot.Path)]
    public bool TryAppend(TextBuffer target, FieldRole role)
    {
        if (role != FieldRole.Traces)
        {
            return TryAppend(target, Roles[role]);
        }

        int first = target.Length;
        int count = AsciiText.EndOfLine(CurrentText, 0) < CurrentText.Length ? Columns!.Names.Length : 0;
        for (int index = 0; index < count; index++)
        {
            int start = target.Length;
            target.Append((byte)'\n');
            AppendCell(target, index);
            if (AsciiText.EndOfLine(target.Text, start + 1) >= target.Length)
            {
                target.Length = start;
            }
        }

        return target.Length > first;
    }

    object IFields.ToObject() => Columns!.Pair(Cells());

    /// <summary>Appends nothing if the row is too short to have the cell.</summary>
    protected abstract void AppendCell(TextBuffer target, int index);

    protected abstract string?[] Cells();

    [MethodImpl(Hot.Inline)]
    protected bool Accept(FieldSplitter fields, ReadOnlySpan<byte> row) =>
        fields.Count == Columns!.Names.Length || AcceptOtherWidth(fields, Columns, row);

    [MethodImpl(Hot.Inline)]
    private bool TryAppend(TextBuffer target, int index)
    {
        if (index >= 0)
        {
            AppendCell(target, index);
        }

        return index >= 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AcceptOtherWidth(FieldSplitter fields, Columns columns, ReadOnlySpan<byte> row)
    {
        if (fields.Count > FieldSplitter.FieldLimit)
        {
            return Reject($"it has more than {Printable.Number(FieldSplitter.FieldLimit)} fields");
        }

        if (!columns.Fit(fields, row))
        {
            Note(Finding.Ragged, Findings.Has(Finding.Ragged) ? "" : columns.Misfit(fields));
        }

        return true;
    }
}
