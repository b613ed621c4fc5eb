namespace MetaReasons.Engine.Terms;

/// <summary>The vocabulary of SWRL rules, which are kept and never run. Its terms have no fixed ids.</summary>
internal static class Swrl
{
    public const string Namespace = "http://www.w3.org/2003/11/swrl#";

    private const string LocalNames =
        "Imp Variable Builtin Atom AtomList ClassAtom DataRangeAtom IndividualPropertyAtom DatavaluedPropertyAtom "
        + "SameIndividualAtom DifferentIndividualsAtom BuiltinAtom body head classPredicate propertyPredicate "
        + "dataRange "
        + "argument1 argument2 arguments builtin";

    /// <summary>The id of a term, or <see cref="Vocabulary.None"/>.</summary>
    public static int Find(TermSource terms, string localName) => terms.Find(Term.Iri(Namespace + localName));

    /// <summary>The ids of those of its terms that the table has.</summary>
    public static HashSet<int> Ids(TermSource terms) =>
        [.. LocalNames.Split(' ').Select(name => Find(terms, name)).Where(id => id != Vocabulary.None)];
}
