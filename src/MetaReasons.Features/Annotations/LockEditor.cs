using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Annotations;

/// <summary>Locks and unlocks the statements that a caller names.</summary>
internal sealed class LockEditor(Update update)
{
    public Statement Lock(string datasetName, StatementInput input)
    {
        var (dataset, triple, statement) = AssertedStatement.Find(update.View, datasetName, input);
        update.LockWriter.Lock(dataset, triple, statement);
        return statement;
    }

    public Statement Unlock(string datasetName, StatementInput input)
    {
        var (dataset, triple, statement) = AssertedStatement.Find(update.View, datasetName, input);
        update.LockWriter.Unlock(dataset, triple, statement);
        return statement;
    }
}
