#pragma once

#include "engine/study/study.h"
#include "engine/study/study_tables.h"

namespace wayfold {

struct Map;

/// What forms can pick from, besides the data's columns.
struct Offers {
    /// By Parameter::offer.
    std::map<std::string, Strings> names;
    /// The table whose columns a table of the study refers to, by its key or that of its list. Under
    /// "formulas", what formulas read where that is more than the data.
    std::map<std::string, Table> tables;
    /// Zones that can be picked on a map; may be null.
    std::shared_ptr<const Map> zones;
};

/// Files that were picked or dropped beside the data. Empty where there is none.
struct SideFiles {
    std::string layer;
    std::string labels;
    /// A GTFS stops.txt.
    std::string stations;
    /// Matrices of trips.
    Strings demand;
    /// Each a joined file, and another version of it.
    std::vector<std::pair<std::string, std::string>> versions;
    /// GTFS, or a plain table of trips, stops and times.
    std::string timetable;
    /// The versions on sale, beside a register of purchases.
    std::string supply;
};

/// How a kind of study reads its settings off the data, so that the user has less to fill in.
class ColumnGuesses {
public:
    virtual ~ColumnGuesses() = default;

    /// From 0 to 1: how much the table looks like data of this kind.
    virtual double suitability(const Table& table) const = 0;
    /// Fills in a new study's roles from the names and values of the columns.
    virtual void suggest(Study& study, const Table& table) const = 0;
    /// Fills in the columns that join side tables, once these are read.
    virtual void suggestJoins(Study& /*study*/, const StudyData& /*data*/) const {}
    /// Works on an unfinished study too.
    virtual void offer(const Study& /*study*/, const StudyData& /*data*/, Offers& /*offers*/) const {}
    /// Why trips from GPS or from a feed cannot be modelled yet, so that a run only describes them; empty when they
    /// can.
    virtual std::string obstacleToTrips(const Study& /*study*/, const Table& /*trips*/) const { return {}; }
    /// Fills in what follows from the user's edit of `before`, such as the alternatives once the chosen column is
    /// known.
    virtual void followEdit(Study& study, const Study& before, const Table& table) const = 0;
    /// Fills in the roles that a new join, reshaping or grouping of labels has made clear. `table` is its result.
    virtual void followPreparation(Study& /*study*/, const Table& /*table*/) const {}
    /// Names the files in a new study, where the kind has a use for them.
    virtual void placeFiles(Study& /*study*/, const SideFiles& /*files*/) const {}
};

} // namespace wayfold
