#include "tests/support/support.h"

#include "engine/sources/text_reader.h"

#include <random>

namespace wayfold::test {

ScratchFolder::ScratchFolder()
    : path_(std::filesystem::temp_directory_path() / ("wayfold-test-" + std::to_string(std::random_device()()))) {
    makeFolder(path_);
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Path ScratchFolder::write(const std::string& name, std::string_view bytes) const {
    Path file = path_ / name;
    makeFolder(file.parent_path());
    writeFile(file, bytes);
    return file;
}

Table tableOf(const std::string& csv) {
    return parseTable(csv, "t.csv").table;
}

Table readCsv(const Path& file) {
    return readTables({file}).table;
}

Strings messagesOf(const Health& health, Severity least) {
    Strings messages;
    for (const DataIssue& issue : health)
        if (issue.severity >= least)
            messages.push_back(issue.message);
    return messages;
}

Strings textsOf(const Column& column) {
    Strings texts;
    for (int row = 0; row < column.size(); ++row)
        texts.push_back(column.text(row));
    return texts;
}

std::string errorOf(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

Path referenceFolder() {
    const char* given = std::getenv("WAYFOLD_REFERENCE");
    return Path(WAYFOLD_SOURCE_DIR) / (given ? given : "../shared");
}

Path fixture(const std::string& name) {
    return Path(WAYFOLD_SOURCE_DIR) / "tests" / "fixtures" / name;
}

void Reference::SetUp() {
    if (!std::filesystem::exists(referenceFolder() / "studies"))
        GTEST_SKIP() << "No reference data at " << referenceFolder();
}

} // namespace wayfold::test
