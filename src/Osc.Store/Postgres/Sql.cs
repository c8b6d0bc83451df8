namespace Osc.Store;

/// <summary>Every statement of the shared journal. The tables are in the first schema of the connection's search path.</summary>
internal static class Sql
{
    public const string Exists = "select to_regclass('osc_head') is not null or to_regclass('osc_journal') is not null";

    public const string CreateTables = """
        create table osc_head (
            only_row boolean primary key default true check (only_row),
            format text not null,
            epoch bigint not null default 0,
            beat bigint not null default 0,
            node text not null default '',
            halted text,
            start_sequence bigint not null,
            start_hash bytea not null,
            last_sequence bigint not null,
            last_hash bytea not null);
        create table osc_journal (
            sequence bigint primary key,
            epoch bigint not null,
            kind smallint not null,
            payload bytea not null,
            hash bytea not null);
        create table osc_snapshot (
            sequence bigint primary key,
            content bytea not null)
        """;

    public const string CreateHead =
        "insert into osc_head (format, start_sequence, start_hash, last_sequence, last_hash) values ($1, $2, $3, $2, $3)";

    /// <summary>
    /// Why a commit of this session could be lost, or null. Settings can change at any time, so each commit asks.
    /// </summary>
    public const string Unsafe = """
        case
            when current_setting('fsync') <> 'on' then 'fsync is off'
            when current_setting('full_page_writes') <> 'on' then 'full_page_writes is off'
            when current_setting('synchronous_commit') = 'off' then 'synchronous_commit is off'
            when current_setting('synchronous_standby_names') <> ''
                and current_setting('synchronous_commit') not in ('on', 'remote_apply')
                then 'synchronous_commit is ' || current_setting('synchronous_commit')
                    || ', which does not wait for the replica''s disk'
        end
        """;

    public const string Server = $"""
        select pg_is_in_recovery(), coalesce({Unsafe}, (
            select 'the table ' || relname || ' is unlogged' from pg_class
            where oid in (to_regclass('osc_head'), to_regclass('osc_journal')) and relpersistence <> 'p' limit 1))
        """;

    public const string Head = """
        select format, epoch, beat, node, halted, start_sequence, start_hash, last_sequence, last_hash from osc_head
        """;

    public const string Records =
        "select sequence, kind, payload, hash from osc_journal where sequence between $1 and $2 order by sequence";

    public const string TryLock = $"select pg_try_advisory_lock({LockSpace}, 'osc_head'::regclass::oid::int)";

    public const string LockHolder = $"select pid from pg_locks where {TheLock}";

    public const string Oust = $"select pg_terminate_backend(pid) from pg_locks where pid = $1 and {TheLock}";

    /// <summary>Takes the fence, but only at the record that this node has followed to.</summary>
    public const string TakeOver = $"""
        update osc_head set epoch = epoch + 1, node = $3
        where last_sequence = $1 and last_hash = $2 and halted is null and {Unsafe} is null
        returning epoch
        """;

    /// <summary>
    /// The fence. The records go in only if the head row still has this writer's epoch and last hash, and the row's lock
    /// orders the statement with any takeover.
    /// </summary>
    public const string Append = $"""
        with fence as (
            update osc_head set last_sequence = $3, last_hash = $4
            where epoch = $1 and last_hash = $2 and halted is null and {Unsafe} is null
            returning epoch)
        insert into osc_journal (sequence, epoch, kind, payload, hash)
        select r.sequence, fence.epoch, r.kind, r.payload, r.hash
        from fence, unnest($5, $6, $7, $8) as r (sequence, kind, payload, hash)
        """;

    public const string Beat = $"update osc_head set beat = beat + 1 where epoch = $1 and halted is null and {Unsafe} is null";

    public const string Halt = "update osc_head set halted = coalesce(halted, $1)";

    public const string Snapshots = "select sequence from osc_snapshot order by sequence desc";

    public const string Snapshot = "select content from osc_snapshot where sequence = $1";

    /// <summary>Keeps the newest, and the oldest where that stands in for records that were archived.</summary>
    public const string SaveSnapshot = """
        with old as (
            delete from osc_snapshot
            where sequence < $1
                and (sequence > (select min(sequence) from osc_snapshot) or (select start_sequence from osc_head) = 0))
        insert into osc_snapshot values ($1, $2) on conflict do nothing
        """;

    // "OSC" in ASCII.
    private const string LockSpace = "5198659";

    private const string TheLock = $"""
        locktype = 'advisory' and granted and classid = {LockSpace} and objid = 'osc_head'::regclass::oid and objsubid = 2
        and database = (select oid from pg_database where datname = current_database())
        """;
}
