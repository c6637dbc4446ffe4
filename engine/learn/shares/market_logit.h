#pragma once

#include "engine/learn/choice/term_selection.h"
#include "engine/learn/model.h"
#include "engine/learn/shares/share_loss.h"

namespace wayfold {

struct MarketLogitOptions {
    Stepwise method = Stepwise::None;
    ShareLoss loss;
    Strings terms;
    bool pivots = false;
    std::string pivotBy;
    bool refit = false;

    void describe(Binder& binder);
};

/// A multinomial logit over the products on sale in each period. It predicts each row's share.
class MarketLogit : public Model, public Selecting {
public:
    MarketLogit() = default;
    MarketLogit(const TrainingSet& set, const MarketLogitOptions& options, const FitContext& context);

    Matrix predict(const Dataset& data, const Progress& /*progress*/) const override {
        return sharesAt(data, coefficients_);
    }
    const TermSelection& selection() const override { return selection_; }
    /// One for each candidate; 0 for those that are not in the model.
    const Vector& coefficients() const { return coefficients_; }

protected:
    void serializeState(Archive& archive) override { archive(coefficients_, pivots_, pivotBy_, selection_); }

private:
    Vector sharesAt(const Dataset& data, const Vector& coefficients) const;

    Vector coefficients_;
    bool pivots_ = false;
    std::string pivotBy_;
    TermSelection selection_;
};

} // namespace wayfold
