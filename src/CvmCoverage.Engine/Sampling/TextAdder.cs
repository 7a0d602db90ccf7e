namespace CvmCoverage.Sampling;

/// <summary>Adds plain strings to an estimator: the whole way from an item to the sampler.</summary>
internal sealed class TextAdder(EstimatorState state) : IItemText
{
    private static readonly ClassRecipe WholeText = new(TemplateVersion: 0, Word: false, PartCount: 1)
    {
        Selector = new Selector([]),
    };

    private readonly ClassHasher _hasher = new(state.CaseSensitive);
    private readonly TextBuffer _utf8 = new();
    private string _text = "";
    private bool _hasAdded;

    public bool IsOwnName => false;

    public void Add(string text)
    {
        bool isFast = state.Mode == CoverageMode.Fast;
        if (isFast && state.Sampler.Gap > 0)
        {
            state.Pass(1);
            return;
        }

        _text = text;
        _utf8.Clear().Append(text);
        if (_hasher.TryHash(_utf8.Text, out ulong classId))
        {
            NoteRecipe();
            state.Add(classId, this);
        }
        else if (isFast)
        {
            state.PassEmpty();
        }
        else
        {
            state.SkippedCount++;
        }
    }

    public string Name() => Parts.Name(_utf8.Text);

    public string Example() => Parts.Cut(_text);

    public (string? Path, long? LineNumber) Source() => default;

    private void NoteRecipe()
    {
        if (!_hasAdded)
        {
            _hasAdded = true;
            state.Recipes = ClassRecipe.Unite(state.Recipes, [WholeText]);
        }
    }
}
