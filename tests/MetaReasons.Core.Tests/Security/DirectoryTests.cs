using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Csv;
using MetaReasons.Features.Directories;
using MetaReasons.State.Entries;

namespace MetaReasons.Core.Tests.Security;

public sealed class DirectoryTests
{
    [Theory]
    [InlineData(@"CN=Lee\, Kim,OU=Staff", @"cn = lee\2C kim , ou=staff", "Lee, Kim")]
    [InlineData(@"CN=Z\C3\BCrich,DC=a", "CN=Zürich,DC=a", "Zürich")]
    [InlineData("CN=\"a, b\",DC=a", @"CN=a\, b,DC=a", "a, b")]
    [InlineData(@"CN=back\\,DC=a", @"CN=back\5C,DC=a", @"back\")]
    public void Two_ways_to_write_a_distinguished_name_are_one(string one, string other, string name)
    {
        Assert.Equal(name, DistinguishedName.Parse(one)!.Name);
        Assert.Equal(DistinguishedName.Parse(one)!.Normalized, DistinguishedName.Parse(other)!.Normalized);
    }

    [Fact]
    public void A_name_cannot_pass_for_another_place() =>
        Assert.NotEqual(
            DistinguishedName.Parse("CN=a,OU=b,DC=c")!.Normalized,
            DistinguishedName.Parse(@"CN=a\,OU=b,DC=c")!.Normalized
        );

    [Theory]
    [InlineData("dc1.corp.example", "ldaps://dc1.corp.example:636", false)]
    [InlineData("dc1.corp.example:3269", "ldaps://dc1.corp.example:3269", false)]
    [InlineData("dc1.corp.example:389", "ldap://dc1.corp.example:389", true)]
    [InlineData("ldap://localhost.corp.example", "ldap://localhost.corp.example:389", true)]
    [InlineData("localhost", "ldap://localhost:389", false)]
    [InlineData("ldap://[::1]:1389", "ldap://[::1]:1389", false)]
    public void Only_loopback_goes_without_tls(string given, string address, bool startsTls) =>
        Assert.Equal((address, startsTls), (LdapServer.Parse(given).ToString(), LdapServer.Parse(given).StartsTls));

    [Fact]
    public void Ranged_values_are_fetched_to_their_end_or_not_at_all()
    {
        Dictionary<string, (string, object[])?> parts = new()
        {
            ["member;range=2-*"] = ("member;range=2-3", ["c", "d"]),
            ["member;range=4-*"] = ("member;range=4-*", ["e"]),
        };
        (string Name, List<object> Values) Read() =>
            RangedValues.Complete("member;range=0-1", ["a", "b"], parts.GetValueOrDefault);

        Assert.Equal("member abcde", $"{Read().Name} {string.Concat(Read().Values)}");
        parts.Remove("member;range=4-*");
        TestStore.Fails(ErrorId.MrInvalidArgument, () => Read());
    }

    [Fact]
    public void Whatever_the_groups_were_before_a_user_holds_exactly_those_that_they_are_in()
    {
        const int Count = 8;
        var random = new Random(17);
        int[] Some() => [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(Count))];
        TableRow Row(string kind, int id, int[] groups) =>
            new(
                $"{kind} {id}",
                ["Kind", "Name", "Id", "MemberOf"],
                [kind, $"{kind}{id}", $"{kind}-{id}", string.Join(';', groups.Select(group => $"group{group}"))]
            );

        using var store = new TestStore();
        for (var round = 0; round < 200; round++)
        {
            var parents = Enumerable.Range(0, Count).Select(_ => Some()).ToList();
            var direct = Enumerable.Range(0, Count).Select(_ => Some()).ToList();
            var input = new SyncInput(
                "corp",
                [
                    .. parents.Select((groups, id) => Row("group", id, groups)),
                    .. direct.Select((groups, id) => Row("user", id, groups)),
                ]
            );
            Assert.Empty(store.Connection.Sync(default, input, store.Monitor).Errors);
            Assert.Empty(store.Connection.Sync(default, input, store.Monitor).Changes);
            foreach (var (id, groups) in direct.Index())
                Assert.Equal(
                    Hierarchy.Above(groups, group => parents[group]).Select(group => $"group{group}").Order(),
                    store.Read().Grants.Effective(new GrantFilter([$"user{id}"])).Select(grant => grant.Role).Order()
                );
        }
    }
}
