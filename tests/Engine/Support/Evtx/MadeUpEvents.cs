namespace CvmCoverage.Tests.Support;

/// <summary>Events laid out as Windows lays them out: a template for System, and the data nested in it.</summary>
internal static class MadeUpEvents
{
    private const string Envelope = """
        <Event xmlns="http://schemas.microsoft.com/win/2004/08/events/event"><System>
          <Provider Name="{?0}" Guid="{?1}"/><EventID Qualifiers="{?2}">{?3}</EventID><Version>{?4}</Version>
          <Level>{?5}</Level><Task>{?6}</Task><Opcode>{?4}</Opcode><Keywords>{?7}</Keywords>
          <TimeCreated SystemTime="{?8}"/><EventRecordID>{?9}</EventRecordID>
          <Correlation ActivityID="{?10}" RelatedActivityID="{?2}"/><Execution ProcessID="{?11}" ThreadID="{?12}"/>
          <Channel>Security</Channel><Computer>web1.shop.example</Computer><Security UserID="{?13}"/>
        </System>{?14}</Event>
        """;

    private const string Logon = """
        <EventData>
          <Data Name="SubjectUserSid">{0}</Data><Data Name="SubjectLogonId">{1}</Data>
          <Data Name="TargetUserName">{2}</Data><Data Name="TargetDomainName">{3}</Data><Data Name="LogonType">{4}</Data>
          <Data Name="ProcessName">{5}</Data><Data Name="IpAddress">{6}</Data>
        </EventData>
        """;

    private static readonly Guid Auditing = new("54849625-5478-4994-a5ba-3e3b0328c30d");
    private static readonly string[] Accounts = ["alice", "bob", "carol", "svc-backup", "svc-web"];
    private static readonly string[] Guessed = ["administrator", "administrator", "administrator", "svc-backup", "bob"];

    public static DateTime Start { get; } = new(2026, 3, 2, 9, 0, 0, DateTimeKind.Utc);

    public static EvtxXml Event(long number, ushort id, EvtxValue data) => new(
        Envelope,
        "Microsoft-Windows-Security-Auditing",
        Auditing,
        EvtxValue.Null,
        id,
        (byte)0,
        (byte)0,
        (ushort)12544,
        EvtxValue.Hex(id == 4625 ? 0x8010000000000000 : 0x8020000000000000),
        Start.AddTicks(number * 12_345_678),
        (ulong)number,
        new Guid(7, 0, 0, new byte[8]),
        652u,
        (uint)(1000 + (number % 7)),
        EvtxValue.Sid(18),
        data);

    /// <summary>Logons (4624) and logoffs (4634), and a failed logon (4625) in every ten events.</summary>
    public static IEnumerable<EvtxXml> Logons(int count)
    {
        var random = new Random(1);
        for (int number = 1; number <= count; number++)
        {
            int id = number % 10 == 0 ? 4625 : 4624 + (10 * random.Next(2));
            yield return Event(number, (ushort)id, new EvtxXml(
                Logon,
                EvtxValue.Sid(18),
                EvtxValue.Hex(999),
                (id == 4625 ? Guessed : Accounts)[random.Next(5)],
                "SHOP",
                3u,
                @"C:\Windows\System32\svchost.exe",
                $"10.0.0.{random.Next(250)}"));
        }
    }
}
