#pragma once

#include "engine/kinds/choice/region/cell_columns.h"
#include "engine/kinds/choice/region/cell_inputs.h"
#include "engine/kinds/choice/region/travellers.h"

namespace wayfold {

/// The cells of a region's demand, as trips that a model can be applied to.
class Region : public Population {
public:
    /// `grouping` has the column of the calibration and its values, or no formula. Throws InputError.
    Region(const Study& study, const StudyData& data, const ChoiceSpec& spec, const ChoiceData& choices,
           const PlannedScenarios& scenarios, InputRecipe grouping, Health& health, const Progress& progress);

    const RegionDemand& demand() const { return demand_; }
    /// Where the traits come from that no cell determines; empty where there are none.
    std::string describeTravellers(int mostKinds) const;

    int origins() const override { return demand_.size(); }
    int originsInABlock() const override;
    int kindsWithin(double rows) const override;
    double rowsWith(int mostKinds) const override;
    void visit(int first, int count, const Request& request, const Progress& progress,
               const Visitor& take) const override;

private:
    class Visit;

    Strings formulas(const Table& survey) const;
    void checkSegments(const Table& survey) const;
    void warnOfFixedAttributes(const Table& survey, Health& health) const;

    RegionDemand demand_;
    InputLayout layout_;
    InputRecipe grouping_;
    std::vector<ScenarioSteps> steps_;
    CellColumns columns_;
    /// For each segment.
    std::vector<Travellers> travellers_;
};

} // namespace wayfold
