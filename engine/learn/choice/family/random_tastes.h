#pragma once

#include "engine/learn/choice/family/draws.h"
#include "engine/learn/choice/family/model_parameter.h"
#include "engine/learn/choice/family/panel_kernel.h"

namespace wayfold {

/// How draws become the coefficients of a mixed logit. Each varying term has a latent value m + Σ loading × draw, which
/// a lognormal term takes the exponential of. The parameters are each term's m, and then the loadings.
struct TasteModel {
    struct Loading {
        int term = 0;
        int dimension = 0;
    };

    /// The random terms come first, each with its own dimension of the draws. Any further ones are not random.
    std::vector<Distribution> distributions;
    int terms = 0;
    /// In the order of their terms.
    std::vector<Loading> loadings;
    /// In WTP space, the cost term: every other value is multiplied by minus its coefficient. Else -1.
    int price = -1;

    bool isLognormal(int term) const;
    /// Draws × terms.
    void tastesAt(const Vector& own, const Eigen::Ref<const Matrix>& draws, Matrix& tastes) const;
};

/// The simulated likelihood over the first `count` of each person's draws.
class RandomTastes : public PanelKernel {
public:
    /// `model` and `draws` must outlive this.
    RandomTastes(const TasteModel& model, const Draws& draws, int count)
        : model_(model), draws_(draws), count_(count) {}

    /// Not in WTP space.
    Informer informerAt(const Vector& own) const override;

protected:
    void setPoints(const Vector& own, const ChoiceUnit& person, TastePoints& points) const override;
    void setOwnSlopes(const Vector& own, TastePoints& points, ChoiceUnit& person) const override;

private:
    const TasteModel& model_;
    const Draws& draws_;
    int count_;
};

} // namespace wayfold
