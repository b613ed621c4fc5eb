using System.Collections;
using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;

namespace MetaReasons.PowerShell.Output;

/// <summary>
/// Gives PowerShell the properties of an output type in their own order, with lists and expiries in a form that a CSV
/// file keeps.
/// </summary>
internal sealed class OutputAdapter : PSPropertyAdapter
{
    private static readonly ConcurrentDictionary<Type, OrderedDictionary<string, PropertyInfo>> Known = [];

    /// <summary>The names of the output types that have a list or an expiry.</summary>
    public static string[] AdaptedTypes() =>
        [
            .. from type in typeof(Term).Assembly.ExportedTypes
            where !typeof(Exception).IsAssignableFrom(type) && type.Namespace == typeof(Term).Namespace
            where PropertiesOf(type).Values.Any(property => IsList(property) || IsLimit(property))
            select type.FullName,
        ];

    public override Collection<PSAdaptedProperty> GetProperties(object baseObject) =>
        [
            .. PropertiesOf(baseObject.GetType())
                .Values.Select(property => new PSAdaptedProperty(property.Name, property)),
        ];

    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName) =>
        PropertiesOf(baseObject.GetType()).TryGetValue(propertyName, out var property)
            ? new PSAdaptedProperty(property.Name, property)
            : null;

    public override string? GetPropertyTypeName(PSAdaptedProperty adaptedProperty) =>
        Of(adaptedProperty).PropertyType.FullName;

    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty)
    {
        var value = Of(adaptedProperty).GetValue(adaptedProperty.BaseObject);
        if (value is DateTimeOffset time && IsLimit(Of(adaptedProperty)))
            return new TimeValue(time);
        return value is IEnumerable items and not string ? new ListValue(items) : value;
    }

    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    public override bool IsSettable(PSAdaptedProperty adaptedProperty) =>
        Of(adaptedProperty).SetMethod?.IsPublic == true;

    public override void SetPropertyValue(PSAdaptedProperty adaptedProperty, object value)
    {
        var property = Of(adaptedProperty);
        property.SetValue(
            adaptedProperty.BaseObject,
            LanguagePrimitives.ConvertTo(value, property.PropertyType, CultureInfo.InvariantCulture)
        );
    }

    private static PropertyInfo Of(PSAdaptedProperty property) => (PropertyInfo)property.Tag;

    private static bool IsLimit(PropertyInfo property) =>
        property.Name is nameof(GrantInfo.StartsAt) or nameof(GrantInfo.ExpiresAt);

    private static bool IsList(PropertyInfo property) =>
        property.PropertyType != typeof(string) && typeof(IEnumerable).IsAssignableFrom(property.PropertyType);

    private static OrderedDictionary<string, PropertyInfo> PropertiesOf(Type type) =>
        Known.GetOrAdd(type, static type =>
            new(
                type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Select(property => KeyValuePair.Create(property.Name, property)),
                StringComparer.OrdinalIgnoreCase
            )
        );
}
