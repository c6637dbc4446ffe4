#pragma once

#include "engine/study/description.h"

namespace wayfold {

/// An OMX file, a square matrix or a table of pairs.
struct MatrixFile {
    std::string file;
    Strings lookups;
    /// Of a table of pairs.
    std::string origin;
    std::string destination;

    /// As the file that a region pivots on.
    void describe(Binder& binder);
    /// `none` says what it means to name no file.
    void describeFile(Binder& binder, const std::string& help, const std::string& none);
    void describeReading(Binder& binder);
};

/// Trips whose travellers have some traits in common.
struct DemandSegment {
    std::string name;
    MatrixFile source;
    std::string matrix;
    /// Column to value.
    Value set;
    double share = 1;

    void describe(Binder& binder);
};

/// The [region] section.
struct RegionSpec {
    /// The whole demand, or else what the segments have in common.
    DemandSegment common;
    std::vector<DemandSegment> segments;
    MatrixFile pivot;

    void describe(Binder& binder);

    bool isSet() const { return !common.source.file.empty() || !segments.empty() || !pivot.file.empty(); }
};

/// The target shares of the trips that have one value of a column.
struct CalibrationGroup {
    std::string name;
    /// Alternative to share.
    Value shares;

    void describe(Binder& binder);
};

/// The [calibration] section.
struct CalibrationSpec {
    Value shares;
    std::string by;
    std::vector<CalibrationGroup> groups;

    void describe(Binder& binder);
};

/// The [answers] section.
struct AnswerOptions {
    std::string model;
    int refits = 10;

    void describe(Binder& binder);
};

/// The position among `joins` of the file that a scenario replaces; -1 for none. It may be named without its folder.
int positionOfJoin(const Strings& joins, const std::string& replaced);
/// The key under which the `position`th file of a scenario is among the spared files.
std::string keyOfScenarioFile(int scenario, int position);
/// As KindDescription::sparedFiles().
std::vector<SparedFile> sparedFilesOfChoices(const Study& study);

} // namespace wayfold
