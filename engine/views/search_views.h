#pragma once

#include "engine/learn/search/search_trace.h"
#include "engine/result/result.h"

#include <functional>

namespace wayfold {

/// The Pareto front, the error against the sample size, and the population's make-up. `picked` is among the front, or
/// -1.
std::vector<Figure> searchFigures(const SearchTrace& trace, int picked = -1);

/// Adds those figures and front.csv for every model that was searched. A click on a front sets the model's `pick`; for
/// a model that [[models]] does not list, `impliedPick` gives that edit.
void addSearchViews(Result& result, const std::function<Remedy(const std::string& model, int pick)>& impliedPick = {});

} // namespace wayfold
