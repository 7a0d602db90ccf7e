namespace CvmCoverage.Fields;

/// <summary>The named values of the current record. Each method appends nothing where it returns false.</summary>
internal interface IFields
{
    IEnumerable<string> Names { get; }

    /// <summary>That of the field that has just been found to be its <see cref="FieldRole.LevelNumber"/>.</summary>
    Scale LevelScale { get; }

    /// <param name="nested">The value is one of several, so a list is bracketed.</param>
    bool TryAppend(TextBuffer target, FieldName name, bool nested);

    bool TryAppend(TextBuffer target, FieldRole role);

    /// <summary>A list of named values, which may be such lists or arrays.</summary>
    object? ToObject();
}
