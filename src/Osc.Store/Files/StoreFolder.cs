using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace Osc.Store;

internal enum JournalForm
{
    Files,
    Postgres,
}

/// <summary>The layout of a data folder, its format version and its lock.</summary>
internal sealed partial record StoreFolder(string Root, Disk Disk)
{
    public const string Format = "osc-store/1";

    public string Label => Path.Combine(Root, "store.json");

    public string Journal => Path.Combine(Root, "journal");

    public string Snapshots => Path.Combine(Root, "snapshots");

    public string Records => Path.Combine(Root, "records.db");

    /// <summary>Names the last record that was committed.</summary>
    public string Head => Path.Combine(Root, "head");

    /// <summary>Names the last record that has gone to an archive.</summary>
    public string Archived => Path.Combine(Root, "archived");

    /// <summary>Names the first record of the shared journal that this node belongs to.</summary>
    public string Joined => Path.Combine(Root, "joined");

    /// <summary>Held by whoever removes or rewrites old segments.</summary>
    public string ArchiveLock => Path.Combine(Root, "archive.lock");

    /// <summary>Whether any part of a store is here.</summary>
    public bool HasStore => new[] { Label, Journal, Snapshots, Records, Head, Archived }.Any(Path.Exists);

    private string LockFile => Path.Combine(Root, "lock");

    public static void CheckFormat(string format)
    {
        if (format != Format)
        {
            throw new InputException($"The store has the format {format}, and this version of osc reads only {Format}.");
        }
    }

    public JournalForm ReadForm()
    {
        if (!HasStore)
        {
            throw new InputException($"There is no store in {Root}. Check the path; osc serve --create starts a new store.");
        }

        string text = File.Exists(Label) ? File.ReadAllText(Label) : "";
        foreach (JournalForm form in Enum.GetValues<JournalForm>().Where(form => IsSameJson(LabelOf(form), text)))
        {
            return form;
        }

        CheckFormat(FormatName().Match(text) is { Success: true } match ? match.Value : Format);
        throw new InvalidDataException(
            $"{Label} is missing or damaged. In a store with its own journal, its one line is {LabelOf(JournalForm.Files)}");
    }

    public void WriteForm(JournalForm form) => Disk.Replace(Label, Encoding.UTF8.GetBytes(LabelOf(form) + "\n"));

    /// <summary>A folder that went on alone beside a shared journal would be a second signer.</summary>
    [Requirement("DR-41")]
    [Requirement("DR-42")]
    public void Require(JournalForm form)
    {
        if (ReadForm() != form)
        {
            throw new InputException(form == JournalForm.Files
                ? $"The journal of {Root} is in PostgreSQL. Give its connection string with --journal."
                : $"{Root} has a journal of its own. Leave out --journal, use an empty folder, or see osc log move.");
        }
    }

    public void RequireNoStore()
    {
        if (HasStore)
        {
            throw new InputException($"{Root} already holds a store, or part of one, and a new store never overwrites it.");
        }
    }

    public ChainPoint ReadStart() => !File.Exists(Archived)
        ? default
        : PointFile.Read(Archived)
            ?? throw new InvalidDataException($"{Archived} is damaged. Its copy is in the archive folder.");

    /// <summary>Keeps every other process out, until it is disposed or this one ends.</summary>
    [Requirement("DR-41")]
    public IDisposable Lock() =>
        Lock(LockFile, exclusive: true) ?? throw new InputException($"The store in {Root} is in use by another process.");

    /// <summary>Keeps the service out, but not other readers. Null while the service runs.</summary>
    public IDisposable? TryLockToRead() => File.Exists(LockFile) ? TryLock(LockFile, exclusive: false) : new SafeFileHandle();

    public bool IsInUse()
    {
        using IDisposable? held = TryLockToRead();
        return held is null;
    }

    /// <summary>Waits a moment, since a command that only looks holds a lock for an instant.</summary>
    public static SafeFileHandle? Lock(string path, bool exclusive)
    {
        SafeFileHandle? held = TryLock(path, exclusive);
        for (int attempt = 0; held is null && attempt < 20; attempt++)
        {
            Thread.Sleep(50);
            held = TryLock(path, exclusive);
        }

        return held;
    }

    /// <summary>Null where another holds it.</summary>
    public static SafeFileHandle? TryLock(string path, bool exclusive)
    {
        SafeFileHandle file;
        try
        {
            file = exclusive
                ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        }
        catch (IOException e) when (e.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            // The codes for a lock that is taken, on Linux, macOS and Windows.
            return null;
        }

        // The runtime's own lock can be switched off from the environment.
        if (OperatingSystem.IsWindows()
            || Libc.Lock(file, (exclusive ? Libc.LockExclusive : Libc.LockShared) | Libc.LockWithoutWaiting) == 0)
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    private static bool IsSameJson(string label, string text)
    {
        try
        {
            return JsonNode.DeepEquals(JsonNode.Parse(label), JsonNode.Parse(text));
        }
        catch (Exception e) when (e is JsonException or ArgumentException)
        {
            return false;
        }
    }

    private static string LabelOf(JournalForm form) =>
        $$"""{"format":"{{Format}}","journal":"{{(form == JournalForm.Files ? "files" : "postgresql")}}"}""";

    [GeneratedRegex("osc-store/[0-9]+")]
    private static partial Regex FormatName();
}
