namespace MetaReasons.Syntax.Sparql.Algebra;

internal enum QueryForm
{
    Select,
    Ask,
    Construct,
    Describe,
}
