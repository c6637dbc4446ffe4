#include "engine/project/stored_result.h"

#include "engine/result/labels.h"
#include "engine/study/schema.h"

namespace wayfold {

RunOutline RunOutline::of(const Result& result) {
    RunOutline outline{Labels(result).applied(result.verdict)};
    for (const FittedEntry& model : result.models)
        outline.models.push_back(model.name);
    return outline;
}

StoredResult::StoredResult(const Study& resolved, Imports imports, Decoder decode, std::optional<PackedResult> packed)
    : study_(withFormerValues(findRecipe(resolved.kind()), resolved)), imports_(std::move(imports)),
      decode_(std::move(decode)), packed_(std::move(packed)) {}

std::shared_ptr<const Result> StoredResult::result(const Progress& progress) const {
    if (std::shared_ptr<const Result> known = resultIfDecoded())
        return known;
    auto decoded = std::make_shared<const Result>(decode(progress)); // Outside the lock, so that no one waits for it.
    const std::scoped_lock lock(mutex_);
    if (!result_)
        result_ = std::move(decoded);
    return result_;
}

std::shared_ptr<const Result> StoredResult::resultIfDecoded() const {
    const std::scoped_lock lock(mutex_);
    return result_;
}

Result StoredResult::decode(const Progress& progress) const {
    try {
        Result result = decode_(study_, progress);
        result.sources = withOriginalPaths(result.sources, imports_);
        return result;
    } catch (const InputError& error) {
        throw InputError(tr("Cannot open this run: %1.").arg(error.what()));
    }
}

} // namespace wayfold
