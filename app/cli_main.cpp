#include "app/commands.h"
#include "engine/core/version.h"
#include "engine/samples/samples.h"
#include "engine/studies/recipe.h"
#include "ui/common/application.h"

#include <CLI/CLI.hpp>
#include <QApplication>
#include <QLoggingCategory>

#include <iostream>

namespace {

using namespace wayfold;

constexpr int failure = 1;
constexpr int badInput = 2;

void addRunOptions(CLI::App& command, cli::RunOptions& options) {
    command.add_option("--out", options.out, tr("The folder for the report and the CSV files").arg())->required();
    command.add_option("--threads", options.threads, tr("Threads to use; all cores by default").arg())
        ->check(CLI::Range(1, 1024));
    command.add_option("--cache", options.cache, tr("A folder that keeps fits between runs").arg());
    command.add_flag("--no-pdf", options.noPdf, tr("Write no report.pdf").arg());
    command.add_flag("--trust-model", options.trustModel, tr("Run the code in the study's TorchScript file").arg());
    command.add_flag("--letter", options.letterPaper, tr("Letter paper rather than A4").arg());
}

int dispatch(int argc, char** argv) {
    CLI::App app(tr("Runs Wayfold studies without the window."), "wayfold-cli");
    app.set_version_flag("--version", std::string(version()));
    app.require_subcommand(1);
    cli::RunOptions options;
    Path file;
    std::string kind;

    CLI::App* run = app.add_subcommand("run", tr("Run a study file"));
    run->add_option("study", file, tr("The study file").arg())->required();
    addRunOptions(*run, options);
    run->callback([&] { cli::runCommand(file, options); });

    Strings kinds;
    for (const Recipe* recipe : recipes())
        kinds.push_back(recipe->id());
    CLI::App* sample = app.add_subcommand("sample", tr("Write a simulated sample with its study file, and run it"));
    sample->add_option("kind", kind, joined(kinds))->required();
    addRunOptions(*sample, options);
    sample->callback([&] { cli::runCommand(writeSample(kind, options.out), options); });

    CLI::App* inspect = app.add_subcommand("inspect", tr("Show how a data file is read"));
    inspect->add_option("file", file, tr("The data file").arg())->required();
    inspect->callback([&] { cli::inspectCommand(file); });

    try {
        app.parse(argc, argv);
        return 0;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : badInput;
    }
}

} // namespace

int main(int argc, char** argv) {
    // Figures are drawn by widgets, which need an application but no display.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QLoggingCategory::setFilterRules("default.warning=false"); // Qt's remarks on the absent desktop.
    int ownArguments = 1;
    const QApplication application(ownArguments, argv);
    ui::prepareApplication();
    try {
        return dispatch(argc, argv);
    } catch (const InputError& error) {
        std::cerr << tr("Error: %1").arg(error.what()) << '\n';
        return badInput;
    } catch (const std::exception& error) {
        std::cerr << tr("Error: %1").arg(error.what()) << '\n';
        return failure;
    }
}
