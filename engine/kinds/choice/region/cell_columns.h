#pragma once

#include "engine/kinds/choice/forecast/planned_scenarios.h"
#include "engine/kinds/choice/region/demand.h"
#include "engine/kinds/choice/region/row_finder.h"
#include "engine/spatial/straight_distances.h"

#include <set>

namespace wayfold {

/// Where the cells of a region get the columns that models read: from the study's joins and formulas, repeated with
/// each origin and destination, or else from the survey.
class CellColumns {
public:
    /// `formulas` are all that will be evaluated on the cells. Throws InputError for zones that the skims lack.
    CellColumns(const Study& study, const StudyData& data, const PlannedScenarios& scenarios,
                const RegionDemand& demand, const Strings& formulas, const Progress& progress);

    /// The columns that neither a cell nor its joins determine. Segments fix them, or else the survey gives them.
    const Strings& ofTravellers() const { return ofTravellers_; }
    /// The formula reads something that depends on a cell's zones or on its segment.
    bool followsCells(const std::string& formula) const;

    /// For each of some origins, a row for each destination with the zones, their distance and their skims.
    std::vector<Table> cellsFrom(int first, int count, const Progress& progress) const;
    /// With the other joins and the derived columns. `rows` have the cells' and the travellers' columns.
    Table completed(Table rows, FormulaMemo& memo) const;

private:
    struct Skim {
        std::string column;
        ZoneMatrix matrix;
    };
    /// A derived column, a join, or else the times and costs that follow from a distance.
    struct Step {
        std::optional<Assignment> derived;
        int join = -1;
    };

    bool isGiven(const std::string& column) const;
    bool varies(const std::string& column, bool isRaw = false) const;
    int joinOf(const std::string& column) const;
    bool isRepeated(int join) const;
    Strings sourcesOf(const std::string& derived) const;
    void require(const std::string& name);
    void requireRaw(const std::string& column);
    void openJoins(const RegionDemand& demand, const Progress& progress);
    void refuseLackingRows(const MadeJoin& join, const RegionDemand& demand) const;
    /// Under the name by which the study's codes and labels know it.
    Column cleaned(const Column& column) const;

    Study study_;
    DataOptions options_;
    Table survey_;
    std::vector<MadeJoin> joins_;
    /// The column of a replaced file to that whose place it takes.
    std::map<std::string, std::string> originals_;
    Strings fixed_;
    Strings serviceColumns_;
    Strings serviceSources_;

    Column origins_;
    Column destinations_;
    std::optional<StraightDistances> distances_;
    /// For each zone of the region, that of the zone file.
    Rows shapes_;

    std::set<std::string> required_;
    Strings ofTravellers_;
    /// By join, the positions of the columns that are needed.
    std::map<int, Rows> wanted_;
    std::vector<Skim> skims_;
    std::map<int, RowFinder> finders_;
    std::vector<Step> steps_;
};

} // namespace wayfold
