using System.Management.Automation.Host;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace CvmCoverage.Output;

/// <summary>
/// How wide a view may be. PowerShell does not tell a view, so this reads the -Width of Out-String or Out-File off the
/// statement that is running. Without one it is that of the terminal, for which COLUMNS can stand in.
/// </summary>
internal static class OutputWidth
{
    private const int Usual = 80;

    // PowerShell then does the wrapping, though in most cultures inside words.
    private const int Unknown = 100_000;

    [ThreadStatic]
    private static (string? Text, Ast? Width) t_last;

    public static int Of(PSHost? host) => Given() ?? OfTerminal(host);

    private static int? Given()
    {
        IEnumerable<CallStackFrame> frames = Runspace.DefaultRunspace?.Debugger?.GetCallStack() ?? [];
        string? statement = frames.Select(frame => frame.Position?.Text)
            .FirstOrDefault(text => text?.IndexOf("Out-", StringComparison.OrdinalIgnoreCase) >= 0);
        if (statement is not null && statement != t_last.Text)
        {
            t_last = (statement, WidthIn(statement));
        }

        object? width = (statement is null ? null : t_last.Width) switch
        {
            null => 0,
            ConstantExpressionAst constant => constant.Value,
            VariableExpressionAst variable => ScriptBlock.Create(variable.Extent.Text).InvokeReturnAsIs(),
            _ => Unknown,
        };
        int? known = LanguagePrimitives.TryConvertTo(width, out int number) && width is not null ? number : Unknown;
        return known > 0 ? known : null;
    }

    private static Ast? WidthIn(string statement) =>
        (from found in Parser.ParseInput(statement, out _, out _)
            .FindAll(ast => ast is CommandAst, searchNestedScriptBlocks: false)
         let command = (CommandAst)found
         where command.GetCommandName()?.ToUpperInvariant() is "OUT-STRING" or "OUT-FILE"
         from at in Enumerable.Range(1, command.CommandElements.Count - 1)
         let element = command.CommandElements[at]
         where element is VariableExpressionAst { Splatted: true }
             || (element is CommandParameterAst named
                 && "Width".StartsWith(named.ParameterName, StringComparison.OrdinalIgnoreCase))
         select element is CommandParameterAst parameter
             ? parameter.Argument ?? (Ast?)command.CommandElements.ElementAtOrDefault(at + 1)
             : command).FirstOrDefault();

    private static int OfTerminal(PSHost? host)
    {
        try
        {
            if (!int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out int width))
            {
                bool isRedirected = host?.Name == "ConsoleHost" && Console.IsOutputRedirected;
                width = isRedirected ? 0 : host?.UI?.RawUI?.BufferSize.Width ?? 0;
            }

            return width > 0 ? width : Usual;
        }
        catch (Exception error) when (error is HostException or NotImplementedException or IOException)
        {
            return Usual;
        }
    }
}
