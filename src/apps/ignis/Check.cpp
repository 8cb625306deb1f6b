// SPDX-License-Identifier: GPL-3.0-or-later
#include "apps/ignis/SharedOptions.hpp"
#include "core/readers/Audit.hpp"
#include "core/mechanism/FieldNames.hpp"

#include <iostream>

namespace ignis::app {
namespace {

class CheckCommand : public Command {
public:
    void declare(Options& options) override { mechanism_.declare(options); }

    void run() override {
        const auto [mechanism, warnings] = readMechanism(mechanism_.files);
        std::cout << "species: " << mechanism.species.size() << '\n'
                  << "reactions: " << mechanism.reactions.size() << '\n';
        for (const auto& list : {warnings, audit(mechanism, mechanism_.files.mechanism)}) {
            for (const std::string& warning : list) {
                std::cout << "warning: " << warning << '\n';
            }
        }
        const std::vector<std::string> fields = fieldNames(mechanism);
        for (std::size_t k = 0; k < fields.size(); ++k) {
            if (fields[k] != mechanism.species[k].name) {
                std::cout << "note: in OpenFOAM, species " << mechanism.species[k].name
                          << " is the field " << fields[k] << '\n';
            }
        }
    }

private:
    MechanismOptions mechanism_;
};

const Registration<CheckCommand>
    checkRegistration("check", "Count the species and reactions, and list what is doubtful",
                      "ignis check chem.inp --thermo therm.dat --transport tran.dat\n"
                      "ignis check h2o2.yaml --phase ohmech");

} // namespace
} // namespace ignis::app
