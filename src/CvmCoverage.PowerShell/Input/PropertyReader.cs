using System.Collections;
using System.Dynamic;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Input;

/// <summary>Reads one property, by literal name and ignoring case, from one object or dictionary after another.</summary>
internal sealed class PropertyReader(string name)
{
    // Compiling a call site takes milliseconds, which a short pipeline would not win back.
    private const int ReadsBeforeCompiling = 5000;

    private CallSite<Func<CallSite, object, object?>>? _site;
    private Type? _siteType;
    private int _reads;

    public bool TryRead(object item, out object? value)
    {
        var wrapped = PSObject.AsPSObject(item);
        Type type = wrapped.BaseObject.GetType();

        // The call site gives null for a getter that throws, so a null is read again the plain way.
        if (type == _siteType && (value = _site!.Target(_site, wrapped)) is not null)
        {
            return true;
        }

        if (wrapped.BaseObject is not PSCustomObject and IDictionary dictionary)
        {
            return TryReadEntry(dictionary, out value);
        }

        PSPropertyInfo? property = wrapped.Properties[name];
        if (property is PSProperty && ++_reads % ReadsBeforeCompiling == 0 && type.GetProperties().Any(own => own.Name == property.Name))
        {
            // This is how a script's $_.Name is read: several times faster, and still subject to Add-Member. It makes up
            // values for missing properties, so it is kept to a type whose every instance has this one.
            (_site, _siteType) = (_site ?? CallSite<Func<CallSite, object, object?>>.Create(new MemberBinder(name)), type);
        }

        value = property?.Value;
        return property is not null;
    }

    private bool TryReadEntry(IDictionary dictionary, out object? value)
    {
        if (dictionary.Contains(name))
        {
            value = dictionary[name];
            return true;
        }

        // The dictionary may tell cases apart, or have keys that are not strings.
        foreach (DictionaryEntry entry in dictionary)
        {
            if (name.Equals(Members.KeyText(entry.Key), StringComparison.OrdinalIgnoreCase))
            {
                value = entry.Value;
                return true;
            }
        }

        value = null;
        return false;
    }

    // A PSObject binds its members itself, and falls back to this only for one that it lacks.
    private sealed class MemberBinder(string name) : GetMemberBinder(name, ignoreCase: true)
    {
        public override DynamicMetaObject FallbackGetMember(DynamicMetaObject target, DynamicMetaObject? errorSuggestion) =>
            errorSuggestion ?? new(System.Linq.Expressions.Expression.Constant(null), BindingRestrictions.GetTypeRestriction(target.Expression, target.LimitType));
    }
}
