using MetaReasons.Features.Completion;

namespace MetaReasons.PowerShell.Completion;

internal sealed class DatasetNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Datasets();
}

internal sealed class PrefixNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Prefixes();
}

internal sealed class MetatheoryNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Metatheories();
}

internal sealed class UserNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Users();
}

internal sealed class RoleNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Roles();
}

internal sealed class PolicyNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Policies();
}

internal sealed class RuleNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Rules();
}

internal sealed class SecurityClassNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.SecurityClasses();
}

internal sealed class ProvenanceTypeNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.ProvenanceTypes();
}

internal sealed class VersionNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Versions();
}

internal sealed class TermNames : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) => completer.Terms(typed);
}

internal sealed class RestrictionWords : StoreCompleter
{
    protected override IEnumerable<string> Candidates(Completer completer, string typed) =>
        completer.Restrictions(typed);
}
