using System.Text;

namespace CvmCoverage.Rules;

/// <summary>Reads a <see cref="Shape"/> as the tables write it.</summary>
internal static class ShapeParser
{
    public static Step[] Parse(string shape)
    {
        List<Step> steps = [];
        for (int at = 0, end; at < shape.Length; at = end)
        {
            end = at + 1;
            if (shape[at] is '«' or '»')
            {
                steps.Add(new Step(shape[at] == '«' ? StepKind.MessageStart : StepKind.MessageEnd, "", [], Piece.None));
            }
            else if (shape[at] == '{' && shape[end] == '{')
            {
                steps.Add(Literal("{"));
                end++;
            }
            else if (shape[at] == '{')
            {
                end = shape.IndexOf('}', at) + 1;
                steps.Add(InBraces(shape.Substring(at + 1, end - at - 2), Piece.None));
            }
            else
            {
                end = shape.IndexOfAny(['{', '«', '»'], at) is var next and >= 0 ? next : shape.Length;
                steps.Add(Literal(shape.Substring(at, end - at)));
            }
        }

        return [.. steps];
    }

    private static Step Literal(string text) => new(StepKind.Literal, text, [Encoding.UTF8.GetBytes(text)], Piece.None);

    // {digits}, {time:md}, {Url:word} or {error|fatal}
    private static Step InBraces(string written, Piece piece)
    {
        int colon = written.IndexOf(':');
        string name = colon < 0 ? written : written.Substring(0, colon);
        string argument = colon < 0 ? "" : written.Substring(colon + 1);
        if (colon > 0 && char.IsUpper(name[0]) && Enum.TryParse(name, out Piece named))
        {
            return InBraces(argument, named);
        }

        if (!name.All(char.IsLower) || !Enum.TryParse(name, ignoreCase: true, out StepKind kind))
        {
            kind = StepKind.Literal;
            argument = written;
        }

        byte[][] choices = argument.Length == 0 ? [] : AsciiText.List(argument);
        return new Step(kind, argument, choices, piece);
    }
}
