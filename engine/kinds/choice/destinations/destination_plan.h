#pragma once

#include "engine/evaluate/split.h"
#include "engine/fitting/lineup.h"
#include "engine/kinds/choice/destinations/destination_fit.h"
#include "engine/kinds/choice/keys.h"
#include "engine/study/data_options.h"

namespace wayfold {

/// The formulas of a destination choice, and where they find their values.
class DestinationModel {
public:
    /// Throws InputError.
    DestinationModel(const Study& study, const StudyData& data, Health& health, const Progress& progress);

    /// One for each formula.
    std::vector<DestinationValues> valuesFor(const Travels& travels, const Progress& progress) const;
    /// Of a model that does `without` some attributes. It refers to `values`, and has no trips yet.
    DestinationProblem problemOf(const std::vector<DestinationValues>& values, const Strings& without) const;
    /// Null where there is nothing to measure trips by.
    const DestinationValues* lengthsAmong(const std::vector<DestinationValues>& values) const {
        return length.empty() ? nullptr : &values.back();
    }
    /// The trips that start in a zone. The others are noted in `health`.
    Travels travelsOf(const Table& trips, InvalidRows policy, Health& health) const;
    /// Those that have every trait which the formulas read.
    Rows completeAmong(const Travels& travels, const std::vector<DestinationValues>& values, Health& health) const;
    void warnOfBlankSizes(const std::vector<DestinationValues>& values, Health& health) const;

    ChoiceRoles roles;
    DestinationSpec spec;
    ZoneCells cells;
    /// Null without a mode-choice study.
    std::shared_ptr<const ModeModel> modes;
    /// The formula of a trip's length; may be empty.
    std::string length;

private:
    void addAttribute(const Attribute& attribute);
    void addSizes();

    /// The attributes' terms, the sizes, and the length.
    std::vector<DestinationFormula> formulas_;
    /// For each term.
    std::vector<Attribute> attributeOf_;
};

/// All that is settled before a destination choice fits.
struct DestinationPlan {
    /// Throws InputError. Rows at fault are named in `health`, and then the plan must not be run.
    DestinationPlan(const Study& study, const StudyData& data, Health& health, const Progress& progress);

    int trips() const { return travels.table.rowCount(); }

    DestinationModel model;
    Lineup lineup;
    Travels travels;
    std::vector<DestinationValues> values;
    /// For each trip.
    Rows chosen;
    Vector weights;
    std::vector<int> groups;
    Split split;
    /// For each zone; empty where the study has none.
    Vector productions;
    Vector attractions;

private:
    void readTrips(const Table& table, InvalidRows policy, Health& health, const Progress& progress);
    void keep(const Rows& rows);
    void readTripEnds(const StudyData& data, Health& health);
};

/// `values` of these trips alone.
void keepTrips(std::vector<DestinationValues>& values, const Rows& trips);

} // namespace wayfold
