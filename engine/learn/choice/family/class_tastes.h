#pragma once

#include "engine/learn/choice/family/panel_kernel.h"

namespace wayfold {

/// The likelihood of latent classes. Its own parameters are the coefficients of each class in turn, and then for each
/// class but the first the constant and the coefficients of its membership.
class ClassTastes : public PanelKernel {
public:
    /// `members` is rows × (1 + covariates), with ones first. A person's first row counts.
    ClassTastes(int classes, int terms, Matrix members)
        : classes_(classes), terms_(terms), members_(std::move(members)) {}

    /// Classes × terms.
    Matrix tastesAt(const Vector& own) const;
    /// (1 + covariates) × classes, with zeros for the first.
    Matrix membershipAt(const Vector& own) const;
    /// Over the rows.
    Vector meanShares(const Vector& own) const;
    /// Renumbers the classes from the largest down.
    void sortByShare(Vector& own) const;

protected:
    void setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const override;
    void setOwnSlopes(const Vector& own, TastePoints& points, ChoiceUnit& person) const override;

private:
    int classes_;
    Index terms_;
    Matrix members_;
};

} // namespace wayfold
