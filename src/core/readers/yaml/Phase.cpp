// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/mechanism/Elements.hpp"
#include "core/readers/common/Limits.hpp"
#include "core/support/Text.hpp"
#include "core/readers/yaml/Yaml.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include <unistd.h>

namespace ignis::reading::yaml {
namespace {

/// A list of species, reactions or elements, in this file or another.
struct Section {
    std::vector<const Node*> entries;
    Units units;
    std::map<std::string, const Node*> byName{}; ///< filled when first needed
};

class PhaseReader {
public:
    PhaseReader(const Source& source, bool followsFiles, Builder& builder)
        : document_(source), followsFiles_(followsFiles), builder_(builder) {}

    void read(const std::string& name) {
        const Node& phase = choosePhase(name);
        phase.expectKeys({"name", "thermo", "elements", "species", "kinetics", "reactions",
                          "transport", "state", "skip-undeclared-elements",
                          "skip-undeclared-third-bodies", "explicit-third-body-duplicates",
                          "adjacent-phases", "note", "description", "units"},
                         builder_.warnings);
        checkTransportModel(phase);
        readElements(phase);
        readAllSpecies(phase);
        if (builder_.species().empty()) {
            phase.fail("the phase has no species");
        }
        readReactions(phase);
    }

private:
    const Node& choosePhase(const std::string& name) const {
        const Node& root = document_.root();
        if (root.find("phases") == nullptr) {
            root.source->fail(0, "the file has no 'phases'. Name a mechanism that defines a phase; "
                                 "it may take its species from this file");
        }
        const Node* chosen = nullptr;
        std::string gases;
        for (const Node* phase : root.at("phases").items()) {
            const std::string& own = phase->at("name").text();
            if (chosen == nullptr && (name.empty() || own == name)) {
                chosen = phase;
            }
            if (phase->at("thermo").text() == "ideal-gas") {
                gases += (gases.empty() ? "" : ", ") + own;
            }
        }
        const std::string advice = gases.empty()
                                       ? ". The file has no ideal-gas phase"
                                       : ". Choose an ideal-gas phase: " + printable(gases);
        if (chosen == nullptr) {
            root.at("phases").fail("no phase is named " + quote(name) + advice);
        }
        if (const Node& thermo = chosen->at("thermo"); thermo.text() != "ideal-gas") {
            thermo.fail("the phase model " + quote(thermo.text()) + " is not supported" + advice);
        }
        return *chosen;
    }

    /// A case or a command chooses its own model, so only other physics deserves a warning.
    void checkTransportModel(const Node& phase) {
        static constexpr std::string_view usual[] = {"mixture-averaged",
                                                     "multicomponent",
                                                     "mixture-averaged-CK",
                                                     "multicomponent-CK",
                                                     "Mix",
                                                     "Multi",
                                                     "none",
                                                     ""};
        const Node* model = phase.find("transport");
        if (model == nullptr || std::any_of(std::begin(usual), std::end(usual), [&](auto name) {
                return model->isScalar() && sameWord(name, model->scalar);
            })) {
            return;
        }
        builder_.warnings.add("transport models", *phase.source, model->line,
                              "the transport model " + quote(model->scalar) +
                                  " is not used. Transport follows the kinetic theory of neutral, "
                                  "dilute gases, in the model that the case or the command names");
    }

    /// Beside the mechanism, in the working folder, or in a folder of CANTERA_DATA.
    const Node& otherFile(const std::string& name, const Node& place) {
        if (const auto known = files_.find(name); known != files_.end()) {
            return known->second.root();
        }
        if (files_.size() == limits::yamlFiles) {
            place.fail("more than the limit of " + std::to_string(limits::yamlFiles) + " files");
        }
        const std::string& own = place.source->name();
        std::vector<std::string> paths = {name};
        if (!startsWith(name, "/")) {
            paths.insert(paths.begin(), own.substr(0, own.rfind('/') + 1) + name);
            const char* folders = std::getenv("CANTERA_DATA");
            for (const std::string_view folder :
                 splitWords(folders != nullptr ? folders : "", ":")) {
                paths.push_back(std::string(folder) + "/" + name);
            }
        }
        for (const std::string& path : paths) {
            if (followsFiles_ && access(path.c_str(), F_OK) == 0) {
                return files_.try_emplace(name, Source::fromFile(path, "YAML"))
                    .first->second.root();
            }
        }
        place.fail("cannot find " + quote(name) +
                   ". Put it beside this file, or name its folder in CANTERA_DATA");
    }

    /// "species", or "gri30.yaml/species".
    Section& section(const std::string& reference, const Node& place) {
        if (const auto known = sections_.find(reference); known != sections_.end()) {
            return known->second;
        }
        const std::size_t slash = reference.rfind('/');
        const Node& root =
            slash == nowhere ? document_.root() : otherFile(reference.substr(0, slash), place);
        const Node* list = root.find(reference.substr(slash + 1));
        if (list == nullptr) {
            place.fail("there is no section " + quote(reference));
        }
        Section result{list->items(), Units().within(root)};
        if (!result.entries.empty() && result.entries[0]->find("units") != nullptr &&
            result.entries[0]->entries().size() == 1) {
            result.units = result.units.within(*result.entries[0]);
            result.entries.erase(result.entries.begin());
        }
        return sections_[reference] = std::move(result);
    }

    const Node* findNamed(Section& list, const char* key, const std::string& name) {
        if (list.byName.empty()) {
            for (const Node* entry : list.entries) {
                if (!list.byName.emplace(entry->at(key).text(), entry).second) {
                    builder_.warnings.add("repeated definitions", *entry->source, entry->line,
                                          "a second definition; the first is used");
                }
            }
        }
        const auto found = list.byName.find(name);
        return found == list.byName.end() ? nullptr : found->second;
    }

    void addElement(const Node& symbol, const std::string& from) {
        const bool defined = from != "default" &&
                             (from != "elements" || document_.root().find("elements") != nullptr);
        const Node* entry =
            defined ? findNamed(section(from, symbol), "symbol", symbol.text()) : nullptr;
        symbol.source->at(symbol.line, [&] {
            builder_.addElement(
                symbol.text(), entry != nullptr ? std::optional(entry->at("atomic-weight").number())
                                                : std::nullopt);
        });
    }

    void readElements(const Node& phase) {
        if (phase.find("elements") == nullptr) {
            if (const Node* custom = document_.root().find("elements")) {
                for (const Node* entry : custom->items()) {
                    // As in Cantera, a standard weight yields only if the phase lists the element.
                    if (!atomicWeight(entry->at("symbol").text())) {
                        addElement(entry->at("symbol"), "elements");
                    }
                }
            }
            return;
        }
        for (const Node* item : phase.at("elements").items()) {
            if (item->isScalar()) {
                addElement(*item, "elements");
                continue;
            }
            for (const auto& [from, symbols] : item->entries()) {
                for (const Node* symbol : symbols->items()) {
                    addElement(*symbol, from->text());
                }
            }
        }
    }

    void addSpecies(const Node& entry, const Units& units, const Node& phase) {
        for (const auto& [symbol, count] : entry.at("composition").entries()) {
            if (phase.find("elements") == nullptr || builder_.hasElement(symbol->text())) {
                continue;
            }
            if (phase.flag("skip-undeclared-elements")) {
                return;
            }
            builder_.warnings.add("undeclared elements", *entry.source, symbol->line,
                                  "element " + quote(symbol->scalar) +
                                      " is not listed in the phase");
        }
        readSpecies(entry, units, builder_);
    }

    void addAllSpecies(Section& list, const Node& phase) {
        for (const Node* entry : list.entries) {
            addSpecies(*entry, list.units, phase);
        }
    }

    void addNamedSpecies(Section& list, const Node& name, const Node& phase) {
        const Node* entry = findNamed(list, "name", name.text());
        if (entry == nullptr) {
            name.fail("species " + quote(name.scalar) +
                      " is not defined, so it has no thermo data");
        }
        addSpecies(*entry, list.units, phase);
    }

    /// A section may be taken whole only once, which also bounds the work.
    Section& wholeSection(const std::string& reference, const Node& place) {
        Section& list = section(reference, place);
        if (std::count(used_.begin(), used_.end(), &list) > 0) {
            place.fail("the section " + quote(reference) + " is listed twice");
        }
        used_.push_back(&list);
        return list;
    }

    void readAllSpecies(const Node& phase) {
        const Node* choice = phase.find("species");
        if (choice == nullptr || choice->scalar == "all") {
            return addAllSpecies(section("species", phase), phase);
        }
        for (const Node* item : choice->items()) {
            if (item->isScalar()) {
                addNamedSpecies(section("species", *item), *item, phase);
                continue;
            }
            for (const auto& [from, names] : item->entries()) {
                if (names->scalar == "all") {
                    addAllSpecies(wholeSection(from->text(), *from), phase);
                    continue;
                }
                for (const Node* name : names->items()) {
                    addNamedSpecies(section(from->text(), *from), *name, phase);
                }
            }
        }
    }

    void addReactions(const std::string& from, const std::string& rule, const Node& place) {
        if (rule != "all" && rule != "declared-species" && rule != "none") {
            place.fail("the reactions to take are all, declared-species or none, not " +
                       quote(rule));
        }
        if (rule != "none") {
            const Section& list = wholeSection(from, place);
            for (const Node* entry : list.entries) {
                readReaction(*entry, list.units, rule == "declared-species", builder_);
            }
        }
    }

    void readReactions(const Node& phase) {
        const Node* kinetics = phase.find("kinetics");
        const Node* choice = phase.find("reactions");
        const bool fileHasReactions = document_.root().find("reactions") != nullptr;
        if (kinetics == nullptr || kinetics->text() == "none") {
            if (choice != nullptr ? choice->scalar != "none" : fileHasReactions) {
                builder_.warnings.add("phases without kinetics", *phase.source, phase.line,
                                      "the phase has no reactions, as it lacks 'kinetics: gas'");
            }
        } else if (kinetics->text() != "gas" && kinetics->text() != "bulk") {
            kinetics->fail("the kinetics model " + quote(kinetics->text()) + " is not supported");
        } else if (choice == nullptr) {
            addReactions("reactions", "all", *kinetics);
        } else if (choice->isScalar()) {
            addReactions("reactions", choice->text(), *choice);
        } else {
            for (const Node* item : choice->items()) {
                if (item->isScalar()) {
                    addReactions(item->text(), "all", *item);
                    continue;
                }
                for (const auto& [from, rule] : item->entries()) {
                    addReactions(from->text(), rule->text(), *from);
                }
            }
        }
    }

    Document document_;
    bool followsFiles_;
    Builder& builder_;
    std::map<std::string, Document> files_;
    std::map<std::string, Section> sections_;
    std::vector<const Section*> used_;
};

} // namespace

void read(const Source& source, const std::string& phase, bool followsFiles, Builder& builder) {
    PhaseReader(source, followsFiles, builder).read(phase);
}

} // namespace ignis::reading::yaml
