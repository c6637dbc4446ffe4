#include "engine/table/formula_text.h"

namespace wayfold {

std::string withoutBackticks(const std::string& formula) {
    std::string shown;
    char openQuote = 0;
    for (std::size_t i = 0; i < formula.size(); ++i) {
        const char letter = formula[i];
        if (letter == openQuote && formula[i + 1] == letter) { // Doubled, it stands for itself.
            shown.append(letter == '`' ? 1 : 2, letter);
            ++i;
            continue;
        }
        const bool isQuote = openQuote == 0 ? letter == '`' || letter == '"' || letter == '\'' : letter == openQuote;
        if (isQuote)
            openQuote = openQuote == 0 ? letter : '\0';
        if (!isQuote || letter != '`')
            shown += letter;
    }
    return openQuote == 0 ? shown : formula;
}

} // namespace wayfold
