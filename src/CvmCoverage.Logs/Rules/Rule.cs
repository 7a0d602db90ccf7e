namespace CvmCoverage.Rules;

/// <summary>One row of a table of rules.</summary>
/// <param name="Since">The version of the entry rules that brought it in.</param>
/// <param name="Matches">Its words or its <see cref="Shape"/>s. Each is a rule by itself.</param>
/// <param name="Sample">A small log that needs it, in which {0} stands for each of the matches in turn.</param>
/// <param name="Answer">
/// The sample's kinds, one on each line. Where the rule is about times, each follows an @ and its time in UTC.
/// "Client=a" is the value of a property that no kind shows.
/// </param>
internal abstract record Rule(int Since, string[] Matches, string Sample, string Answer)
{
    /// <summary>The log that it is for, if the manual should list that.</summary>
    public string? Log { get; init; }

    /// <summary>The last version that has it.</summary>
    public int Until { get; init; } = int.MaxValue;

    /// <summary>The shape of which each match is a part, in place of its {0}.</summary>
    public string Within { get; init; } = "{0}";

    /// <summary>A list that spaces divide. In a word, ~ stands for a space.</summary>
    public static string[] Words(string words) => Array.ConvertAll(words.Split(' '), word => word.Replace('~', ' '));
}

/// <param name="Meaning">What a match means to the reader that asks the table.</param>
internal sealed record Rule<T>(int Since, T Meaning, string[] Matches, string Sample, string Answer)
    : Rule(Since, Matches, Sample, Answer);
