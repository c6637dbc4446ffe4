// stored_layouts --check|--record FOLDER: compares the layout of all that projects store with what was recorded for the
// present versions. Recording adds new versions and new learners, and never changes what is there.
#include "engine/combine/combiner.h"
#include "engine/learn/registry.h"
#include "engine/project/format2/result_fields.h"

#include <iostream>
#include <map>
#include <sstream>

namespace {

using namespace wayfold;

/// A line's first word to the rest of it.
using Layouts = std::map<std::string, std::string>;

Layouts parsed(const std::string& text) {
    Layouts layouts;
    std::istringstream lines(text);
    for (std::string name, layout; lines >> name >> std::ws && std::getline(lines, layout);)
        layouts[name] = layout;
    return layouts;
}

std::string layoutOf(Fitted& blank) {
    Archive archive = Archive::ofLayout();
    archive(blank);
    return archive.takeBytes();
}

std::string taskName(Task task) {
    return Strings{"choice", "regression", "series", "shares"}.at(static_cast<std::size_t>(task));
}

Layouts stateLayouts() {
    Layouts layouts;
    for (const Learner& learner : learners())
        layouts["learner/" + taskName(learner.task) + "/" + learner.id] = layoutOf(*learner.blank());
    for (const EnsembleMethod& method : ensembleMethods())
        layouts["ensemble/" + taskName(method.tasks.front()) + "/" + method.id] = layoutOf(*method.blank());
    return layouts;
}

struct Versioned {
    std::string file;
    std::string constant;
    Layouts layouts;
    /// A further learner is no change to the others.
    bool mayGrow = false;
};

bool agrees(const Versioned& now, const Path& folder, bool records) {
    const Path file = folder / now.file;
    const bool isNew = !std::filesystem::exists(file);
    const Layouts recorded = isNew ? Layouts() : parsed(readFile(file));
    Strings changed;
    for (const auto& [name, layout] : recorded)
        if (!now.layouts.contains(name) || now.layouts.at(name) != layout)
            changed.push_back(name);
    for (const auto& entry : now.layouts)
        if (!isNew && !now.mayGrow && !recorded.contains(entry.first))
            changed.push_back(entry.first);
    if (!changed.empty()) {
        std::cerr << "These differ from " << now.file << ": " << joined(changed) << ".\nRaise " << now.constant
                  << ", keep reading the earlier version, and build the target update_layouts.\n";
        return false;
    }
    if (recorded == now.layouts)
        return true;
    if (!records) {
        std::cerr << now.file << " is incomplete. Build the target update_layouts.\n";
        return false;
    }
    std::ostringstream text;
    for (const auto& [name, layout] : now.layouts)
        text << name << ' ' << layout << '\n';
    makeFolder(folder);
    writeFile(file, text.str());
    return true;
}

} // namespace

int main(int argc, char** argv) {
    const Strings arguments(argv + 1, argv + argc);
    if (arguments.size() != 2) {
        std::cerr << "Give --check or --record, and the folder.\n";
        return 2;
    }
    const bool records = arguments[0] == "--record";
    const Versioned states{"state-" + std::to_string(stateVersion) + ".txt", "stateVersion", stateLayouts(), true};
    const Versioned results{"result-" + std::to_string(format2::resultVersion) + ".txt", "resultVersion",
                            parsed(format2::resultLayout())};
    const bool statesAgree = agrees(states, arguments[1], records);
    const bool resultsAgree = agrees(results, arguments[1], records);
    return statesAgree && resultsAgree ? 0 : 1;
}
