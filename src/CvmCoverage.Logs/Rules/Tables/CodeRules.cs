using static CvmCoverage.Rules.Rule;

namespace CvmCoverage.Rules;

/// <summary>What a word says of the number after it.</summary>
internal enum Cue : byte
{
    None,

    /// <summary>It is an error's code.</summary>
    Code,

    /// <summary>It is an HTTP status.</summary>
    Status,

    /// <summary>"code", which needs a word before it.</summary>
    CodeWord,

    /// <summary>"status", which is a code after a word such as "exit".</summary>
    StatusWord,

    /// <summary>It makes a code of "code" and "status".</summary>
    Failure,
    With,
    Response,

    /// <summary>It is a status if a request came before.</summary>
    Result,

    /// <summary>It is no HRESULT, even if it looks like one.</summary>
    Address,
}

/// <summary>The numbers that stay in an entry's kind, because a new one is news.</summary>
internal static class CodeRules
{
    public static readonly Rule<Cue>[] Cues =
    [
        new(1, Cue.Code, Words("errno errorcode error_code exitcode exit_code hresult hr"), "a {0} 13", "a {0} 13"),
        new(1, Cue.Code, Words("ntstatus winerror sqlstate"), "a {0} 13", "a {0} 13"),
        new(1, Cue.Status, Words("statuscode status_code httpstatus http_status"), "a {0} 503", "a {0} 503"),
        new(1, Cue.Status, Words("responded http"), "a {0} 503", "a {0} 503"),
        new(1, Cue.CodeWord, ["code"], "exit code 13", "exit code 13"),
        new(1, Cue.StatusWord, ["status"], "a status 503", "a status 503"),
        new(1, Cue.Failure, Words("error exit return"), "a {0} code 13", "a {0} code 13"),
        new(1, Cue.With, ["with"], "a with code 13", "a with code 13"),
        new(1, Cue.Response, ["response"], "a response 503", "a response 503"),
        new(1, Cue.Result, Words("returned completed finished answered"), "GET it {0} 404", "GET it {0} 404"),
        new(1, Cue.Address, Words("at address addr offset ptr pointer handle ip sp"), "x {0} 0x80070005", "x {0} <*>"),
    ];

    /// <summary>
    /// The letters of products' error codes. Any other such token is more likely an order or a ticket.
    /// </summary>
    public static readonly Rule<bool>[] Products =
    [
        new(1, true, Words("ORA TNS PLS RMAN CRS DPI SQL MY AADSTS IDX MSB NETSDK NU CS"), "a {0}-00942",
            "a {0}-00942"),
        new(1, true, Words("HHH ISPN AH AMQ CWWK SRVE WFLYCTL WFLYSRV UT"), "a {0}000942", "a {0}000942"),
    ];

    /// <summary>A quoted word after one of these names a part of a program or of a schema, and stays too.</summary>
    public static readonly Rule<bool>[] PartNames =
    [
        new(2, true, Words("relation table column constraint index sequence schema database view function procedure "
                + "module named attribute property method class type field variable argument parameter package symbol "
                + "member namespace assembly"), "No {0} 'payments'", "No {0} 'payments'"),
    ];

    /// <summary>The first word of a status's reason.</summary>
    public static readonly Rule<bool>[] Reasons =
    [
        new(1, true, Words("OK Created Accepted No Moved Found Not Bad Unauthorized"), "x 7 404 {0}", "x <*> 404 {0}"),
        new(1, true, Words("Forbidden Conflict Gone Unprocessable Too Internal"), "x 7 404 {0}", "x <*> 404 {0}"),
        new(1, true, Words("Service Gateway Method Request Client Server"), "x 7 404 {0}", "x <*> 404 {0}"),
    ];
}
