using Microsoft.Extensions.Logging;

namespace Ilp.Cli.Tests;

public class DispatcherTests
{
    [Fact]
    public void Without_a_command_it_lists_the_commands() => Assert.Contains("bound", CliRun.Of().AssertExit(0).Out, StringComparison.Ordinal);

    [Fact]
    public void An_unknown_command_is_bad_input() => CliRun.Of("bond", "14").AssertBadInput("'bond'");

    [Fact]
    public void A_fault_of_the_program_is_not_blamed_on_the_input()
    {
        using var error = new StringWriter();
        var command = new System.CommandLine.Command("fail") { Action = new CommandHandler(_ => throw new InvalidOperationException("broken")) };

        Assert.Equal(ExitCode.InternalError, Dispatcher.Run([command], ["fail"], new Terminal(TextWriter.Null, error, false), CancellationToken.None));
        Assert.Contains("broken", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_memory_limit_that_is_passed_outside_a_search_is_reported_once() => Assert.Equal(
        "warning: The process has gone past the memory limit of 1 MB. The run goes on.\n",
        CliRun.Piped("56 7", "skeleton", "6", "4", "3", "-", "--memory-limit", "1").AssertExit(0).Error);

    [Theory]
    [InlineData(false, LogLevel.Warning, @"\A\[.* s\] one\ndone\n\z")]
    [InlineData(true, LogLevel.Warning, @"\A\r\e\[K[^\n]* one[^\n]*\r\e\[Kdone\n\z")]
    [InlineData(true, LogLevel.Error, @"\A\z")]
    public void Progress_is_redrawn_on_a_terminal_and_plain_elsewhere(bool interactive, LogLevel verbosity, string expected)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var status = new StatusLog(new Terminal(TextWriter.Null, error, interactive), verbosity) { NextProgress = TimeSpan.Zero };

        status.Progress<string>(text => text).Report("one");
        status.Note("done");

        Assert.Matches(expected, error.ToString());
    }
}
