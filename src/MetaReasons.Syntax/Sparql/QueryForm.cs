namespace MetaReasons.Syntax.Sparql;

internal enum QueryForm
{
    Select,
    Ask,
    Construct,
    Describe,
}
