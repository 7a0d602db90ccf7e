using System.Collections;
using System.Reflection;

namespace CvmCoverage.Platform;

/// <summary>
/// For every pipeline item, PowerShell walks the list of a cmdlet's unbound parameters about ten times. With as many
/// parameters as ours have, that costs twice what counting the item does, and no public API shortens the list.
/// </summary>
internal static class PipelineBinder
{
    private const BindingFlags Internal = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>
    /// Leaves only the pipeline parameters on this one invocation's list. It reaches into PowerShell, so it acts only on
    /// major version 7, and only if everything is where it expects. Otherwise the cmdlet is just slower.
    /// </summary>
    public static void Shorten(Cmdlet command)
    {
        object? processor = Get(Get(command, "Context"), "CurrentCommandProcessor");
        object? binder = Get(processor, "CmdletParameterBinderController");
        if (typeof(Cmdlet).Assembly.GetName().Version?.Major != 7
            || Get(processor, "Command") != command
            || Find(binder, "UnboundParameters") is not { CanWrite: true } property
            || property.GetValue(binder) is not IList unbound
            || !unbound.GetType().IsGenericType)
        {
            return;
        }

        var kept = (IList)Activator.CreateInstance(unbound.GetType())!;
        foreach (object parameter in unbound)
        {
            if (Get(Get(parameter, "Parameter"), "IsPipelineParameterInSomeParameterSet") is not false)
            {
                kept.Add(parameter);
            }
        }

        property.SetValue(binder, kept);
    }

    private static PropertyInfo? Find(object? owner, string name) => owner?.GetType().GetMember(name, MemberTypes.Property, Internal).FirstOrDefault() as PropertyInfo;

    private static object? Get(object? owner, string name) => Find(owner, name)?.GetValue(owner);
}
