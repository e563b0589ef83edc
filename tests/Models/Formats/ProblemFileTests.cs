using System.IO.Compression;
using System.IO.Pipes;
using System.Text;

namespace Ilp.Models.Tests;

public class ProblemFileTests
{
    [Theory]
    [InlineData("* remark\n\nNAME t\nROWS\n N o\nCOLUMNS\n x o 1\n y o 1\nENDATA", FileFormat.Mps)]
    [InlineData("ROWS\n N  o\nCOLUMNS\n    x 1       o         1\n    x 2       o         1\nENDATA", FileFormat.Mps)]
    [InlineData("\\ remark\nmin x + y\nend", FileFormat.Lp)]
    [InlineData("max: a-b + y\ngeneral\n a-b\nend", FileFormat.Lp)]
    [InlineData("* #variable= 2 #constraint= 0\n", FileFormat.Opb)]
    [InlineData("min: +1 x1 +2 x2 ;", FileFormat.Opb)]
    [InlineData("+1 x1 +1 \"a b\" ≥ 1", FileFormat.Opb)]
    [InlineData("OBJSEN\n MAX\nROWS\n N o\nCOLUMNS\n x o 1\n y o 1\nENDATA", FileFormat.Mps)]
    [InlineData("* remark\na + b >= 1;", FileFormat.Opb)]
    [InlineData("* #variable= 2 #constraint= 1\nsoft: ;\n[2] +1 x1 >= 1 ;", FileFormat.Wbo)]
    [InlineData("c remark\np cnf 2 1\n1 -2 0", FileFormat.Cnf)]
    [InlineData("p wcnf 2 1 9\n9 1 -2 0", FileFormat.Wcnf)]
    [InlineData("c remark\nh 1 -2 0", FileFormat.Wcnf)]
    [InlineData("3 2 0", FileFormat.Wcnf)]
    [InlineData("c remark\np edge 2 1\ne 1 2", FileFormat.Dimacs)]
    [InlineData("11\np edge 2 0\n\0\0", FileFormat.Dimacs)]
    public async Task A_pipe_is_read_once_and_recognised_by_its_content(string text, FileFormat format)
    {
        foreach (bool compress in new[] { false, true })
        {
            using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
            using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
            await using (Stream target = compress ? new GZipStream(writer, CompressionLevel.Fastest) : writer)
            {
                await target.WriteAsync(Encoding.UTF8.GetBytes(text));
            }

            ProblemFile file = compress && OperatingSystem.IsLinux() ? ProblemFile.Read($"/dev/fd/{reader.SafePipeHandle.DangerousGetHandle()}") : ProblemFile.ReadFrom(reader, "pipe");
            Assert.Equal((format, 2), (file.Format, file.Graph?.VertexCount ?? file.Model.Variables.Count));
        }
    }

    [Fact]
    public void A_stream_is_read_from_its_position_and_stays_open()
    {
        using var stream = new MemoryStream("##min x\nend"u8.ToArray()) { Position = 2 };
        Assert.Equal("x", Assert.Single(ProblemFile.ReadFrom(stream, "rest").Model.Variables).Name);
        stream.Position = 0;
        Assert.Throws<InputFormatException>(() => ProblemFile.ReadFrom(stream, "whole"));
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Waiting_for_a_silent_pipe_can_be_cancelled()
    {
        using var writer = new AnonymousPipeServerStream(PipeDirection.Out);
        using var reader = new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle);
        using var stop = new CancellationTokenSource(20);
        Assert.ThrowsAny<OperationCanceledException>(() => ProblemFile.ReadFrom(reader, "pipe", null, stop.Token));
    }

    [Theory]
    [InlineData("", "The file is empty")]
    [InlineData("hello", "The file is not MPS, LP")]
    [InlineData("/* plan */\nmax: 3 x;", "lp_solve's format")]
    [InlineData("min: 3 x + 2 y;", "lp_solve's format")]
    public void What_is_not_recognised_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputFormatException>(() => ProblemFile.ReadFrom(new MemoryStream(Encoding.UTF8.GetBytes(text)), "pipe")).Message, StringComparison.Ordinal);
}
