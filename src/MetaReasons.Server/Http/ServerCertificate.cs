using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Server.Http;

/// <summary>A certificate with its private key, and the intermediate ones to send with it.</summary>
internal sealed record ServerCertificate(X509Certificate2 Leaf, X509Certificate2Collection Chain)
{
    public static ServerCertificate Of(X509Certificate2 leaf, X509Certificate2Collection? chain = null)
    {
        if (!leaf.HasPrivateKey)
            throw Errors.Invalid(
                $"The certificate '{leaf.Subject}' has no private key. Give a PFX file, or add -CertificateKey."
            );
        if (DateTime.Now > leaf.NotAfter || DateTime.Now < leaf.NotBefore)
            throw Errors.Invalid(
                $"The certificate '{leaf.Subject}' is valid only from {leaf.NotBefore:yyyy-MM-dd} to "
                    + $"{leaf.NotAfter:yyyy-MM-dd}. Renew it."
            );
        const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";
        var usages = leaf.Extensions.OfType<X509EnhancedKeyUsageExtension>();
        if (usages.Any(usage => usage.EnhancedKeyUsages[ServerAuthentication] is null))
            throw Errors.Invalid($"The certificate '{leaf.Subject}' is not one for a server. Give another.");
        return new ServerCertificate(leaf, chain ?? []);
    }

    /// <summary>Reads a PFX file or a PEM file, whatever it is named.</summary>
    /// <param name="keyPath">The key's PEM file, if the first does not hold it.</param>
    public static ServerCertificate Read(string path, string? keyPath, string? password)
    {
        try
        {
            var text = PemIn(path);
            if (text.Length == 0 && keyPath is null)
                return FromPfx(path, password);
            X509Certificate2Collection all =
                text.Length == 0 ? [X509CertificateLoader.LoadCertificateFromFile(path)] : [];
            all.ImportFromPem(text);
            return WithKey(all, keyPath is null ? text : PemIn(keyPath), password);
        }
        catch (Exception cause) when (cause is CryptographicException or ArgumentException)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                $"'{path}' gives no certificate with its key: {cause.Message.TrimEnd('.')}. "
                    + "Check -CertificatePassword, and for a PEM file -CertificateKey.",
                cause
            );
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }

    private static ServerCertificate FromPfx(string path, string? password)
    {
        var all = X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password);
        var leaf = all.FirstOrDefault(each => each.HasPrivateKey)
            ?? throw new CryptographicException("It holds no private key");
        return Of(leaf, [.. all.Where(each => each != leaf)]);
    }

    /// <summary>The file's blocks, each on lines of its own, however files were joined. Empty if it has none.</summary>
    private static string PemIn(string path)
    {
        var text = File.ReadAllText(path);
        return text.Contains("-----BEGIN", StringComparison.Ordinal)
            ? text.Replace("-----BEGIN", "\n-----BEGIN", StringComparison.Ordinal).Replace('\uFEFF', '\n')
            : "";
    }

    private static ServerCertificate WithKey(X509Certificate2Collection all, string key, string? password)
    {
        if (key.Contains("Proc-Type:", StringComparison.Ordinal))
            throw Errors.Invalid(
                "The key is encrypted in OpenSSL's traditional form, which is not read. "
                    + "Convert it with 'openssl pkcs8 -topk8'."
            );
        var leaf = all.FirstOrDefault(each =>
            !all.Any(other => other != each && other.Issuer == each.Subject && other.Subject != each.Subject)
        ) ?? throw new CryptographicException("It holds no certificate");
        var isEncrypted = password is not null && key.Contains("ENCRYPTED", StringComparison.Ordinal);
        using var paired = isEncrypted
            ? X509Certificate2.CreateFromEncryptedPem(leaf.ExportCertificatePem(), key, password)
            : X509Certificate2.CreateFromPem(leaf.ExportCertificatePem(), key);

        // TLS on Windows cannot use a key that was read from PEM.
        var usable = X509CertificateLoader.LoadPkcs12(paired.Export(X509ContentType.Pkcs12), password: null);
        return Of(usable, [.. all.Where(each => each != leaf)]);
    }
}
