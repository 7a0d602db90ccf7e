#if NET
using System.Collections;
using System.Reflection;
#endif

namespace CvmCoverage.Platform;

/// <summary>
/// Runs a user's script block on one item after another, with $_, its closure and its caller's variables. Any failure
/// throws a <see cref="RuntimeException"/>. A steppable ForEach-Object would instead print the error of a failed
/// statement (a bad cast, say) and go on, and half a result would become a class.
/// </summary>
internal sealed class ScriptRunner
{
#if NET
    // What Group-Object itself uses. It is public in PowerShell 7, but the compile-time stub lacks it.
    private readonly Func<PSObject, bool, bool, IList> _getValues;
    private readonly PropertyInfo _result;

    public ScriptRunner(ScriptBlock script)
    {
        Type expression = typeof(PSObject).Assembly.GetType("Microsoft.PowerShell.Commands.PSPropertyExpression", throwOnError: true)!;
        MethodInfo getValues = expression.GetMethod("GetValues", [typeof(PSObject), typeof(bool), typeof(bool)])!;
        _getValues = getValues.CreateDelegate<Func<PSObject, bool, bool, IList>>(Activator.CreateInstance(expression, script));
        _result = getValues.ReturnType.GenericTypeArguments[0].GetProperty("Result")!;
    }

    /// <summary>Returns the block's output: null, one value, or a list.</summary>
    public object? Run(object item)
    {
        const bool Expand = false, EatExceptions = false;
        return _result.GetValue(_getValues(PSObject.AsPSObject(item), Expand, EatExceptions)[0]);
    }
#else
    private readonly ScriptBlock _script;

    public ScriptRunner(ScriptBlock script) => _script = script;

    /// <summary>Returns the block's output as a list, which for one value is the same class as that value.</summary>
    public object? Run(object item) => _script.InvokeWithContext(
        functionsToDefine: null,
        [new PSVariable("_", item), new PSVariable("ErrorActionPreference", ActionPreference.Stop)]);
#endif
}
