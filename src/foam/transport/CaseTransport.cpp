// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/transport/CaseTransport.hpp"

#include "core/mechanism/ReadMechanism.hpp"
#include "core/transport/BuiltInData.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/support/Input.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/MechanismRecord.hpp"
#include "foam/transport/Diffusion.hpp"

#include "stringOps.H"
#include "Switch.H"

#include <utility>

namespace Foam::ignisFoam {

namespace {

constexpr const char* blockName = "molecularTransport";

std::string listed(const std::vector<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        text += " " + name;
    }
    return text;
}

/// OpenFOAM's readers know nothing of transportFile. Its names may be in another letter case.
void applyTransportFile(const basicThermo& thermo, ignis::Mechanism& mechanism) {
    auto path = thermo.get<fileName>("transportFile");
    path.expand();
    const ignis::TransportTable table = guarded(thermo, [&] {
        return ignis::readTransportFile(path.isAbsolute() ? path
                                                          : thermo.time().globalPath() / path);
    });
    for (ignis::Species& species : mechanism.species) {
        for (const auto& [name, data] : table) {
            const bool alike = stringOps::upper(name) == stringOps::upper(species.name);
            if (name == species.name || (alike && !species.transport)) {
                species.transport = data;
            }
        }
    }
}

class KineticViscosity : public ViscosityModel {
public:
    explicit KineticViscosity(const basicThermo& thermo)
        : thermo_(thermo), transport_(CaseTransport::of(thermo)), theory_(transport_.theory()),
          pureMu_(theory_->size()), pureLambda_(theory_->size()) {
        transport_.servesThermo = true;
    }

    void evaluate(const States& states, double* mu, double* lambda) override {
        // A solver's models are all in place by its first step.
        if (!checked_ && thermo_.time().timeIndex() > thermo_.time().startTimeIndex()) {
            checked_ = true;
            warnInStockSolver();
        }
        theory_->viscosityAndConductivity(states.count, states.Y, states.T, mu, lambda);
    }

    /// A parcel asks for every species in turn, at the temperature of its surface.
    std::optional<PureSpecies> species(label k, double T) override {
        if (T != pureT_) {
            pureT_ = T;
            theory_->pureSpecies(T, pureMu_.data(), pureLambda_.data());
        }
        return PureSpecies{pureMu_[k], pureLambda_[k]};
    }

private:
    void warnInStockSolver() const {
        const ignis::TransportModel& model = transport_.model;
        const bool asksForMore = model.diffusion != ignis::DiffusionModel::unitySchmidt ||
                                 model.soret || transport_.Sct || transport_.Prt;
        if (asksForMore && Diffusion::find(thermo_.db()) == nullptr) {
            WarningIn("ignisFoam")
                << "This solver takes only the viscosity and the conductivity from " << blockName
                << "." << nl << "    Its species diffuse with a Schmidt number of 1, whatever "
                << "model, Soret, Sct and Prt say." << nl
                << "    Run reactingRhoPimpleFoam or reactingRhoCentralFoam to apply those."
                << endl;
        }
    }

    const basicThermo& thermo_;
    const CaseTransport& transport_;
    std::shared_ptr<const ignis::KineticTheory> theory_;
    bool checked_ = false;

    std::optional<double> pureT_;
    std::vector<double> pureMu_;
    std::vector<double> pureLambda_;
};

} // namespace

CaseTransport::CaseTransport(const basicThermo& thermo, const word& name)
    : regIOobject(IOobject(name, thermo.time().constant(), thermo.db())), thermo_(thermo) {
    if (!thermo.found(blockName)) {
        return;
    }
    const dictionary& dict = thermo.subDict(blockName);
    checkKeywords(dict, {"model", "Soret", "Le", "Sct", "Prt"});
    wordList models;
    for (const char* choice : ignis::diffusionModelNames) {
        models.append(choice);
    }
    model.diffusion = ignis::diffusionModelNamed(readChoice(dict, "model", models));
    model.soret = dict.lookupOrDefault<Switch>("Soret", false);
    if (dict.found("Sct")) {
        Sct = readNumber(dict, "Sct", Range::positive());
    }
    if (dict.found("Prt")) {
        Prt = readNumber(dict, "Prt", Range::positive());
    }
    if (model.diffusion != ignis::DiffusionModel::constantLewis) {
        if (dict.found("Le")) {
            IOWarningInFunction(dict) << "Le is not used by the model " << model.name() << endl;
        }
    } else if (dict.isDict("Le")) {
        readLewisNumbers(dict.subDict("Le"));
    } else {
        FatalIOErrorInFunction(dict)
            << "constantLewis needs the Lewis numbers, as in 'Le { H2 0.3; default 1; }'." << nl
            << "The function object LewisNumbers writes them from a run." << exit(FatalIOError);
    }
}

void CaseTransport::readLewisNumbers(const dictionary& numbers) {
    const wordList& species = caseComposition(thermo_).species();
    wordList known(species);
    known.append("default");
    checkKeywords(numbers, known);
    for (const word& name : species) {
        if (!numbers.found(name) && !numbers.found("default")) {
            FatalIOErrorInFunction(numbers) << "Le has no entry for " << name
                                            << ". Add one, or 'default 1;'." << exit(FatalIOError);
        }
        model.lewisNumbers.push_back(
            readNumber(numbers, numbers.found(name) ? name : word("default"), Range::positive()));
    }
}

const CaseTransport& CaseTransport::of(const basicThermo& thermo) {
    const word name = thermo.name() + ":transport";
    const auto* found = thermo.db().findObject<CaseTransport>(name);
    // Post-processing makes a new thermo for each time.
    if (found != nullptr && &found->thermo_ != &thermo) {
        const_cast<CaseTransport*>(found)->checkOut();
        found = nullptr;
    }
    return found != nullptr ? *found : regIOobject::store(new CaseTransport(thermo, name));
}

void CaseTransport::warnIfUnused(const basicThermo& thermo) {
    if (!thermo.found(blockName) && !thermo.found("transportFile")) {
        return;
    }
    const CaseTransport& transport = of(thermo);
    if (!transport.servesThermo && !std::exchange(transport.warned_, true)) {
        WarningIn("ignisFoam")
            << "This thermoType keeps its own viscosity and conductivity. For those of kinetic"
            << nl << "    theory, select reactingMixture, sutherland, janaf and perfectGas." << nl
            << "    OpenFOAM's own solvers now ignore molecularTransport and transportFile."
            << endl;
    }
}

void addTransportData(const basicThermo& thermo, ignis::Mechanism& mechanism) {
    if (thermo.found("transportFile") && !usesIgnisReader(thermo)) {
        applyTransportFile(thermo, mechanism);
    }
    const ignis::TransportGaps gaps = ignis::completeTransportData(mechanism);
    if (!gaps.filled.empty()) {
        Info << "Transport data from the built-in table:" << listed(gaps.filled).c_str() << endl;
    }
    // Our reader has no other source of viscosity, and this case asks for no more than that.
    if (!gaps.missing.empty() && usesIgnisReader(thermo) && !thermo.found(blockName)) {
        WarningIn("ignisFoam") << "These species have no transport data, and take those of N2:"
                               << listed(gaps.missing).c_str() << nl
                               << "    Give their own in a transportFile." << endl;
        for (ignis::Species& species : mechanism.species) {
            if (!species.transport) {
                species.transport = ignis::builtInTransportData("N2");
            }
        }
    }
}

std::shared_ptr<const ignis::KineticTheory> CaseTransport::theory() const {
    if (theory_) {
        return theory_;
    }
    ignis::Mechanism mechanism{{}, caseSpecies(thermo_)->species, {}};
    addTransportData(thermo_, mechanism);
    theory_ =
        guarded(thermo_, [&] { return std::make_shared<ignis::KineticTheory>(mechanism, model); });
    return theory_;
}

ignis::TransportModel appliedTransportModel(const basicThermo& thermo) {
    if (Diffusion::find(thermo.db()) != nullptr) {
        return CaseTransport::of(thermo).model;
    }
    ignis::TransportModel stock{ignis::DiffusionModel::unitySchmidt};
    stock.stockHeatFlux = conservedEnergy(thermo);
    return stock;
}

std::unique_ptr<ViscosityModel> makeViscosityModel(const basicThermo& thermo) {
    if (thermo.found(blockName) || thermo.found("transportFile") || usesIgnisReader(thermo)) {
        return std::make_unique<KineticViscosity>(thermo);
    }
    return nullptr;
}

} // namespace Foam::ignisFoam
