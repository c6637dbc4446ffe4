#include "app/commands.h"
#include "engine/core/memory.h"
#include "engine/core/version.h"
#include "engine/run/recipe.h"
#include "engine/run/samples.h"
#include "ui/common/application.h"

#include <CLI/CLI.hpp>
#include <QApplication>
#include <QLoggingCategory>

#include <iostream>

namespace {

using namespace wayfold;

constexpr int failure = 1;
constexpr int badInput = 2;

void addOut(CLI::App& command, cli::RunOptions& options) {
    command.add_option("--out", options.out, tr("The folder for the report and the CSV files").arg())->required();
}

void addThreads(CLI::App& command, cli::RunOptions& options) {
    command.add_option("--threads", options.threads, tr("Threads to use; all cores by default").arg())
        ->check(CLI::Range(1, 1024));
}

void addReportOptions(CLI::App& command, cli::RunOptions& options) {
    addOut(command, options);
    command.add_flag("--no-pdf", options.noPdf, tr("Write no report.pdf").arg());
    command.add_flag("--letter", options.letterPaper, tr("Letter paper rather than A4").arg());
    command
        .add_option("--report", options.report, tr("brief or full; by default as the study says, or else brief").arg())
        ->check(CLI::IsMember({"brief", "full"}));
    command.add_flag("--docx", options.docx, tr("Also write the report for Word, as report.docx").arg());
    command.add_flag("--xlsx", options.xlsx, tr("Also write the tables for Excel, as tables.xlsx").arg());
}

void addRunOptions(CLI::App& command, cli::RunOptions& options) {
    addReportOptions(command, options);
    addThreads(command, options);
    command.add_option("--cache", options.cache, tr("A folder that keeps fits between runs").arg());
    command.add_option("--project", options.project, tr("A .wayfold file to add the run to").arg());
    command.add_flag("--trust-model", options.trustModel, tr("Run the code in the study's TorchScript file").arg());
}

void addSavedRun(CLI::App& command, Path& file, cli::RunOptions& options) {
    command.add_option("project", file, tr("The project file").arg())->required();
    command.add_option("--run", options.run, tr("The name or number of a run; the latest by default").arg());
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
    run->get_option("--out")->required(false);
    run->add_option("--shard", options.shard, tr("Only fit share I of N into the cache, written I/N").arg())
        ->needs("--cache")
        ->excludes("--project");
    run->callback([&] {
        if (options.shard.empty() && options.out.empty())
            throw CLI::RequiredError("--out");
        (options.shard.empty() ? cli::runCommand : cli::shardCommand)(file, options);
    });

    Strings kinds;
    for (const Recipe* recipe : recipes())
        kinds.push_back(recipe->id());
    kinds.insert(kinds.end(), {"survey", "region", "six-modes", "ridership"});
    CLI::App* sample = app.add_subcommand("sample", tr("Write a simulated sample with its study file, and run it"));
    sample->add_option("kind", kind, joined(kinds))->required();
    addRunOptions(*sample, options);
    sample->callback([&] { cli::runCommand(writeSample(kind, options.out), options); });

    Strings data;
    CLI::App* predict = app.add_subcommand("predict", tr("Apply a project's fitted models to new data"));
    addSavedRun(*predict, file, options);
    predict->add_option("data", data, tr("The new data files").arg())->required();
    addOut(*predict, options);
    addThreads(*predict, options);
    predict->add_option("--at", options.moment, tr("The moment of the board; the end of the data by default").arg());
    predict->add_flag("--no-pdf", options.noPdf, tr("Write no report.pdf").arg());
    predict->callback([&] { cli::predictCommand(file, data, options); });

    CLI::App* update =
        app.add_subcommand("update", tr("Add new data to a project's study, check its forecasts, and run it"));
    addSavedRun(*update, file, options);
    update->add_option("data", data, tr("The new data files").arg())->required();
    addReportOptions(*update, options);
    addThreads(*update, options);
    update->add_flag("--trust-model", options.trustModel, tr("Run the code in the study's TorchScript file").arg());
    update->callback([&] { cli::updateCommand(file, data, options); });

    CLI::App* explain =
        app.add_subcommand("explain", tr("Say what each input added to predictions of a project's run"));
    addSavedRun(*explain, file, options);
    explain->add_option("--row", options.rows, tr("Rows of predictions.csv, counted from 1").arg())
        ->required()
        ->check(CLI::PositiveNumber);
    explain->add_option("--model", options.model, tr("The model; the recommended one by default").arg());
    explain->add_option("--alternative", options.alternative, tr("The alternative; the chosen one by default").arg());
    addOut(*explain, options);
    explain->callback([&] { cli::explainCommand(file, options); });

    CLI::App* exporting = app.add_subcommand("export", tr("Write the report and the CSV files of a project's run"));
    addSavedRun(*exporting, file, options);
    addReportOptions(*exporting, options);
    exporting->callback([&] { cli::exportCommand(file, options); });

    CLI::App* inspect = app.add_subcommand("inspect", tr("Show how a data file is read, or what a project holds"));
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
    keepFreedMemory();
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
    } catch (const std::bad_alloc&) {
        std::cerr << tr("Error: %1").arg(tr("There is not enough memory. Use fewer rows or models.")) << '\n';
        return failure;
    } catch (const std::exception& error) {
        std::cerr << tr("Error: %1").arg(error.what()) << '\n';
        return failure;
    }
}
