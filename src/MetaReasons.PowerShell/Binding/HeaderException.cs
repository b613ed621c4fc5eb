using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Binding;

/// <summary>A fault in a record's column names. Every row of a file has it, so it is reported once.</summary>
internal sealed class HeaderException(string message) : MrException(ErrorId.MrInvalidArgument, message);
