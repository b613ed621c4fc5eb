using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Features.Shared;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage.Sqlite;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Core.Tests;

/// <summary>Tests compare what a user gets with what the store holds.</summary>
internal static class BehindTheView
{
    extension(UserView view)
    {
        public Access Access => view.Privileged.Access;
    }

    extension(Update update)
    {
        public Access Access => update.Privileged.Access;

        public Snapshot State => update.Privileged.State;
    }

    extension(Store store)
    {
        public Database Database => ((SqliteBackend)store.Backend).Database;
    }

    /// <summary>Reads an axiom as New-MrPolicy does.</summary>
    public static OwlAxiom MetaAxiom(this UserView view, string text) =>
        new MetaSyntax(view).Axiom(text, view.Privileged.Snapshot.Meta.Base(view.Monitor));
}
