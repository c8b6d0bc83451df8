using System.Text;
using System.Text.Json.Nodes;

namespace Osc.Store.Tests;

public sealed class RecordsTests
{
    [Fact]
    [Requirement("OSC-14")]
    [Requirement("OSC-99")]
    [Requirement("OSC-100")]
    public void An_event_is_kept_with_its_reasons_and_the_whole_message()
    {
        using var site = Site.After(Railroad.HeadOn);
        using CheckerStore store = site.Open();

        StoredEvent first = store.Events(new EventQuery())[0];

        Assert.Equal((16, "OSC-EVNT-05", "Z202", Railroad.HeadOn[12].At), (first.Sequence, first.Code, first.Train, first.At));
        Assert.Equal("overlap", (string?)JsonNode.Parse(first.Report.Span)!["reasons"]![0]!["code"]);
        Assert.Equal(((EmpInput)Railroad.HeadOn[12].Input).Bytes.ToArray(), first.Message.ToArray());
    }

    [Fact]
    [Requirement("OSC-14")]
    public void The_second_copy_and_the_journal_give_the_same_answers()
    {
        DateTimeOffset at = Railroad.HeadOn[12].At;
        (EventQuery Query, long[] Records)[] cases =
        [
            (new(), [16, 17]),
            (new() { Train = "Z202" }, [16, 17]),
            (new() { Train = "Q101" }, [16, 17]),
            (new() { Train = "z202" }, [16, 17]),
            (new() { Train = "' OR 1=1 " + new string('x', 2000) }, []),
            (new() { Code = "OSC-EVNT-06" }, []),
            (new() { From = at, To = at }, [16]),
            (new() { From = at.AddTicks(1), Train = "Z202", Code = "OSC-EVNT-05" }, [17]),
            (new() { AfterSequence = 16 }, [17]),
            (new() { Limit = 1 }, [16]),
            (new() { Limit = 1, NewestFirst = true, Train = "Z202" }, [17]),
        ];
        using var site = new Site();
        using CheckerStore store = site.Create();
        store.Take(Railroad.HeadOn);

        Assert.All(cases, test =>
        {
            Assert.Equal(test.Records, store.Events(test.Query).Select(item => item.Sequence));
            Assert.Equal(test.Records, StoreEvents.Read(site.Source, test.Query).Select(item => item.Sequence));
        });
    }

    [Fact]
    [Requirement("OSC-11")]
    [Requirement("OSC-13")]
    [Requirement("OSC-15")]
    [Requirement("OSC-100")]
    public void A_voided_authority_is_archived_whole_with_its_ric()
    {
        using var site = new Site();
        using CheckerStore store = site.Create();
        Decision approval = store.Take(Railroad.Log("rules/void-with-crew")).First(decision => decision.Release is not null);

        IReadOnlyList<ArchivedRecord> archive = store.Archived(approval.Subject.Train, 100);

        ArchivedRecord ptcea = archive.First(item => item is { Kind: "ptcea", Cause: "voided" });
        Assert.Equal(approval.Release!.Message.ToArray(), ptcea.Content.ToArray());
        Assert.Equal(
            ptcea.Number, (uint?)JsonNode.Parse(archive.First(item => item.Kind == "cad-authority").Content.Span)!["authority"]);
        Assert.Empty(store.Archived("nobody", 100));
    }

    [Fact]
    [Requirement("OSC-13")]
    public void An_archive_of_many_documents_is_read_newest_first_and_whole()
    {
        const int Modifications = 400;
        using var site = new Site();
        using CheckerStore store = site.Create();
        DateTimeOffset at = Railroad.HeadOn[0].At;
        static AuthorityRequest Request(string train, int to) => new(
            1, train, AuthorityKind.Unidirectional, [new(101, "MAIN", new(0), new((uint)to + 1))], to > 0, false,
            Conditions.None);
        string[] trains = ["Q101", "Z202"];
        Array.ForEach(trains, train => store.Take(new TrainActivation(train, [101], Length.FromFeet(1)), at));
        for (int to = 0; to <= Modifications; to++)
        {
            Array.ForEach(trains, train => store.Take(Request(train, to), at));
        }

        store.Flush();

        Assert.Equal(
            Enumerable.Range(0, Modifications).Reverse().Select(to => Request("Q101", to)),
            store.Archived("q101", 1000).Select(item => OfficeJson.ReadCad(item.Content)));
        Assert.Equal(["Z202", "Q101", "Z202"], store.Archived(null, 3).Select(item => item.Train));
    }

    [Fact]
    [Requirement("OSC-10")]
    [Requirement("OSC-12")]
    [Requirement("OSC-15")]
    [Requirement("OSC-16")]
    [Requirement("OSC-78")]
    [Requirement("OSC-81")]
    public void LiteDb_holds_the_active_lists_and_the_track_database()
    {
        using var site = new Site();
        Decision[] decisions;
        using (CheckerStore store = site.Create())
        {
            decisions = store.Take(Railroad.HeadOn);
            store.Take(new TrainActivation("GONE", [101], Length.FromFeet(100)), Railroad.HeadOn[^1].At);
        }

        using (CheckerStore store = site.Open())
        {
            store.Take(new TrainTermination("GONE"), Railroad.HeadOn[^1].At);
        }

        using var database = new RecordsDatabase(site.Folder.Records, readOnly: true);
        JsonNode[] trains = [.. database[ActiveLists.Trains].FindAll()
            .Select(document => JsonNode.Parse(RecordsDatabase.Content(document).Span)!)];
        Assert.Equal(["Q101", "Z202"], trains.Select(train => (string?)train["train"]));
        Assert.Equal(Convert.ToHexString(decisions[9].Release!.Message.Span), (string?)trains[0]["ptceas"]![0]!["emp"]);
        Assert.Equal("2", (string?)trains[1]["requests"]![0]!["segments"]![0]!["to"]);
        Assert.Equal(
            Encoding.UTF8.GetString(TrackFileWriter.ToUtf8(Railroad.Configuration.Track.FindSubdivision(202)!)),
            Encoding.UTF8.GetString(ConfigurationEntry.Unpack(database.PiecesFrom("track", 202))));
    }

    [Fact]
    public void A_full_disk_under_LiteDb_is_an_error_and_does_not_end_the_process_later()
    {
        Exception? error = null;
        var writer = new Thread(() =>
        {
            // This stream cannot grow.
            var log = new MemoryStream(new byte[20 * 8192]);
            log.SetLength(0);
            using var database =
                new RecordsDatabase(new LiteDB.Engine.EngineSettings { DataStream = new MemoryStream(), LogStream = log });
            error = Record.Exception(() => database.InTransaction(() => database.PutPieces("journal", 1, new byte[1 << 20])));
        });
        writer.Start();
        writer.Join();
        for (int round = 0; round < 3; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.IsType<NotSupportedException>(error);
    }

    [Fact]
    public void A_record_larger_than_a_document_has_a_second_copy()
    {
        byte[] large = new byte[17 << 20];
        new Random(1).NextBytes(large);
        using var temp = new TempFolder();
        using var records = new CopiedRecords(temp.PathOf("records.db"));
        JournalRecord record = new HeldEntry(default, "", large).ToRecord(default, new PayloadWriter());

        records.Add(default, [record]);

        Assert.True(records.Find(1)!.Follows(default));
        Assert.Null(records.Find(2));
    }
}
