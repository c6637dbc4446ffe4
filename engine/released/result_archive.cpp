#include "engine/released/result_archive.h"

#include "engine/core/hash.h"
#include "engine/project/format1/reader.h"
#include "engine/project/format2/fields.h"
#include "engine/project/format2/result_fields.h"
#include "engine/project/stored_model.h"

namespace wayfold {
namespace {

/// Format 1 starts with the byte 0 or 1.
constexpr std::string_view bundleMark = "WYFD2";

struct ResultBundle {
    std::string result;
    Strings states;
};

void describe(Fields& fields, ResultBundle& bundle) {
    fields("result", bundle.result);
    fields("states", bundle.states);
}

Result unbundled(std::string_view bytes, const Study& study) {
    ResultBundle bundle;
    Fields::read(bytes, bundle);
    const auto states = std::make_shared<std::map<std::string, std::string>>();
    for (const std::string& state : bundle.states)
        states->emplace(contentHash(state), state);
    return format2::decodeResult(bundle.result, study, [states](const std::string& hash) {
        requireIntact(states->contains(hash));
        return states->at(hash);
    });
}

} // namespace

std::string resultToBytes(const Result& result) {
    ResultBundle bundle;
    bundle.result = format2::encodeResult(
        result, [&](std::string state) { return contentHash(bundle.states.emplace_back(std::move(state))); });
    return std::string(bundleMark) + Fields::write(bundle);
}

Result resultFromBytes(std::string_view bytes, const Study& study) {
    Result result = bytes.starts_with(bundleMark) ? unbundled(bytes.substr(bundleMark.size()), study)
                                                  : format1::readResult(bytes, study);
    decodeModels(result);
    return result;
}

} // namespace wayfold
