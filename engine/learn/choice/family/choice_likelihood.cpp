#include "engine/learn/choice/family/choice_likelihood.h"

#include "engine/core/job_pool.h"
#include "engine/learn/linear_algebra.h"

#include <algorithm>

namespace wayfold {
namespace {

/// A vector of which few entries are in use.
class SparseSum {
public:
    explicit SparseSum(Index size) : values_(size), isUsed_(size) {}

    void operator()(int position, double value) {
        if (isUsed_[position] == 0)
            positions_.push_back(position);
        isUsed_[position] = 1;
        values_[position] += value;
    }

    double operator[](int position) const { return values_[position]; }
    const Rows& positions() const { return positions_; }

    void addTo(Matrix& sum, Index column, double factor) const {
        double* const into = sum.col(column).data();
        for (const int position : positions_)
            into[position] += factor * values_[position];
    }

    void clear() {
        for (const int position : positions_)
            values_[position] = isUsed_[position] = 0;
        positions_.clear();
    }

private:
    Numbers values_;
    std::vector<int> isUsed_;
    Rows positions_;
};

} // namespace

/// Goes through the units of one part.
class ChoiceLikelihood::Pass {
public:
    Pass(const ChoiceLikelihood& likelihood, const Vector& basis, const Vector& own, int part)
        : owner_(likelihood), design_(likelihood.design_), basis_(basis),
          evaluator_(likelihood.kernel_.evaluatorAt(own)), end_(likelihood.partStarts_[part + 1]) {
        unit.number = likelihood.partStarts_[part] - 1;
        unit.byOwn.resize(own.size());
    }

    /// Moves to the next unit and computes its utilities; false at the end.
    bool next() {
        if (++unit.number == end_)
            return false;
        owner_.progress_.check();
        const int first = unit.firstRow = owner_.unitStarts_[unit.number];
        const int cases = owner_.unitStarts_[unit.number + 1] - first;
        unit.weight = owner_.weights_.segment(first, cases).mean();
        unit.starts = std::span(design_.starts).subspan(first, cases + 1);
        unit.chosen = std::span(design_.chosen).subspan(first, cases);
        unit.alternatives =
            std::span(design_.alternative).subspan(unit.starts.front(), unit.starts.back() - unit.starts.front());
        unit.utilities.resize(unit.alternatives.size());
        unit.varying.resize(unit.alternatives.size() * design_.varyingTerms());
        forEachOption([&](int i, int option, std::size_t own) {
            unit.utilities[own] =
                design_.utilityOf(i, option, basis_, unit.varying.data() + own * design_.varyingTerms());
        });
        return true;
    }

    /// The unit's weighted log-likelihood.
    double evaluate() {
        clearSlopes();
        return unit.weight * evaluator_(unit);
    }

    void clearSlopes() {
        unit.byUtility.assign(unit.utilities.size(), 0);
        unit.byVarying.assign(design_.bendsVaryingTerms() ? unit.varying.size() : 0, 0);
        unit.byOwn.setZero();
    }

    /// Basis × options: the slopes of the unit's utilities, for a linear design.
    Matrix terms() const {
        Matrix slopes = Matrix::Zero(basis_.size(), std::ssize(unit.utilities));
        forEachOption([&](int i, int option, std::size_t own) {
            design_.addSlopes(i, option, basis_, 1, nullptr,
                              [&](int position, double slope) { slopes(position, static_cast<Index>(own)) += slope; });
        });
        return slopes;
    }

    /// Turns the unit's slopes, times `factor`, into calls add(position in the basis, slope).
    template <class Add>
    void addSlopes(double factor, Add&& add) const {
        const auto scaled = [&](int position, double slope) { add(position, factor * slope); };
        forEachOption([&](int i, int option, std::size_t own) {
            const double* byVarying = unit.byVarying.empty() ? nullptr : &unit.byVarying[own * design_.varyingTerms()];
            if (unit.byUtility[own] != 0 || byVarying)
                design_.addSlopes(i, option, basis_, unit.byUtility[own], byVarying, scaled);
        });
        for (Index k = 0; k < unit.byOwn.size(); ++k)
            scaled(static_cast<int>(basis_.size() + k), unit.byOwn[k]);
    }

    bool endsCluster() const {
        const std::vector<int>& starts = owner_.panels_.clusterStarts;
        return std::binary_search(starts.begin(), starts.end(), owner_.unitStarts_[unit.number + 1]);
    }

    ChoiceUnit unit;

private:
    /// Calls visit(case, option, the option's position in the unit).
    template <class Visit>
    void forEachOption(Visit&& visit) const {
        for (int c = 0; c < std::ssize(unit.chosen); ++c)
            for (int option = unit.starts[c]; option < unit.starts[c + 1]; ++option)
                visit(unit.firstRow + c, option, option - unit.starts.front());
    }

    const ChoiceLikelihood& owner_;
    const UtilityDesign& design_;
    const Vector& basis_;
    Kernel::Evaluator evaluator_;
    int end_;
};

ChoiceLikelihood::ChoiceLikelihood(const UtilityDesign& design, const Panels& panels, const Vector& weights,
                                   const Kernel& kernel, int threads, Progress progress)
    : design_(design), panels_(panels), weights_(weights), kernel_(kernel), threads_(threads),
      progress_(std::move(progress)),
      unitStarts_(kernel.isPanel() ? panels.personStarts : allRows(weights.size() + 1)) {
    // Each part sums a matrix of its own, so a large model gets fewer.
    const Index parts = std::clamp<Index>(2'000'000 / (1 + design.toBasis.size()), 4, 64);
    for (Index part = 0; part <= parts; ++part) {
        const int firstCase =
            *std::lower_bound(panels.clusterStarts.begin(), panels.clusterStarts.end(), part * weights.size() / parts);
        partStarts_.push_back(static_cast<int>(std::lower_bound(unitStarts_.begin(), unitStarts_.end(), firstCase) -
                                               unitStarts_.begin()));
    }
    partStarts_.erase(std::unique(partStarts_.begin(), partStarts_.end()), partStarts_.end());
}

void ChoiceLikelihood::forEachPart(const Vector& point, const std::function<void(int, Pass&)>& work) const {
    const Vector basis = design_.toBasis * point.head(design_.toBasis.cols());
    const Vector own = point.tail(point.size() - design_.toBasis.cols());
    JobPool(threads_).run(static_cast<int>(partStarts_.size()) - 1, [&](int part) {
        Pass pass(*this, basis, own, part);
        work(part, pass);
    });
}

double ChoiceLikelihood::evaluate(const Vector& point, Vector& gradient) const {
    Vector values(partStarts_.size() - 1);
    Matrix slopes(basisSize(point), values.size());
    forEachPart(point, [&](int part, Pass& pass) {
        double value = 0;
        Vector sum = Vector::Zero(slopes.rows());
        while (pass.next()) {
            value += pass.evaluate();
            pass.addSlopes(pass.unit.weight, [&](int position, double slope) { sum[position] += slope; });
        }
        values[part] = value;
        slopes.col(part) = sum;
    });
    const Vector byBasis = slopes.rowwise().sum();
    const Matrix& toBasis = design_.toBasis;
    gradient = byBasis.tail(point.size());
    gradient.head(toBasis.cols()) = toBasis.transpose() * byBasis.head(toBasis.rows());
    return values.sum();
}

Matrix ChoiceLikelihood::sumOverParts(const Vector& point, const std::function<void(Pass&, Matrix&)>& add) const {
    const Index size = basisSize(point);
    std::vector<Matrix> parts(partStarts_.size() - 1);
    forEachPart(point, [&](int part, Pass& pass) { add(pass, parts[part].setZero(size, size)); });
    const Matrix sum = sumOfMatrices(parts);
    Matrix toBasis = Matrix::Zero(size, point.size());
    toBasis.topLeftCorner(design_.toBasis.rows(), design_.toBasis.cols()) = design_.toBasis;
    const Index own = point.size() - design_.toBasis.cols();
    toBasis.bottomRightCorner(own, own).setIdentity();
    return product(toBasis.transpose(), product((sum + sum.transpose()) / 2, toBasis));
}

Matrix ChoiceLikelihood::scoreProducts(const Vector& point, bool byCluster) const {
    return sumOverParts(point, [&](Pass& pass, Matrix& sum) {
        SparseSum score(sum.rows());
        while (pass.next()) {
            pass.evaluate();
            pass.addSlopes(pass.unit.weight, score);
            if (byCluster && !pass.endsCluster())
                continue;
            for (const int position : score.positions())
                score.addTo(sum, position, score[position]);
            score.clear();
        }
    });
}

Matrix ChoiceLikelihood::exactInformation(const Vector& point) const {
    // Its time grows with the square of the terms, and its memory with a unit's options.
    constexpr Index mostTerms = 40;
    constexpr int mostOptions = 2000;
    const auto isLong = [&](int first, int end) { return design_.starts[end] - design_.starts[first] > mostOptions; };
    const Index inBasis = design_.toBasis.rows();
    const Vector own = point.tail(point.size() - design_.toBasis.cols());
    if (!design_.isLinear() || inBasis > mostTerms ||
        std::ranges::adjacent_find(unitStarts_, isLong) != unitStarts_.end() || !kernel_.informerAt(own))
        return {};
    return sumOverParts(point, [&](Pass& pass, Matrix& sum) {
        const Kernel::Informer inform = kernel_.informerAt(own);
        while (pass.next()) {
            pass.clearSlopes();
            const Matrix terms = pass.terms();
            Rows used = rowsWhere(inBasis, [&](int position) { return !terms.row(position).isZero(0); });
            const Matrix information = inform(pass.unit, pickRows(terms, used));
            for (Index k = 0; k < own.size(); ++k)
                used.push_back(static_cast<int>(inBasis + k));
            sum(used, used) += pass.unit.weight * information;
        }
    });
}

Matrix ChoiceLikelihood::informationOfTerms(const Vector& point) const {
    constexpr double step = 1e-4;
    return sumOverParts(point, [&](Pass& pass, Matrix& sum) {
        SparseSum fall(sum.rows());
        ChoiceUnit& unit = pass.unit;
        Numbers below;
        while (pass.next()) {
            for (std::size_t option = 0; option < unit.utilities.size(); ++option) {
                // How the case's score falls as this option's utility rises…
                const double utility = std::exchange(unit.utilities[option], unit.utilities[option] - step);
                pass.evaluate();
                below = unit.byUtility;
                unit.utilities[option] = utility + step;
                pass.evaluate();
                unit.utilities[option] = utility;
                std::transform(below.begin(), below.end(), unit.byUtility.begin(), unit.byUtility.begin(),
                               std::minus());
                unit.byOwn.setZero();
                pass.addSlopes(unit.weight / (2 * step), fall);
                // …times how that utility rises with each parameter.
                std::fill(unit.byUtility.begin(), unit.byUtility.end(), 0);
                unit.byUtility[option] = 1;
                pass.addSlopes(1, [&](int position, double slope) { fall.addTo(sum, position, slope); });
                fall.clear();
            }
        }
    });
}

} // namespace wayfold
