#pragma once

#include "engine/combine/ensemble_method.h"
#include "engine/learn/model.h"

namespace wayfold {

struct EnsembleInput {
    TrainingSet set;
    /// Each member's predictions for the rows of `set`.
    std::vector<Matrix> predictions;

    void serialize(Archive& archive) { archive(set, predictions); }
};

/// A fitted ensemble: it gives each member a weight, which may depend on columns. The prediction is Σ w_m P_m.
class Combiner : public Fitted {
public:
    /// The column that the weights depend on, or the first of several; empty when they are constant.
    virtual std::string dependsOn() const { return {}; }
    /// Values × members, for each repeat that was kept. The ensemble's weights are their mean.
    virtual std::vector<Matrix> weightsByRepeat(const Vector& values) const = 0;

    /// Where members are selected: the weights at each size that was tried, from 1.
    virtual std::vector<Vector> selectionPath() const { return {}; }

    Matrix weightsAt(const Vector& values) const;
    /// Rows × members.
    virtual Matrix weightsFor(const Dataset& data) const;
    /// `predictions` are the members' for the rows of `data`.
    Matrix combine(const Dataset& data, const std::vector<const Matrix*>& predictions) const;
};

Matrix meanOf(const std::vector<Matrix>& matrices);

/// Weights that are the same for every row.
class ConstantWeights : public Combiner {
public:
    std::vector<Matrix> weightsByRepeat(const Vector& values) const override;
    std::vector<Vector> selectionPath() const override { return path_; }

protected:
    void setWeights(Vector weights) { weights_ = std::move(weights); }
    void setPath(std::vector<Vector> path) { path_ = std::move(path); }
    void serializeState(Archive& archive) override { archive(weights_, path_); }

private:
    Vector weights_;
    std::vector<Vector> path_;
};

} // namespace wayfold
