#pragma once

#include "engine/kinds/choice/forecast/responder.h"
#include "engine/kinds/choice/plan.h"
#include "engine/kinds/choice/region/cell_columns.h"
#include "engine/kinds/choice/region/cell_inputs.h"
#include "engine/study/linked_study.h"

namespace wayfold {

/// The fitted logit of a mode-choice study, applied from one origin to every zone.
class ModeModel {
public:
    /// Fits the study's logit models. Throws InputError.
    ModeModel(const LinkedStudy& linked, const Strings& zones, const Progress& progress);

    const FittedEntry& fitted() const { return model_; }
    const Strings& modes() const { return layout_.blank.choice.alternatives; }
    /// What it needs to know of a traveller.
    const Strings& travellerColumns() const { return columns_.ofTravellers(); }

    /// For each of some origins, what at() takes.
    std::vector<Table> cellsFrom(int first, int count, const Progress& progress) const {
        return columns_.cellsFrom(first, count, progress);
    }
    /// For one row of `travellers`. The logsum is missing where no mode goes.
    Response at(Table cells, const Table& travellers, int row, const Progress& progress) const;

private:
    ChoicePlan plan_;
    FittedEntry model_;
    Responder responder_;
    InputLayout layout_;
    CellColumns columns_;
};

} // namespace wayfold
