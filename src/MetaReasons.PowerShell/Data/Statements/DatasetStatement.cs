using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

/// <summary>A statement, and the dataset in which it is to be changed.</summary>
internal sealed record DatasetStatement(string Dataset, StatementInput Statement);
