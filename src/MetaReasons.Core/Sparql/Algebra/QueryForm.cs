namespace MetaReasons.Core.Sparql;

internal enum QueryForm
{
    Select,
    Ask,
    Construct,
    Describe,
}
