using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

/// <summary>A statement, and the dataset in which it is to be changed.</summary>
internal sealed record DatasetStatement(string Dataset, StatementInput Statement);
