#pragma once

#include "engine/kinds/zones/sample.h"
#include "engine/run/run.h"

namespace wayfold::test {

/// A small sample with quick learners and no coarser scale.
SampleStudy smallCity();
/// Writes the sample's files, and runs it from them.
Result runFromFiles(const SampleStudy& sample, const RunContext& context = {});
/// A GeoJSON file in metres, with one feature for each `id` and list of corners such as "[0,0],[1,0],[1,1],[0,0]".
std::string polygonFile(const std::vector<std::pair<std::string, std::string>>& features);
/// The corners of a rectangle.
std::string rectangle(int left, int bottom, int right, int top);

} // namespace wayfold::test
