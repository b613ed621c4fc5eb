using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Actors;

/// <summary>What a client has shown to log in. Whom it stands for is looked up afresh for every call.</summary>
internal abstract record Proof
{
    /// <summary>Null if it stands for nobody.</summary>
    public abstract UserEntry? UserIn(Catalog catalog, DateTimeOffset now);

    /// <summary>The name to audit, and why the login fails. Null where the proof is of nothing in the store.</summary>
    public virtual (string User, string Cause)? Failure(Catalog catalog, DateTimeOffset now) =>
        UserIn(catalog, now) is { } user
            ? (user.Name, user.IsExpired ? "the user has expired" : "the user is disabled")
            : null;

    /// <summary>A token from New-MrToken.</summary>
    internal sealed record Token(string Id, string Hash) : Proof
    {
        public override UserEntry? UserIn(Catalog catalog, DateTimeOffset now) =>
            catalog.Tokens.Find(Id) is { } token && now < token.ExpiresAt && IsRight(token)
                ? catalog.Users.Find(token.User)
                : null;

        public override (string User, string Cause)? Failure(Catalog catalog, DateTimeOffset now)
        {
            if (catalog.Tokens.Find(Id) is not { } token || catalog.Users.Find(token.User) is not { } user)
                return null;
            return base.Failure(catalog, now)
                ?? (user.Name, $"the token '{token.Name}' {(IsRight(token) ? "has expired" : "is wrong")}");
        }

        private bool IsRight(TokenEntry token) =>
            CryptographicOperations.FixedTimeEquals(
                MemoryMarshal.AsBytes(token.Hash.AsSpan()),
                MemoryMarshal.AsBytes(Hash.AsSpan())
            );
    }

    /// <summary>A user's name, for which a password or an identity provider vouches.</summary>
    internal sealed record Name(string Text, bool MatchesCase = false) : Proof
    {
        public override UserEntry? UserIn(Catalog catalog, DateTimeOffset now) =>
            catalog.Users.Find(Text) is { } user && (!MatchesCase || user.Name == Text) ? user : null;

        public override (string User, string Cause)? Failure(Catalog catalog, DateTimeOffset now) =>
            base.Failure(catalog, now) ?? (Text, "there is no such user");
    }

    /// <summary>The id that a synced user has in their directory, for which an identity provider vouches.</summary>
    internal sealed record DirectoryId(string Key) : Proof
    {
        private static readonly ConditionalWeakTable<object, ILookup<string, UserEntry>> Indexes = [];

        public override UserEntry? UserIn(Catalog catalog, DateTimeOffset now)
        {
            var index = Indexes.GetOrAdd(catalog.Users.Version, static (_, users) => ByKey(users), catalog.Users);
            return index[Key].ToList() is [var only] ? only : null;
        }

        public override (string User, string Cause)? Failure(Catalog catalog, DateTimeOffset now) =>
            base.Failure(catalog, now) ?? (Key, "no user, or more than one, has this id from a directory");

        private static ILookup<string, UserEntry> ByKey(NamedEntries<UserEntry> users) =>
            users
                .Unordered.Where(user => user.Link?.Key is not null)
                .ToLookup(user => user.Link!.Key!, StringComparer.OrdinalIgnoreCase);
    }
}
