#include "ui/report/workbook.h"

#include "engine/core/files.h"
#include "engine/result/brief.h"
#include "engine/result/contents.h"
#include "engine/result/presentation.h"
#include "ui/common/text.h"
#include "ui/report/outline.h"

#include <QRegularExpression>
#include <QTemporaryDir>
#include <xlsxwriter.h>

namespace wayfold::ui {
namespace {

[[noreturn]] void refuseFullFolder() {
    throw InputError(wayfold::tr("The temporary folder has no room for the file."));
}

/// Those of the answer first.
std::vector<const ResultTable*> tablesOfWorkbook(const Result& shown) {
    std::vector<const ResultTable*> tables;
    const auto add = [&](const ResultTable* table) {
        if (table && table->isShown() && std::ranges::count(tables, table) == 0)
            tables.push_back(table);
    };
    for (const Exhibit& exhibit : exhibitsNamed(shown, briefOf(shown).exhibits))
        add(exhibit.table);
    for (const Exhibit& exhibit : exhibitsOf(shown, Question::WhatNext))
        add(exhibit.table);
    for (const ResultTable& table : shown.tables)
        add(&table);
    return tables;
}

class Workbook {
public:
    explicit Workbook(const Path& file) : book_(open(file), lxw_workbook_free) {
        if (!book_)
            refuseFullFolder();
        for (lxw_format** format : {&bold_, &wrapped_, &overText_, &overNumbers_})
            *format = workbook_add_format(book_.get());
        for (lxw_format* format : {bold_, overText_, overNumbers_})
            format_set_bold(format);
        for (lxw_format* format : {overText_, overNumbers_})
            format_set_bottom(format, LXW_BORDER_THIN);
        format_set_align(overNumbers_, LXW_ALIGN_RIGHT);
        format_set_text_wrap(wrapped_);
        format_set_align(wrapped_, LXW_ALIGN_VERTICAL_TOP);
    }

    /// Excel takes 31 characters, and not all of them.
    std::string nameFor(const std::string& title) {
        static const QRegularExpression forbidden(R"([\[\]:*?/\\'\x00-\x1F\x{10000}-\x{10FFFF}])");
        const QString plain = qt(title).replace(forbidden, " ").simplified();
        QString name = plain.left(31).trimmed();
        for (int number = 2; name.isEmpty() || names_.contains(name, Qt::CaseInsensitive); ++number)
            name = plain.left(27) + " " + QString::number(number);
        return names_.emplace_back(name).toStdString();
    }

    /// A heading, with paragraphs under it.
    using Block = std::pair<QString, Strings>;
    void addText(const std::string& name, const std::vector<Block>& blocks) {
        constexpr double width = 76;      // As many letters as a printed page holds.
        constexpr double lineHeight = 15; // In points. LibreOffice does not fit a row to its text by itself.
        lxw_worksheet* sheet = addSheet(name);
        worksheet_set_column(sheet, 0, 0, width, nullptr);
        lxw_row_t row = 0;
        for (const auto& [title, paragraphs] : blocks) {
            if (joined(paragraphs, "").empty())
                continue;
            write(sheet, row++, 0, title.toStdString(), bold_);
            for (const QString& paragraph : qt(joined(paragraphs, "\n")).split('\n')) {
                const double lines = 1 + std::floor(static_cast<double>(paragraph.size()) / (0.9 * width));
                worksheet_set_row(sheet, row, lines * lineHeight, nullptr);
                write(sheet, row++, 0, paragraph.toStdString(), wrapped_);
            }
            ++row;
        }
    }

    void addTable(const std::string& name, const ResultTable& table, const Progress& progress) {
        constexpr int firstRow = 4;
        const int rows = std::min(table.table.rowCount(), LXW_ROW_MAX - firstRow);
        const auto columns = static_cast<lxw_col_t>(std::min<std::size_t>(table.styles.size(), LXW_COL_MAX));
        lxw_worksheet* sheet = addSheet(name);
        write(sheet, 0, 0, table.title, bold_);
        write(sheet, 1, 0, table.caption, nullptr);
        if (rows < table.table.rowCount())
            write(sheet, 2, 0, tr("The first %1 rows. %2.csv has them all.").arg(rows).arg(qt(table.id)).toStdString(),
                  bold_);
        for (lxw_col_t column = 0; column < columns; ++column) {
            worksheet_set_column(sheet, column, column, widthOf(table, column), nullptr);
            write(sheet, firstRow - 1, column, table.styles[column].label,
                  table.table.columns()[column].isNumber() ? overNumbers_ : overText_);
        }
        worksheet_freeze_panes(sheet, firstRow, 0);
        for (int row = 0; row < rows; ++row) {
            progress.check();
            for (lxw_col_t column = 0; column < columns; ++column) {
                const Column& cells = table.table.columns()[column];
                if (!cells.isNumber())
                    write(sheet, firstRow + row, column, cells.text(row), nullptr);
                else if (const double value = cells.numbers()[row]; std::isfinite(value))
                    worksheet_write_number(sheet, firstRow + row, column, value,
                                           formatWith(table.styles[column].decimals));
            }
        }
    }

    void close() {
        if (workbook_close(book_.release()) != LXW_NO_ERROR)
            refuseFullFolder();
    }

private:
    static lxw_workbook* open(const Path& file) {
        lxw_workbook_options options{};
        options.constant_memory = LXW_TRUE;
        return workbook_new_opt(toText(file).c_str(), &options);
    }

    static void write(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const std::string& text,
                      lxw_format* format) {
        constexpr qsizetype longestCell = 32'767;
        QString cell = qt(text).left(longestCell);
        if (cell.startsWith("<r>")) // The library would take it for its own rich text.
            cell.prepend(QChar(0x200b));
        worksheet_write_string(sheet, row, column, cell.toUtf8().constData(), format);
    }

    static double widthOf(const ResultTable& table, int column) {
        constexpr int rowsMeasured = 200;
        qsizetype letters = qt(table.styles[column].label).size();
        for (int row = 0; row < std::min(table.table.rowCount(), rowsMeasured); ++row)
            letters = std::max(letters, qt(table.display(row, column)).size());
        return std::clamp(1.1 * static_cast<double>(letters) + 2, 9.0, 60.0);
    }

    lxw_worksheet* addSheet(const std::string& name) {
        lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
        if (!sheet)
            refuseFullFolder();
        worksheet_fit_to_pages(sheet, 1, 0);
        return sheet;
    }

    /// The cell keeps all its digits.
    lxw_format* formatWith(int decimals) {
        if (decimals >= 0 && !byDecimals_.contains(decimals)) {
            const std::string pattern = decimals == 0 ? "#,##0" : "#,##0." + std::string(decimals, '0');
            format_set_num_format(byDecimals_[decimals] = workbook_add_format(book_.get()), pattern.c_str());
        }
        return decimals < 0 ? nullptr : byDecimals_[decimals];
    }

    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_;
    lxw_format* bold_ = nullptr;
    lxw_format* wrapped_ = nullptr;
    lxw_format* overText_ = nullptr;
    lxw_format* overNumbers_ = nullptr;
    std::map<int, lxw_format*> byDecimals_;
    QStringList names_ = {"History"}; // Excel keeps that one for itself.
};

} // namespace

std::string workbookOf(const Result& result, const Progress& progress) {
    const Result shown = presented(result);
    const Brief brief = briefOf(shown);
    const std::vector<const ResultTable*> tables = tablesOfWorkbook(shown);
    const QTemporaryDir folder;
    if (!folder.isValid())
        refuseFullFolder();
    const Path file = toPath(folder.filePath("tables.xlsx"));
    Workbook book(file);
    const std::string first = book.nameFor(tr("Answer").toStdString());
    const Strings names = transformed(tables, [&](const ResultTable* table) { return book.nameFor(table->title); });
    Strings opening = brief.answer;
    opening.insert(opening.begin(), shown.study.get("report.text").text());
    if (shown.simulated)
        opening.insert(opening.begin(), tr("The data are simulated.").toStdString());
    opening.push_back(brief.trust);
    std::erase(opening, "");
    book.addText(first, {{titleOf(shown), opening},
                         {tr("What it rests on"), brief.assumptions},
                         {tr("Warnings"), shown.warnings()},
                         {tr("Sheets"), names}});
    for (std::size_t i = 0; i < tables.size(); ++i) {
        progress.report(wayfold::tr("Writing %1").arg(names[i]),
                        static_cast<double>(i) / static_cast<double>(tables.size()));
        book.addTable(names[i], *tables[i], progress);
    }
    book.close();
    return readFile(file);
}

} // namespace wayfold::ui
