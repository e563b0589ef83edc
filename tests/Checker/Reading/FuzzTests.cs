using Ilp.Exact;

namespace Ilp.Checker.Tests;

/// <summary>Seeded damage to small certificates. ILP_FUZZ_ROUNDS asks for a longer run.</summary>
public sealed class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ILP_FUZZ_ROUNDS"), out int rounds) ? rounds : 1000;

    [Fact]
    public void Damaged_bytes_give_no_crash_no_hang_and_no_false_claim()
    {
        byte[][] files =
        [
            Solved.Code(6, 4, 3), Solved.Code(7, 4, 3, QRange.At(2)), PlainProofs.All[0], PlainProofs.All[6], PlainProofs.All[36],
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", "graph-permutations.ilpcert")),
            File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "Samples", "graph-ranges.ilpcert")), Solved.Graph(Solved.RandomGraph(6, 12, 0), QRange.At(2)),
        ];
        var random = new Random(1);
        (int valid, int invalid, int unreadable) = (0, 0, 0);
        for (int round = 0; round < Rounds; round++)
        {
            byte[] file = files[round % files.Length];
            file = round % 10 == 0 ? Damage(file, 1, random) : Draft.Zip(Damage(Draft.Unzip(file), "ilp-certificate 1 code\n".Length, random));
            using var hang = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            try
            {
                if (!CertificateChecker.Check(new MemoryStream(file), null, hang.Token).IsValid)
                {
                    invalid++;
                    continue;
                }
            }
            catch (InvalidDataException)
            {
                unreadable++;
                continue;
            }

            valid++;
            Oracle.AssertTrue(Draft.Parse(file));
        }

        Assert.All([valid, invalid, unreadable], count => Assert.InRange(count, Rounds / 100, Rounds));
    }

    [Fact]
    public void No_edit_of_the_steps_proves_a_false_bound()
    {
        var random = new Random(2);
        foreach (byte[] file in PlainProofs.All)
        {
            Draft draft = Draft.Parse(file);
            draft.Pieces[0].Upper = [Oracle.Optimum(draft, draft.Pieces[0], 2) - 1];
            byte[] untrue = draft.ToFile();
            for (int round = 0; round < Rounds / 100; round++)
            {
                draft = Draft.Parse(untrue);
                for (int edits = random.Next(1, 6); edits > 0; edits--)
                {
                    Edit(random.GetItems<List<Step>>([.. draft.Trees], 1)[0], draft.Code[0], random);
                }

                Assert.False(draft.Check().IsValid);
            }
        }
    }

    private static void Edit(List<Step> tree, int n, Random random)
    {
        int at = random.Next(tree.Count);
        Step step = tree[at];
        switch (random.Next(5))
        {
            case 0 when at < tree.Count - 1:
                tree.RemoveAt(at);
                break;
            case 1:
                tree.Insert(at, Step.Swaps((random.Next(1, n + 1), random.Next(1, n + 1))));
                break;
            case 2:
                tree.Insert(at, Step.Drop(random.Next(n)));
                break;
            case 3:
                (step.Rest, step.Shift) = (random.Next(3), step.Shift + random.Next(-1, 2));
                break;
            default:
                step.Lists = [.. step.Lists.Select(list => (Math.Max(0, list.Multiplier - random.Next(2)), list.Vertices))];
                break;
        }
    }

    private static byte[] Damage(byte[] bytes, int from, Random random)
    {
        List<byte> damaged = [.. bytes];
        for (int changes = random.Next(1, 3); changes > 0; changes--)
        {
            int at = random.Next(from, damaged.Count), length = Math.Min(random.Next(1, 12), damaged.Count - at);
            (int Removed, byte[] Added) change = random.Next(6) switch
            {
                0 => (1, [(byte)random.Next(256)]),
                1 => (1, [(byte)(damaged[at] ^ (1 << random.Next(8)))]),
                2 => (1, [(byte)(damaged[at] + random.Next(-2, 3))]),
                3 => (length, []),
                4 => (0, [.. damaged.GetRange(at, length)]),
                _ => (0, [.. Enumerable.Repeat((byte)0xff, length)]),
            };
            damaged.RemoveRange(at, change.Removed);
            damaged.InsertRange(at, change.Added);
        }

        return [.. damaged];
    }
}
