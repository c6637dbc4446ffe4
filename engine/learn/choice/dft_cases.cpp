#include "engine/learn/choice/dft_cases.h"

#include "engine/core/job_pool.h"

namespace wayfold {

DftChoice processAt(const DftLayout& layout, const Vector& point) {
    DftChoice choice{.weights = Vector::Ones(layout.attributes), .steps = 1 + std::exp(point[layout.stepsAt()])};
    if (layout.hasMemory) {
        choice.sensitivity = std::exp(point[layout.sensitivityAt()]);
        choice.memory = 1 / (1 + std::exp(-point[layout.memoryAt()])) / layout.alternatives;
    }
    if (layout.hasWeights) {
        choice.noise = point[layout.noiseAt()];
        choice.weights.tail(layout.attributes - 1) = point.tail(layout.attributes - 1).array().exp();
    }
    choice.weights /= choice.weights.sum();
    return choice;
}

void DftGroup::set(int place, const LogitDesign& design, int i, int asked) {
    cases[place] = i;
    for (int j = 0; j < options; ++j)
        terms.row(place).segment(j * design.x.rows(), design.x.rows()) =
            design.x.col(design.starts[i] + alternativeAt(j, asked));
}

DftCases::DftCases(const LogitDesign& design) : cases_(design.cases()) {
    for (int options = 2; options <= mostDftAlternatives; ++options) {
        const Rows alike = rowsWhere(cases_, [&](int i) { return design.optionsIn(i) == options; });
        for (Index first = 0; first < std::ssize(alike); first += DftGroup::width) {
            DftGroup& group = groups_.emplace_back(design, options);
            group.used = std::min<Index>(DftGroup::width, std::ssize(alike) - first);
            for (int place = 0; place < DftGroup::width; ++place) {
                const int i = alike[first + std::min(place, group.used - 1)];
                int chosen = 0;
                const double weight = design.chosen.segment(design.starts[i], options).maxCoeff(&chosen);
                group.set(place, design, i, chosen);
                group.weights[place] = place < group.used ? weight : 0;
            }
        }
    }
}

double DftCases::logLikelihood(const DftLayout& layout, const Vector& point, Vector& gradient, Matrix* scores,
                               const FitContext& context) const {
    constexpr std::size_t blockGroups = 32;
    const auto blocks = static_cast<int>((groups_.size() + blockGroups - 1) / blockGroups);
    if (scores)
        scores->setZero(layout.size(), cases_);
    Vector values(blocks);
    Matrix slopes(layout.size(), blocks);
    JobPool(context.threads).run(blocks, [&](int block) {
        const auto rest = std::span(groups_).subspan(block * blockGroups);
        values[block] = scoreGroups(rest.first(std::min(blockGroups, rest.size())), layout, point,
                                    slopes.col(block).data(), scores, context.progress);
    });
    gradient = slopes.rowwise().sum();
    const double sum = values.sum();
    return std::isnan(sum) || !gradient.allFinite() ? -infinity : sum;
}

} // namespace wayfold
