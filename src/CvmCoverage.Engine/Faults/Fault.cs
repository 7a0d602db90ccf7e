namespace CvmCoverage;

/// <summary>The error ids. Scripts match on these names, so none may be renamed or removed.</summary>
internal enum Fault
{
    // Arguments
    InvalidBufferSize,
    InvalidClassLimit,
    InvalidConfidenceLevel,
    InvalidReportEvery,
    InvalidProperty,
    InvalidPattern,
    InvalidEncoding,
    InvalidDelimiter,
    InvalidSampleSize,
    InvalidTargetCoverage,
    InvalidFilter,
    InvalidTimeFormat,
    InvalidTimeRange,
    InvalidInterval,
    InvalidMinimumRatio,
    InvalidEntryVersion,
    ConflictingParameters,
    InputRequired,

    // Items
    PatternTimeout,
    PropertyRequired,
    PropertyNotFound,
    ValueHasNoText,
    SelectorFailed,
    AmbiguousTime,
    TimeNotFound,
    TooManyGroups,

    // Files
    PathNotFound,
    NotAFile,
    FileUnreadable,
    BinaryFile,
    DamagedGzip,
    DamagedZip,
    DamagedEventLog,
    UnsupportedFormat,
    RecordTooLong,
    MalformedRecord,
    AmbiguousProperty,

    // Curves
    NoItems,
    BeyondSample,
    BeyondStream,

    // Classes
    ClassesNotKept,
    ClassListIncomplete,

    // Merging
    CaseRuleMismatch,
    SharedSeed,
    TooManyItems,

    // Saving and loading
    TooManyEstimators,
    AmbiguousPath,
    FileExists,
    FileReadOnly,
    SaveFailed,
    NotAnEstimator,
    DamagedEstimator,
    NewerFormat,
    MalformedBaseline,
    BaselineWouldBeLost,

    // Checkpoints
    CheckpointInUse,
    CheckpointMismatch,
    PositionRequired,
}
