using System.ComponentModel;

namespace CvmCoverage.Remoting;

/// <summary>
/// Revives an estimator as it arrives from remoting, a job or CLIXML. This is public only because the type file must
/// reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class EstimatorConverter : PSTypeConverter
{
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        PropertyBag.IsEstimator(sourceValue);

    public override object ConvertFrom(
        PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        PropertyBag.Revive(sourceValue);

    public override bool CanConvertFrom(object sourceValue, Type destinationType) =>
        CanConvertFrom(PSObject.AsPSObject(sourceValue), destinationType);

    public override object ConvertFrom(
        object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        ConvertFrom(PSObject.AsPSObject(sourceValue), destinationType, formatProvider, ignoreCase);

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(
        object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        throw new NotSupportedException();
}
