#pragma once

#include "engine/kinds/choice/forecast/population.h"
#include "engine/kinds/choice/rows/scenario.h"

namespace wayfold {

/// What the study's formulas make of a row, in the layout of the survey's inputs.
struct InputLayout {
    InputLayout(const ChoiceSpec& spec, const ChoiceData& choices);

    Strings formulas() const;

    std::vector<Alternative> alternatives;
    /// The survey's data without rows.
    Dataset blank;
    std::vector<InputRecipe> features;
    std::vector<InputRecipe> covariates;
};

/// Turns one table of cells after another into what models see. Only what differs from the last table is worked out
/// again.
class CellInputs {
public:
    /// `layout` and `memo` must outlive this.
    CellInputs(const InputLayout& layout, std::vector<ScenarioSteps::Withdrawal> withdrawals, FormulaMemo& memo);

    /// An alternative with a blank attribute is not on offer, and a row with a blank trait is not served.
    const TripState& of(const Table& cells);

private:
    /// What some inputs were last made of, and the rows in which one of them was blank.
    struct Made {
        std::vector<Column> sources;
        Rows blanks;

        /// False where the sources are the same as before.
        bool renew(std::vector<Column> fresh);
    };

    void resize(Index rows);
    void fillAlternative(int alternative, const Table& cells);
    void fillTrait(const InputRecipe& recipe, const Table& cells, Eigen::Ref<Vector> input, Made& made);

    const InputLayout& layout_;
    std::vector<ScenarioSteps::Withdrawal> withdrawals_;
    FormulaMemo& memo_;
    TripState state_;
    std::vector<Made> alternatives_;
    std::vector<Made> traits_;
};

} // namespace wayfold
