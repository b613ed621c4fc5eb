using System.Collections.Concurrent;
using System.Management.Automation;
using System.Reflection;
using System.Security;

namespace MetaReasons.PowerShell.Binding;

/// <summary>One parameter of a cmdlet, with what its attributes say about binding.</summary>
internal sealed class BoundParameter
{
    private static readonly ConcurrentDictionary<Type, BoundParameter[]> Known = new();
    private readonly PropertyInfo property;

    private BoundParameter(PropertyInfo property)
    {
        this.property = property;
        Column = property.GetCustomAttribute<ColumnAttribute>();
        IsRequired = property.IsDefined(typeof(RequiredAttribute));
        AllowsEmptyText = property.IsDefined(typeof(AllowEmptyStringAttribute));
        AllowsEmptyList = property.IsDefined(typeof(AllowEmptyCollectionAttribute));
        Headers = [Name, .. property.GetCustomAttribute<AliasAttribute>()?.AliasNames ?? []];
    }

    public string Name => property.Name;

    public ColumnAttribute? Column { get; }

    public bool IsRequired { get; }

    public bool AllowsEmptyText { get; }

    public bool AllowsEmptyList { get; }

    public string[] Headers { get; }

    public bool TakesRecord => property.PropertyType == typeof(PSObject);

    public static BoundParameter[] Of(Type cmdlet) => Known.GetOrAdd(cmdlet, Find);

    public object? Get(Cmdlet cmdlet) => property.GetValue(cmdlet);

    public void Set(Cmdlet cmdlet, object? value) => property.SetValue(cmdlet, value);

    /// <summary>Converts a record's cell to the parameter's type.</summary>
    public object Read(object cell)
    {
        try
        {
            var value = CellValue.Read(cell, property.PropertyType, Splits(cell));
            if (value is Array { Length: 0 } && !MayHoldNoNames(cell))
                throw new FormatException("Give at least one name.");
            return value;
        }
        catch (FormatException remedy)
        {
            var shown = property.PropertyType == typeof(SecureString) ? "The value" : $"'{cell}'";
            throw Errors.Invalid($"{shown} cannot be read as {Name}. {remedy.Message}");
        }
    }

    private static BoundParameter[] Find(Type cmdlet) =>
        [
            .. from property in cmdlet.GetProperties()
            where property.IsDefined(typeof(ParameterAttribute))
            orderby property.MetadataToken
            select new BoundParameter(property),
        ];

    private bool Splits(object cell) =>
        Column?.Split switch
        {
            Split.Always => true,
            Split.Cells => CellValue.Unwrap(cell) is string,
            _ => false,
        };

    private bool MayHoldNoNames(object cell) => AllowsEmptyText || (AllowsEmptyList && CellValue.IsEmpty(cell));
}
