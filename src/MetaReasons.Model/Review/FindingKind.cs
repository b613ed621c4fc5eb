namespace MetaReasons;

/// <summary>The mistakes that a review looks for.</summary>
public enum FindingKind
{
    InferenceLeak,
    ExposedElsewhere,
    EmptyRule,
    ShadowedRule,
    UnassignedRule,
    UnknownTerm,
    MissingSchema,
    WritablePolicyInput,
    InconsistentDataset,
    StaleSecurityClass,
    UnsatisfiableClass,
    FailingExpression,
    SelfGrantedAccess,
    ClassUsedAsInstance,
}
