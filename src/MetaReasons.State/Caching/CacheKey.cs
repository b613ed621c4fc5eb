namespace MetaReasons.State.Caching;

/// <summary>
/// The key of a cached value. Each kind of value has a record of its own, whose properties are all that the value
/// depends on. The compiler writes the equality, so two keys cannot be taken for one.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
internal abstract record CacheKey<T>
    where T : class;
