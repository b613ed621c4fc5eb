using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Entries;

/// <summary>
/// The ids of the terms with which the store describes itself at the meta level. A new store interns them all.
/// </summary>
internal sealed class MetaTerms(Func<Term, int> id)
{
    public const string Core = "urn:metareasons:core#";
    public const string Rbac = "urn:metareasons:rbac#";
    public const string WasDerivedFrom = "http://www.w3.org/ns/prov#wasDerivedFrom";

    /// <summary>The class that picks the datasets without a label. Only -DatasetWhere reads it.</summary>
    public const string Unlabelled = "urn:metareasons:ac#Unlabelled";

    /// <summary>A request has exactly the subject and the object that Test-MrAction is asked about.</summary>
    public static readonly string[] RequestProperties = [Rbac + "subject", Rbac + "object"];

    public int Dataset { get; } = id(Term.Iri(Core + "Dataset"));

    public int DerivedFrom { get; } = id(Term.Iri(Core + "derivedFrom"));

    public int Itself { get; } = id(Term.Iri(Core + "itself"));

    /// <summary>The request that Test-MrAction supposes.</summary>
    public int Request { get; } = id(Term.Iri(Core + "request"));

    public int Color { get; } = id(Term.Iri("urn:metareasons:wp#Color"));

    public int AccessToken { get; } = id(Term.Iri("urn:metareasons:ac#AccessToken"));

    public int SubjectClass { get; } = id(Term.Iri(Rbac + "Subject"));

    public int RoleClass { get; } = id(Term.Iri(Rbac + "Role"));

    public int ActiveRoleClass { get; } = id(Term.Iri(Rbac + "ActiveRole"));

    public int Permitted { get; } = id(Term.Iri(Rbac + "PermittedAction"));

    public int Prohibited { get; } = id(Term.Iri(Rbac + "ProhibitedAction"));

    public int Subject { get; } = id(Term.Iri(Rbac + "subject"));

    public int Object { get; } = id(Term.Iri(Rbac + "object"));

    public int Role { get; } = id(Term.Iri(Rbac + "role"));

    public int ActiveRole { get; } = id(Term.Iri(Rbac + "activeRole"));

    public int ActiveForm { get; } = id(Term.Iri(Rbac + "activeForm"));

    public int SubRole { get; } = id(Term.Iri(Rbac + "subRole"));

    public int Ssod { get; } = id(Term.Iri(Rbac + "ssod"));

    public int Dsod { get; } = id(Term.Iri(Rbac + "dsod"));

    /// <summary>The class of those for whom the role is active: ActiveEditor for Editor.</summary>
    public static string ActiveIri(string roleIri) =>
        roleIri.Insert(roleIri.AsSpan().LastIndexOfAny("#/:") + 1, "Active");

    /// <summary>
    /// Gives ids to the IRIs by which the meta level knows an entry, so that reading it never has to add a term.
    /// </summary>
    public static void Intern(Entry entry, TermSource terms) => ForEachIri(entry, iri => terms.Intern(iri));

    public static void ForEachIri(Entry entry, Action<Term> use)
    {
        if (entry is DatasetEntry or HolderEntry)
            use(Term.Iri(((ResourceEntry)entry).Iri));
        if (entry is RoleEntry role)
            use(Term.Iri(ActiveIri(role.Iri)));
    }
}
