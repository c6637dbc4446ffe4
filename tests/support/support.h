#pragma once

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/table/health.h"
#include "engine/table/table.h"

#include <gmock/gmock.h>

#include <functional>

namespace wayfold::test {

using testing::AllOf;
using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::Pointwise;

/// A new folder that goes when this does.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const Path& path() const { return path_; }
    Path write(const std::string& name, std::string_view bytes) const;

private:
    Path path_;
};

Table tableOf(const std::string& csv);
Table readCsv(const Path& file);
/// Each issue's message, or only those of at least that severity.
Strings messagesOf(const Health& health, Severity least = Severity::Note);
Strings textsOf(const Column& column);
/// The message of the InputError that `work` throws, or "no error".
std::string errorOf(const std::function<void()>& work);

/// The folder of real data and studies: WAYFOLD_REFERENCE, else ../shared beside the checkout.
Path referenceFolder();
/// Files that are committed with the tests.
Path fixture(const std::string& name);

/// For tests on real data. They are skipped where there are none.
class Reference : public testing::Test {
protected:
    void SetUp() override;
};

} // namespace wayfold::test
