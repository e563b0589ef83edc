using Ilp.Exact;
using Ilp.Lp;

namespace Ilp.Models.Tests;

public sealed class LeavingChoiceTests
{
    [Fact]
    public void A_rise_that_was_not_noticed_leaves_the_ceilings_consistent()
    {
        var model = new Model();
        Variable x = model.AddContinuous("x"), y = model.AddContinuous("y");
        for (int i = 1; i <= 400; i++)
        {
            model.AddRow(x + (i * y) <= i);
        }

        var lp = new ScaledLp(new NormalForm(model.ToProgram()));
        var state = new SimplexState(lp);
        var choice = new LeavingChoice(state, lp.M);
        var nothing = new ListedVector(lp.CreateColumn());
        Array.Fill(state.Weights, 1);
        (state.BasicValues[7], state.BasicValues[300]) = (2, 1);
        nothing.Clear();
        choice.Notice(nothing);
        Assert.Equal(7, choice.Choose());

        state.BasicValues[7] = 3;
        Assert.Equal(7, choice.Choose());

        state.BasicValues[7] = 0;
        Assert.Equal(300, choice.Choose());
    }
}
