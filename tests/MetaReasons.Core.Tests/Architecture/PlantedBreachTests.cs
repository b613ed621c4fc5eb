using MetaReasons.Authorization.Views;
using MetaReasons.Authorization.Writing;
using MetaReasons.Connections;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Planted;

namespace MetaReasons.Core.Tests.Architecture
{
    /// <summary>
    /// Shows that each architecture rule can fail, on the code below, which is compiled and never run.
    /// </summary>
    public sealed class PlantedBreachTests
    {
        private static readonly List<Use> Planted = CompiledCode.Uses(
            CompiledCode
                .TypesIn("Core.Tests")
                .Where(type => type.Namespace.StartsWith("MetaReasons.Features.Planted", StringComparison.Ordinal))
        );

        [Fact]
        public void A_cycle_is_found() =>
            Assert.Equal(
                [
                    "Features/Planted/Inner/Back uses Features/Planted/Forth",
                    "Features/Planted/Forth uses Features/Planted/Inner/Back",
                ],
                Breaches.OfFolderOrder(Planted).OrderDescending(StringComparer.Ordinal)
            );

        [Theory]
        [InlineData("InLambda")]
        [InlineData("InIterator")]
        [InlineData("InExtension")]
        public void An_unlisted_use_of_the_privileged_view_is_found(string type) =>
            Assert.Contains(
                $"Features/Planted/{type} uses Authorization/Views/PrivilegedView",
                Breaches.OfPrivilege(Planted)
            );

        [Fact]
        public void An_unlisted_privileged_write_is_found() =>
            Assert.Contains(
                "Features/Planted/Trespasser uses Authorization/Committing/Writer",
                Breaches.OfPrivilege(Planted)
            );

        [Fact]
        public void A_use_of_a_higher_floor_is_found() =>
            Assert.Equal(["Features/Planted/Trespasser uses Connections/Connection"], Breaches.OfFloors(Planted));

        [Fact]
        public void An_unlisted_use_of_a_feature_is_found() =>
            Assert.Equal(["Planted uses Administration"], Breaches.OfFeatureList(Planted));

        [Fact]
        public void A_package_out_of_place_is_found() =>
            Assert.Equal(
                ["Features/Planted/Trespasser uses SQLitePCLRaw.core", "Features/Planted/Trespasser uses dotNetRdf"],
                Breaches.OfPackages(Planted)
            );

        [Fact]
        public void A_call_of_a_guard_is_found() =>
            Assert.Equal(
                ["Features/Planted/Trespasser uses Authorization/Writing/ConsequenceGuard"],
                Breaches.OfGuards(Planted)
            );
    }
}

namespace MetaReasons.Features.Planted
{
    internal static class Forth
    {
        public static int Go() => Inner.Back.Go();
    }

    internal static class InLambda
    {
        public static Func<object> Peek(UserView view) => () => view.Privileged;
    }

    internal static class InIterator
    {
        public static IEnumerable<object> Peek(UserView view)
        {
            yield return view.Privileged;
        }
    }

    internal static class InExtension
    {
        extension(UserView view)
        {
            public object Peek => view.Privileged;
        }
    }

    internal static class Trespasser
    {
        public static object[] Reach(Update update) =>
            [
                update.Privileged,
                update.Users,
                ConsequenceGuard.Binds(update.Actor),
                Connection.Open(""),
                SQLitePCL.raw.sqlite3_libversion_number(),
                new VDS.RDF.Graph(),
            ];
    }
}

namespace MetaReasons.Features.Planted.Inner
{
    internal static class Back
    {
        public static int Go() => Forth.Go();
    }
}
