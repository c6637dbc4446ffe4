#pragma once

#include "engine/learn/choice/family/logit_problem.h"

namespace wayfold {

/// What people's own choices say about their tastes.
struct PersonTastes {
    /// The first row of each person.
    Rows firstRows;
    /// Persons × varying terms: the mean taste of the people who choose as this one does.
    Matrix means;
    /// Persons × classes; empty for draws.
    Matrix classes;
};

/// A multinomial logit whose coefficients differ between people.
class MixtureLogit : public LogitModel {
public:
    /// Averaged over all tastes, and not conditioned on a person's other choices.
    Matrix predict(const Dataset& data, const Progress& progress) const override;
    const Tastes* tastes() const override { return &tastes_; }
    PersonTastes conditionalTastes(const Dataset& data, const Progress& progress) const;

protected:
    /// Throws InputError for terms that cannot vary. Warns where the rows do not suit a panel.
    static void checkVarying(const Rows& varying, LogitProblem& problem);
    void adopt(const LogitSolution& solution, Tastes tastes);
    void serializeState(Archive& archive) override;

private:
    /// Calls visit(row, points × alternatives of probabilities) for these rows in order.
    void forEachRow(const Dataset& data, const Rows& rows, const Progress& progress,
                    const std::function<void(int, const Matrix&)>& visit) const;

    Tastes tastes_;
};

} // namespace wayfold
