using System.Globalization;
using System.Security.Cryptography;

namespace MetaReasons.Authorization.Actors;

/// <summary>
/// Salted PBKDF2 hashes, stored as <c>pbkdf2-sha256$iterations$salt$hash</c> so that the strength can rise later.
/// </summary>
internal static class Passwords
{
    /// <summary>OWASP's figure for PBKDF2-HMAC-SHA256.</summary>
    public const int Iterations = 600_000;

    private const string Scheme = "pbkdf2-sha256";
    private const int SaltBytes = 16;

    public static string Hash(string password)
    {
        if (password.Length == 0)
            throw Errors.Invalid(
                "The password is empty. Give a password, or leave it out so that the user cannot log in."
            );
        var salt = RandomNumberGenerator.GetBytes(SaltBytes);
        var hash = Derive(password, salt, Iterations);
        return $"{Scheme}${Iterations}${Convert.ToBase64String(salt)}${Convert.ToBase64String(hash)}";
    }

    /// <summary>Takes as long without a hash as with one, so that the time does not tell which users exist.</summary>
    public static bool Verify(string password, string? stored)
    {
        if (stored?.Split('$') is [Scheme, var iterations, var salt, var hash])
        {
            var derived = Derive(
                password,
                Convert.FromBase64String(salt),
                int.Parse(iterations, CultureInfo.InvariantCulture)
            );
            return CryptographicOperations.FixedTimeEquals(derived, Convert.FromBase64String(hash));
        }
        Derive(password, new byte[SaltBytes], Iterations);
        return false;
    }

    private static byte[] Derive(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(
            System.Text.Encoding.UTF8.GetBytes(password),
            salt,
            iterations,
            HashAlgorithmName.SHA256,
            SHA256.HashSizeInBytes
        );
}
