namespace CvmCoverage.Templates;

/// <summary>
/// Saves from the <see cref="Masker"/> what its frozen rules would mask. The rules of entries change through this, and
/// never in this folder.
/// </summary>
internal interface IKeeper
{
    /// <summary>Whether a token that has the shape of something that varies is to stay.</summary>
    /// <param name="followsRequest">A method and a path have come, and no status yet.</param>
    bool KeepsToken(ReadOnlySpan<byte> text, Token token, bool followsRequest);

    /// <summary>Whether a word that varies where it stands, in quotes or after a key, is to stay.</summary>
    bool KeepsWord(ReadOnlySpan<byte> text, Token word);

    /// <summary>
    /// Is told of a word with digits in it, such as Win32Exception, that was not masked for its shape.
    /// </summary>
    void SeesDigits(Token word);
}
