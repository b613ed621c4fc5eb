namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>How a chain that implies the role r stands to it.</summary>
internal enum ChainShape
{
    /// <summary>It implies a role that lies strictly below r.</summary>
    OfSubRole,

    /// <summary>r o r ⊑ r</summary>
    Transitivity,

    /// <summary>r o s o … ⊑ r</summary>
    StartsWithRole,

    /// <summary>… o s o r ⊑ r</summary>
    EndsWithRole,

    /// <summary>s o … o t ⊑ r</summary>
    Plain,
}
