// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/Elements.hpp"
#include "core/readers/chemkin/Chemkin.hpp"
#include "core/readers/chemkin/RateUnits.hpp"

#include <algorithm>

namespace ignis::reading::chemkin {
namespace {

enum class Section { none, elements, species, thermo, reactions, transport };

Section sectionNamed(std::string_view word) {
    static constexpr std::pair<std::string_view, Section> keywords[] = {
        {"ELEMENTS", Section::elements},
        {"SPECIES", Section::species},
        {"THERMODYNAMICS", Section::thermo},
        {"REACTIONS", Section::reactions},
        {"TRANSPORT", Section::transport}};
    for (const auto& [keyword, section] : keywords) {
        if (abbreviates(word, keyword)) {
            return section;
        }
    }
    return Section::none;
}

/// Declares the elements and species, and finds the lines of the other sections.
class Layout {
public:
    std::vector<Block> thermo;
    std::vector<Block> reactions;
    std::vector<Block> transport;
    std::vector<std::size_t> speciesLines; ///< where each is declared

    Layout(const Source& source, Builder& builder) : source_(source), builder_(builder) {
        const Block file = Block::whole(source);
        for (line_ = file.next(0); line_ < file.end; line_ = file.next(line_)) {
            source.at(line_, [&] { readLine(file.code(line_)); });
        }
        close();
    }

private:
    std::vector<Block>* openBlocks() {
        return section_ == Section::thermo      ? &thermo
               : section_ == Section::reactions ? &reactions
               : section_ == Section::transport ? &transport
                                                : nullptr;
    }

    void close() {
        if (std::vector<Block>* blocks = openBlocks()) {
            blocks->back().end = line_;
        }
        section_ = Section::none;
        inStrayText_ = false;
    }

    void open(Section section) {
        close();
        section_ = section;
        if (std::vector<Block>* blocks = openBlocks()) {
            blocks->push_back({&source_, line_, line_});
        }
    }

    /// After the reactions, authors append notes, whose lines may start with any word.
    bool opens(Section section, std::string_view rest) const {
        if (section == Section::none ||
            (section_ == Section::reactions && looksLikeReaction(rest))) {
            return false;
        }
        if (reactions.empty()) {
            return true;
        }
        const Words words = splitWords(rest);
        return std::all_of(words.begin(), words.end(),
                           [&](std::string_view word) {
                               return section == Section::reactions
                                          ? RateUnits().set(word)
                                          : sameWord(word, "ALL") || sameWord(word, "NASA9");
                           }) &&
               section != Section::elements && section != Section::species;
    }

    void readLine(std::string_view code) {
        while (!code.empty()) {
            const std::string_view whole = code;
            const std::string_view word = takeWord(code);
            const Section named = sectionNamed(word);
            if (opens(named, code)) {
                open(named);
            } else if (sameWord(word, "END") || sameWord(word, "ENDOFDATA")) {
                close();
            } else if (section_ == Section::elements) {
                code = readElement(trim(whole));
            } else if (section_ == Section::species) {
                readSpecies(word);
            } else if (section_ == Section::none) {
                skipStray(whole);
                return;
            }
            if (openBlocks() != nullptr) {
                return;
            }
        }
    }

    /// Reads C, or D /2.014/, and returns the rest of the line.
    std::string_view readElement(std::string_view code) {
        const std::string_view symbol = code.substr(0, code.find_first_of(" \t/,"));
        code = trim(code.substr(symbol.size()));
        if (startsWith(code, ",")) {
            code.remove_prefix(1);
        }
        if (startsWith(code, "/")) {
            const std::size_t close = code.find('/', 1);
            const auto weight = parseNumber(code.substr(1, close - 1));
            if (symbol.empty() || close == nowhere || !weight) {
                throw Fault("write an atomic weight as in D /2.014/");
            }
            builder_.addElement(symbol, weight);
            return code.substr(close + 1);
        }
        if (atomicWeight(symbol)) {
            builder_.addElement(symbol);
        } else if (!symbol.empty() && !builder_.hasElement(symbol)) {
            builder_.warnings.add("unknown elements", source_, line_,
                                  "element " + quote(symbol) +
                                      " has no known atomic weight, so no species may hold it");
        }
        return code;
    }

    void readSpecies(std::string_view name) {
        if (builder_.addSpecies(name)) {
            speciesLines.push_back(line_);
        } else {
            builder_.warnings.add("species that are declared twice", source_, line_,
                                  "species " + quote(name) + " is declared twice");
        }
    }

    void skipStray(std::string_view code) {
        if (reactions.empty() && sameWord(code.substr(0, code.find_first_of(" \t/")), "SITE")) {
            throw Fault("surface chemistry is not supported. Name the gas-phase mechanism");
        }
        if (looksLikeReaction(code)) {
            if (reactions.empty()) {
                throw Fault("a reaction outside any section. Put the keyword REACTIONS above it");
            }
            builder_.warnings.add("reactions after END that are not used", source_, line_,
                                  "this reaction follows END, so it is not used");
        } else if (!inStrayText_) {
            builder_.warnings.add("passages outside any section", source_, line_,
                                  "the text from here on is outside any section, and is skipped");
        }
        inStrayText_ = true;
    }

    const Source& source_;
    Builder& builder_;
    std::size_t line_ = 0;
    Section section_ = Section::none;
    bool inStrayText_ = false;
};

void requireThermo(const Source& source, const Source* database, const Layout& layout,
                   Builder& builder) {
    constexpr std::size_t mostNamed = 10;
    std::string names;
    std::size_t count = 0;
    std::size_t line = 0;
    for (std::size_t k = 0; k < builder.species().size(); ++k) {
        if (builder.species()[k].thermo.ranges.empty() && ++count <= mostNamed) {
            names += (count > 1 ? ", " : "") + quote(builder.species()[k].name);
            line = count == 1 ? layout.speciesLines[k] : line;
        }
    }
    if (count > mostNamed) {
        names += " and " + std::to_string(count - mostNamed) + " more";
    }
    if (count > 0) {
        source.fail(line, "no thermo data for species " + names +
                              (database != nullptr
                                   ? ". Add them to " + database->name()
                                   : ". Name a thermo file (--thermo, or thermoFile in a case), or "
                                     "add them to a THERMO section"));
    }
}

} // namespace

void read(const Source& mechanism, const Source* thermo, const Source* transport,
          Builder& builder) {
    Layout layout(mechanism, builder);
    if (builder.species().empty()) {
        mechanism.fail(0, "no species are declared. A mechanism is a CHEMKIN file with a SPECIES "
                          "section, or a Cantera YAML file with phases");
    }
    if (thermo != nullptr) {
        layout.thermo.push_back(Block::whole(*thermo));
    }
    readThermo(layout.thermo, builder);
    requireThermo(mechanism, thermo, layout, builder);
    for (const Block& block : layout.reactions) {
        readReactions(block, builder);
    }
    if (transport != nullptr) {
        layout.transport.push_back(Block::whole(*transport));
    }
    readTransport(layout.transport, builder);
}

} // namespace ignis::reading::chemkin
