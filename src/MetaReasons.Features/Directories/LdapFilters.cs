namespace MetaReasons.Features.Directories;

/// <summary>The searches for users and groups.</summary>
internal static class LdapFilters
{
    public const string Groups =
        "(|(objectClass=group)(objectClass=groupOfNames)(objectClass=groupOfUniqueNames)(objectClass=posixGroup))";

    // It takes in computers too. To a server that lacks their class, "not a computer" would be true of nobody.
    private const string People = "(|(objectClass=person)(objectClass=posixAccount))";

    /// <summary>
    /// The users that a filter picks. It must be one whole filter, so that it can only narrow the search.
    /// </summary>
    public static string Users(string? filter)
    {
        if (filter?.Trim() is not { } own || own == "*")
            return $"(&{People})";
        own = own.StartsWith('(') ? own : $"({own})";
        var depth = 0;
        foreach (var (index, c) in own.Index())
        {
            depth += c switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if ((depth == 0) != (index == own.Length - 1) || c == '\0' || !own.Contains('='))
                throw Errors.Invalid(
                    $"'{filter}' is not one LDAP filter. Write one such as (department=Finance), and \\28 and "
                        + "\\29 for brackets in a value."
                );
        }
        return $"(&{People}{own})";
    }
}
