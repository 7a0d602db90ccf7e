namespace CvmCoverage.Times;

/// <summary>The ways in which logs write a date, and the words in their times. Each sample is a test.</summary>
internal static class TimeLayouts
{
    /// <summary>
    /// Y is four digits and y two; M and D are one or two, and m and d two; N is a month's name; A, B and C are numbers
    /// whose order the file must show. A space is one or more. The first layout that a time of day follows is taken.
    /// </summary>
    public static readonly (string Layout, string Sample)[] Dates =
    [
        ("Y-M-D", "2026-03-02T08:04:05"),
        ("Y/M/D", "2026/03/02 08:04:05"),
        ("N D", "Mar  2 08:04:05"),
        ("D/N/Y", "02/Mar/2026:08:04:05"),
        ("D-N-Y", "02-Mar-2026 08:04:05"),
        ("D N Y", "Mon, 02 Mar 2026 08:04:05"),
        ("N D, Y", "Mar 02, 2026 8:04:05 AM"),
        ("N D Y", "Mon Mar 02 2026 08:04:05"),
        ("Y.M.D", "2026.03.02 08:04:05"),
        ("Y-N-D", "2026-Mar-02 08:04:05"),
        ("Y N D", "2026 Mar  2 08:04:05"),
        ("D.M.Y", "02.03.2026 08:04:05"),
        ("D.M.y", "02.03.26 08:04:05"),
        ("D-N-y", "02-Mar-26 08:04:05"),
        ("D N", "02 Mar 08:04:05"),
        ("A/B/Y", "3/2/2026, 8:04:05 AM"),
        ("A-B-Y", "03-02-2026 08:04:05"),
        ("A/B/C", "03/02/26 08:04:05"),
        ("A-B-C", "03-02-26 08:04:05"),
        ("Ymd", "20260302T080405"),
        ("ymd", "260302 080405"),
        ("m-d", "03-02 08:04:05"),
        ("m.d", "03.02 08:04:05"),
    ];

    public static readonly WordTable<short> Months = new(
        (1, "jan january janv ene gen januar"),
        (2, "feb february févr fev februar"),
        (3, "mar march mars mär mrz mrt märz"),
        (4, "apr april avr avril abr"),
        (5, "may mai mag mei"),
        (6, "jun june juin giu juni"),
        (7, "jul july juil lug juli"),
        (8, "aug august août ago"),
        (9, "sep sept september set"),
        (10, "oct october okt ott out oktober"),
        (11, "nov november"),
        (12, "dec december déc dez dic dezember"));

    public static readonly WordTable<bool> Weekdays =
        new((true, "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday"));

    /// <summary>Minutes ahead of UTC. A name that several zones share, such as CST, is taken for local time.</summary>
    public static readonly WordTable<short?> Zones = new(
        (0, "z utc gmt wet"),
        (60, "cet west"),
        (120, "cest eet"),
        (180, "eest msk"),
        (540, "jst kst"),
        (600, "aest"),
        (660, "aedt"),
        (-240, "edt"),
        (-300, "est"),
        (-360, "mdt"),
        (-420, "mst pdt"),
        (-480, "pst"),
        (Local, "cst cdt ist bst"));

    public const short Local = short.MinValue;
}
