#include "tests/support/zone_support.h"

#include "engine/run/studies.h"
#include "tests/support/support.h"

namespace wayfold::test {

SampleStudy smallCity() {
    SampleStudy sample = zoneSample(25, 21);
    sample.study.set("models",
                     Value::list({Value::map({{"learner", "scaled_profile"}}), Value::map({{"learner", "ridge"}})}));
    sample.study.set("scales", {});
    sample.study.set("residuals.features", "raw");
    return sample;
}

Result runFromFiles(const SampleStudy& sample, const RunContext& context) {
    const ScratchFolder folder;
    return runStudy(loadStudy(writeSample(sample, folder.path())), context);
}

std::string polygonFile(const std::vector<std::pair<std::string, std::string>>& features) {
    Strings texts;
    for (const auto& [id, corners] : features)
        texts.push_back(joined({R"({"type":"Feature","properties":{"id":")", id,
                                R"("},"geometry":{"type":"Polygon","coordinates":[[)", corners, "]]}}"},
                               ""));
    return R"({"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:3857"}},"features":[)" +
           joined(texts, ",") + "]}";
}

std::string rectangle(int left, int bottom, int right, int top) {
    const auto corner = [](int x, int y) { return "[" + std::to_string(x) + "," + std::to_string(y) + "]"; };
    return joined(
        {corner(left, bottom), corner(right, bottom), corner(right, top), corner(left, top), corner(left, bottom)},
        ",");
}

} // namespace wayfold::test
