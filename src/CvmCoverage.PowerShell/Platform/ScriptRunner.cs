#if NET
using System.Collections;
using System.Reflection;
#else
using System.Runtime.ExceptionServices;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// Runs a user's script block on one item after another, with $_, its closure and its caller's variables. A failed
/// statement throws a <see cref="RuntimeException"/>. A steppable ForEach-Object would instead print the error of one
/// (a bad cast, say) and go on, and half a result would become a class.
/// </summary>
internal sealed class ScriptRunner
{
#if NET
    // What Group-Object itself uses. It is public in PowerShell 7, but the compile-time stub lacks it.
    private const string ExpressionType = "Microsoft.PowerShell.Commands.PSPropertyExpression";

    private readonly Func<PSObject, bool, bool, IList> _getValues;
    private readonly PropertyInfo _result;

    public ScriptRunner(ScriptBlock script)
    {
        Type type = typeof(PSObject).Assembly.GetType(ExpressionType, throwOnError: true)!;
        MethodInfo getValues = type.GetMethod("GetValues", [typeof(PSObject), typeof(bool), typeof(bool)])!;
        object? expression = Activator.CreateInstance(type, script);
        _getValues = getValues.CreateDelegate<Func<PSObject, bool, bool, IList>>(expression);
        _result = getValues.ReturnType.GenericTypeArguments[0].GetProperty("Result")!;
    }

    /// <summary>Returns the block's output: null, one value, or a list.</summary>
    public object? Run(object item)
    {
        const bool Expand = false, EatExceptions = false;
        return _result.GetValue(_getValues(PSObject.AsPSObject(item), Expand, EatExceptions)[0]);
    }
#else
    // InvokeWithContext can set $_, but goes on after a failed statement. InvokeReturnAsIs cannot, but under it any
    // failed statement throws. So the one is run inside the other, by reading the value of a Lazy.
    private readonly ScriptBlock _outer = ScriptBlock.Create("$null = $args[0].Value");
    private readonly ScriptBlock _script;

    public ScriptRunner(ScriptBlock script) => _script = script;

    /// <summary>Returns the block's output as a list, which for one value is the same class as that value.</summary>
    public object? Run(object item)
    {
        var inner = new Lazy<object>(() => TryRun(item));
        _outer.InvokeReturnAsIs(inner);
        (inner.Value as ExceptionDispatchInfo)?.Throw();
        return inner.Value;
    }

    // PowerShell would swallow the exception of a property.
    private object TryRun(object item)
    {
        try
        {
            return _script.InvokeWithContext(functionsToDefine: null, [new PSVariable("_", item)]);
        }
        catch (Exception error)
        {
            return ExceptionDispatchInfo.Capture(error);
        }
    }
#endif
}
