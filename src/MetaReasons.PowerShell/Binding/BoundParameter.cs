using System.Collections.Concurrent;
using System.Management.Automation;
using System.Reflection;
using System.Security;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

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

    public static BoundParameter[] Of(Type cmdlet) =>
        Known.GetOrAdd(cmdlet, type =>
            [
                .. type.GetProperties()
                    .Where(p => p.IsDefined(typeof(ParameterAttribute)))
                    .OrderBy(p => p.MetadataToken)
                    .Select(p => new BoundParameter(p)),
            ]
        );

    public object? Get(Cmdlet cmdlet) => property.GetValue(cmdlet);

    public void Set(Cmdlet cmdlet, object? value) => property.SetValue(cmdlet, value);

    public object Read(object cell)
    {
        try
        {
            var splits =
                Column?.Split == Split.Always || (Column?.Split == Split.Cells && CellValue.Unwrap(cell) is string);
            var value = CellValue.Read(cell, property.PropertyType, splits);
            return value is Array { Length: 0 } && !AllowsEmptyText && !(AllowsEmptyList && CellValue.IsEmpty(cell))
                ? throw new FormatException("Give at least one name.")
                : value;
        }
        catch (FormatException remedy)
        {
            var shown = property.PropertyType == typeof(SecureString) ? "The value" : $"'{cell}'";
            throw Errors.Invalid($"{shown} cannot be read as {Name}. {remedy.Message}");
        }
    }
}
