using System.Collections;
using System.Dynamic;
using System.Runtime.CompilerServices;

namespace CvmCoverage.Input;

/// <summary>Reads one property, ignoring case, from one object or dictionary after another.</summary>
internal sealed class PropertyReader(string name)
{
    // Compiling a call site takes milliseconds, which a short pipeline would not win back.
    private const int ReadsBeforeCompiling = 5000;

    private CallSite<Func<CallSite, object, object?>>? _site;
    private Type? _siteType;
    private int _reads;
    private (PropertyReader Outer, PropertyReader Inner)[]? _paths;

    /// <summary>The name is tried as it stands, and then as a dotted path.</summary>
    public bool TryRead(object item, out object? value) => TryReadOwn(item, out value) || TryReadPath(item, out value);

    private bool TryReadPath(object item, out object? value)
    {
        _paths ??= [.. Enumerable.Range(0, name.Length).Where(IsInnerDot).Select(SplitAt)];
        foreach ((PropertyReader outer, PropertyReader inner) in _paths)
        {
            bool hasOuter = outer.TryReadOwn(item, out object? parent) && parent is not null;
            if (hasOuter && inner.TryRead(parent!, out value))
            {
                return true;
            }
        }

        value = null;
        return false;
    }

    private bool IsInnerDot(int at) => name[at] == '.' && at > 0 && at < name.Length - 1;

    private (PropertyReader, PropertyReader) SplitAt(int dot) =>
        (new(name.Substring(0, dot)), new(name.Substring(dot + 1)));

    private bool TryReadOwn(object item, out object? value)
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
        if (property is PSProperty && ++_reads % ReadsBeforeCompiling == 0)
        {
            Compile(type, property.Name);
        }

        value = property?.Value;
        return property is not null;
    }

    // This is how a script's $_.Name is read: several times faster, and still subject to Add-Member. It makes up
    // values for missing properties, so it is kept to a type whose every instance has this one.
    private void Compile(Type type, string property)
    {
        if (type.GetProperties().Any(own => own.Name == property))
        {
            _site ??= CallSite<Func<CallSite, object, object?>>.Create(new MemberBinder(name));
            _siteType = type;
        }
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
        public override DynamicMetaObject FallbackGetMember(
            DynamicMetaObject target, DynamicMetaObject? errorSuggestion)
        {
            var sameType = BindingRestrictions.GetTypeRestriction(target.Expression, target.LimitType);
            return errorSuggestion ?? new(System.Linq.Expressions.Expression.Constant(null), sameType);
        }
    }
}
