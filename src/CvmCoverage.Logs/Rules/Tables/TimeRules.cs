using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>The ways in which logs write a date, and the words in their times.</summary>
internal static class TimeRules
{
    private const string March2 = "@2026-03-02 08:04:05 Open";
    private const string March14 = "@2026-03-14 08:04:05 Open";
    private const string InMonth = "02 {0} 2026 08:04:05 Open";
    private const string InZone = "2026-03-02 08:04:05 {0} Open";

    /// <summary>
    /// Y is four digits and y two; M and D are one or two, and m and d two; N is a month's name; A, B and C are numbers
    /// whose order the file must show. A space is one or more. The first layout that a time of day follows is taken.
    /// </summary>
    public static readonly Rule<bool>[] Dates =
    [
        new(1, true, ["Y-M-D"], "2026-3-2T08:04:05 Open", March2),
        new(1, true, ["Y/M/D"], "2026/03/02 08:04:05 Open", March2),
        new(1, true, ["N D"], "Mar  2 08:04:05 Open", March2),
        new(1, true, ["D/N/Y"], "02/Mar/2026:08:04:05 Open", March2),
        new(1, true, ["D-N-Y"], "02-Mar-2026 08:04:05 Open", March2),
        new(1, true, ["D N Y"], "Mon, 02 Mar 2026 08:04:05 Open", March2),
        new(1, true, ["N D, Y"], "Mar 02, 2026 8:04:05 AM Open", March2),
        new(1, true, ["N D Y"], "Mon Mar 02 2026 08:04:05 Open", March2),
        new(1, true, ["Y.M.D"], "2026.03.02 08:04:05 Open", March2),
        new(1, true, ["Y-N-D"], "2026-Mar-02 08:04:05 Open", March2),
        new(1, true, ["Y N D"], "2025 Mar  2 08:04:05 Open", "@2025-03-02 08:04:05 Open"),
        new(1, true, ["D.M.Y"], "02.03.2026 08:04:05 Open", March2),
        new(1, true, ["D.M.y"], "02.03.26 08:04:05 Open", March2),
        new(1, true, ["D-N-y"], "02-Mar-26 08:04:05 Open", March2),
        new(1, true, ["D N"], "02 Mar 08:04:05 Open", March2),
        new(1, true, ["A/B/Y"], "3/14/2026, 8:04:05 AM Open", March14),
        new(1, true, ["A-B-Y"], "03-14-2026 08:04:05 Open", March14),
        new(1, true, ["A/B/C"], "03/14/26 08:04:05 Open", March14),
        new(1, true, ["A-B-C"], "03-14-26 08:04:05 Open", March14),
        new(1, true, ["Ymd"], "20260302T080405 Open", March2),
        new(1, true, ["ymd"], "260302 080405 Open", March2),
        new(1, true, ["m-d"], "03-02 08:04:05 Open", March2),
        new(1, true, ["m.d"], "03.02 08:04:05 Open", March2),
    ];

    public static readonly Rule<short>[] Months =
    [
        new(1, 1, Words("jan january janv ene gen januar"), InMonth, "@2026-01-02 08:04:05 Open"),
        new(1, 2, Words("feb february févr fev februar"), InMonth, "@2026-02-02 08:04:05 Open"),
        new(1, 3, Words("mar march mars mär mrz mrt märz"), InMonth, March2),
        new(1, 4, Words("apr april avr avril abr"), InMonth, "@2026-04-02 08:04:05 Open"),
        new(1, 5, Words("may mai mag mei"), InMonth, "@2026-05-02 08:04:05 Open"),
        new(1, 6, Words("jun june juin giu juni"), InMonth, "@2026-06-02 08:04:05 Open"),
        new(1, 7, Words("jul july juil lug juli"), InMonth, "@2026-07-02 08:04:05 Open"),
        new(1, 8, Words("aug august août ago"), InMonth, "@2026-08-02 08:04:05 Open"),
        new(1, 9, Words("sep sept september set"), InMonth, "@2026-09-02 08:04:05 Open"),
        new(1, 10, Words("oct october okt ott out oktober"), InMonth, "@2026-10-02 08:04:05 Open"),
        new(1, 11, Words("nov november"), InMonth, "@2026-11-02 08:04:05 Open"),
        new(1, 12, Words("dec december déc dez dic dezember"), InMonth, "@2026-12-02 08:04:05 Open"),
    ];

    /// <summary>After a day of the week, the year may come last.</summary>
    public static readonly Rule<bool>[] Weekdays =
    [
        new(1, true, Words("mon tue wed thu fri sat sun"), "{0} Mar  2 08:04:05 2026 Open", March2),
        new(1, true, Words("monday tuesday wednesday thursday friday"), "{0} Mar  2 08:04:05 2026 Open", March2),
        new(1, true, Words("saturday sunday"), "{0} Mar  2 08:04:05 2026 Open", March2),
    ];

    /// <summary>Minutes ahead of UTC. A name that several zones share, such as CST, is taken for local time.</summary>
    public static readonly Rule<short?>[] Zones =
    [
        new(1, 0, Words("Z UTC GMT WET"), InZone, March2),
        new(1, 60, Words("CET WEST"), InZone, "@2026-03-02 07:04:05 Open"),
        new(1, 120, Words("CEST EET"), InZone, "@2026-03-02 06:04:05 Open"),
        new(1, 180, Words("EEST MSK"), InZone, "@2026-03-02 05:04:05 Open"),
        new(1, 540, Words("JST KST"), InZone, "@2026-03-01 23:04:05 Open"),
        new(1, 600, Words("AEST"), InZone, "@2026-03-01 22:04:05 Open"),
        new(1, 660, Words("AEDT"), InZone, "@2026-03-01 21:04:05 Open"),
        new(1, -240, Words("EDT"), InZone, "@2026-03-02 12:04:05 Open"),
        new(1, -300, Words("EST"), InZone, "@2026-03-02 13:04:05 Open"),
        new(1, -360, Words("MDT"), InZone, "@2026-03-02 14:04:05 Open"),
        new(1, -420, Words("MST PDT"), InZone, "@2026-03-02 15:04:05 Open"),
        new(1, -480, Words("PST"), InZone, "@2026-03-02 16:04:05 Open"),
        new(1, TimeOfDay.LocalZone, Words("CST CDT IST BST"), InZone, March2),
    ];

    /// <summary>What follows the a or the p of a half of the day, besides "m".</summary>
    public static readonly Rule<bool>[] DottedHalves =
    [
        new(2, true, [". m.", ".m.", ".\u00A0m."], "time,message\n2026-03-02 08:04:05 p{0},Open",
            "@2026-03-02 20:04:05 Open"),
    ];

    /// <summary>How the names of zones such as Europe/Berlin start.</summary>
    public static readonly Rule<bool>[] Regions =
    [
        new(2, true, ["Europe"], "2026-03-02 09:04:05 Europe/Berlin Open", March2),
        new(2, true, ["America"], "2026-03-02 03:04:05 America/New_York Open", March2),
        new(2, true, ["Asia"], "2026-03-02 17:04:05 Asia/Tokyo Open", March2),
        new(2, true, ["Africa"], "2026-03-02 10:04:05 Africa/Johannesburg Open", March2),
        new(2, true, ["Australia"], "2026-03-02 19:04:05 Australia/Sydney Open", March2),
        new(2, true, ["Pacific"], "2026-03-02 21:04:05 Pacific/Auckland Open", March2),
        new(2, true, ["Etc"], "2026-03-02 08:04:05 Etc/UTC Open", March2),
    ];

    /// <summary>The headers of tables whose dates are in one order in every country.</summary>
    public static readonly Rule<DateOrder>[] Orders =
    [
        new(2, DateOrder.MonthFirst, ["Timestamp{blanks}Process{blanks}TID"],
            "Timestamp \tProcess\tTID\tMessage\n03/02/2026 08:04:05.10 \ta\t0x2\tOpen",
            "@2026-03-02 08:04:05.1 Open"),
    ];
}
