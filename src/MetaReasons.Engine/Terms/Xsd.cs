namespace MetaReasons.Engine.Terms;

/// <summary>The fixed ids of the xsd: vocabulary.</summary>
internal static class Xsd
{
    public const string Namespace = "http://www.w3.org/2001/XMLSchema#";

    public const int String = 192;
    public const int Boolean = 193;
    public const int Decimal = 194;
    public const int Integer = 195;
    public const int Double = 196;
    public const int Float = 197;
    public const int NonNegativeInteger = 198;
    public const int NonPositiveInteger = 199;
    public const int PositiveInteger = 200;
    public const int NegativeInteger = 201;
    public const int Long = 202;
    public const int Int = 203;
    public const int Short = 204;
    public const int Byte = 205;
    public const int UnsignedLong = 206;
    public const int UnsignedInt = 207;
    public const int UnsignedShort = 208;
    public const int UnsignedByte = 209;
    public const int NormalizedString = 210;
    public const int Token = 211;
    public const int Language = 212;
    public const int Name = 213;
    public const int NCName = 214;
    public const int NMTOKEN = 215;
    public const int HexBinary = 216;
    public const int Base64Binary = 217;
    public const int AnyURI = 218;
    public const int DateTime = 219;
    public const int DateTimeStamp = 220;
    public const int Date = 221;
    public const int Time = 222;
    public const int Duration = 223;
    public const int DayTimeDuration = 224;
    public const int YearMonthDuration = 225;
    public const int GYear = 226;
    public const int GYearMonth = 227;
    public const int GMonth = 228;
    public const int GMonthDay = 229;
    public const int GDay = 230;

    /// <summary>The local names, in the order of their ids.</summary>
    public static readonly string[] LocalNames =
    [
        "string",
        "boolean",
        "decimal",
        "integer",
        "double",
        "float",
        "nonNegativeInteger",
        "nonPositiveInteger",
        "positiveInteger",
        "negativeInteger",
        "long",
        "int",
        "short",
        "byte",
        "unsignedLong",
        "unsignedInt",
        "unsignedShort",
        "unsignedByte",
        "normalizedString",
        "token",
        "language",
        "Name",
        "NCName",
        "NMTOKEN",
        "hexBinary",
        "base64Binary",
        "anyURI",
        "dateTime",
        "dateTimeStamp",
        "date",
        "time",
        "duration",
        "dayTimeDuration",
        "yearMonthDuration",
        "gYear",
        "gYearMonth",
        "gMonth",
        "gMonthDay",
        "gDay",
    ];
}
