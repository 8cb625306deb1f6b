// SPDX-License-Identifier: GPL-3.0-or-later
// Takes over the species and reactions that OpenFOAM's own readers have read.
#include "core/support/Constants.hpp"
#include "core/support/Error.hpp"
#include "core/thermo/MassBalance.hpp"
#include "foam/compat.hpp"
#include "foam/support/Guarded.hpp"
#include "foam/thermo/CaseMechanism.hpp"
#include "foam/thermo/MechanismRecord.hpp"
#include "foam/thermo/OrgLayout.hpp"
#include "foam/thermo/StockReaction.hpp"

#include "atomicWeights.H"
#include "reactingMixture.H"
#include "thermoPhysicsTypes.H"

#include <algorithm>
#include <cctype>
#include <sstream>

namespace Foam::ignisFoam {

namespace {

/// OpenFOAM stores the coefficients multiplied by the gas constant.
template <class Janaf>
ignis::ThermoFit janafFit(const Janaf& species) {
    ignis::ThermoFit fit{{species.Tlow(), species.Tcommon(), species.Thigh()}, {}};
    for (const auto* stored : {&species.lowCpCoeffs(), &species.highCpCoeffs()}) {
        ignis::NasaCoefficients& a = fit.ranges.emplace_back();
        for (label i = 0; i < 7; ++i) {
            a[i + 2] = (*stored)[i] / species.R();
        }
    }
    return fit;
}

/// The fit that gives a species of constant heat capacity its properties per kg.
ignis::ThermoFit constantFit(const basicSpecieMixture& mixture, label k, double molarMass) {
    constexpr double T = ignis::constants::standardTemperature;
    constexpr double anyTemperature = 1e9;
    const double p = constant::thermodynamic::Pstd;
    const double R = ignis::constants::gasConstant / molarMass;
    const double cp = mixture.Cp(k, p, T);
    ignis::NasaCoefficients a{};
    a[2] = cp / R;
    a[7] = (mixture.Hs(k, p, T) + mixture.Hc(k) - cp * T) / R;
    a[8] = (mixture.S(k, p, T) - cp * std::log(T)) / R;
    return {{1 / anyTemperature, anyTemperature}, {a}};
}

std::size_t elementIndex(ignis::Mechanism& mechanism, std::string symbol) {
    for (std::size_t i = 0; i < symbol.size(); ++i) {
        symbol[i] = static_cast<char>(i == 0 ? std::toupper(symbol[i]) : std::tolower(symbol[i]));
    }
    std::vector<ignis::Element>& elements = mechanism.elements;
    const auto found = std::find_if(elements.begin(), elements.end(),
                                    [&](const ignis::Element& e) { return e.symbol == symbol; });
    if (found != elements.end()) {
        return found - elements.begin();
    }
    elements.push_back({symbol, atomicWeights.lookup(word(symbol), 0)});
    for (ignis::Species& species : mechanism.species) {
        species.atoms.push_back(0);
    }
    return elements.size() - 1;
}

/// The compositions are optional in OpenFOAM's format, and nothing there checks them.
void addElements(ignis::Mechanism& mechanism, const speciesCompositionTable& compositions) {
    bool complete = true;
    for (ignis::Species& species : mechanism.species) {
        const auto composition = compositions.cfind(word(species.name));
        complete = complete && composition.found() && !composition.val().empty();
        if (complete) {
            for (const specieElement& part : composition.val()) {
                const std::size_t e = elementIndex(mechanism, part.name());
                species.atoms[e] += part.nAtoms();
            }
        }
    }
    if (complete && ignis::conservesElements(mechanism)) {
        return;
    }
    if (complete) {
        WarningInFunction << "Some reactions do not conserve the elements of their species. "
                          << "The compositions are not used." << endl;
    }
    mechanism.elements.clear();
    for (ignis::Species& species : mechanism.species) {
        species.atoms.clear();
    }
}

/// One side of a reaction, on which OpenFOAM lets a species appear more than once.
template <class Terms>
std::vector<ignis::Participant> participants(const Terms& terms) {
    std::vector<ignis::Participant> side;
    for (const auto& term : terms) {
        const auto species = static_cast<std::size_t>(term.index);
        auto same = std::find_if(side.begin(), side.end(),
                                 [&](const ignis::Participant& p) { return p.species == species; });
        if (same == side.end()) {
            same = side.insert(same, {species, 0, 0});
        }
        same->coefficient += term.stoichCoeff;
        same->order += term.exponent;
    }
    return side;
}

std::string sideText(const ignis::Mechanism& mechanism,
                     const std::vector<ignis::Participant>& side) {
    std::ostringstream text;
    for (const ignis::Participant& part : side) {
        text << (&part == side.data() ? "" : " + ");
        if (part.coefficient != 1) {
            text << part.coefficient << ' ';
        }
        text << mechanism.species[part.species].name;
    }
    return text.str();
}

/// Returns why the reactions cannot be added, if so.
template <class Physics>
std::string addReactions(ignis::Mechanism& mechanism, const PtrList<Reaction<Physics>>& reactions) {
    for (const Reaction<Physics>& stock : reactions) {
        ignis::Reaction& reaction = mechanism.reactions.emplace_back();
        reaction.reactants = participants(stock.lhs());
        reaction.products = participants(stock.rhs());
        const std::string left = sideText(mechanism, reaction.reactants);
        const std::string right = sideText(mechanism, reaction.products);
        NumberRecorder recorder;
        stock.write(recorder);
        std::ostringstream text;
        try {
            setStockRate(reaction, stock.type(), recorder.numbers, mechanism.species.size());
        } catch (const ignis::InputError& error) {
            text << "ignisFoam cannot use reaction " << mechanism.reactions.size() << " (" << left
                 << " = " << right << ") of type " << stock.type() << ": " << error.what()
                 << ".\nRewrite it, or use OpenFOAM's own chemistry solver and combustion model.";
            mechanism.reactions.clear();
            return text.str();
        }
        text << left << (reaction.reversible ? " <=> " : " => ") << right;
        reaction.equation = text.str();
    }
    return {};
}

/// Likewise for a case in the layout of openfoam.org, through OpenFOAM's own constructors.
template <class Physics>
std::string addOrgReactions(ignis::Mechanism& mechanism, const basicThermo& thermo,
                            const multiComponentMixture<Physics>& mixture) {
    HashPtrTable<Physics> speciesData;
    forAll(mixture.species(), k) {
        speciesData.set(mixture.species()[k], new Physics(mixture.speciesData()[k]));
    }
    PtrList<Reaction<Physics>> reactions;
    for (const entry& item : readOrgReactions(thermo)) {
        const word type = item.dict().get<word>("type");
        if (!isSupportedReactionType(type)) {
            return "The reaction " + item.keyword() + " of chemistryProperties has the type " +
                   type +
                   ", which cannot be taken over.\nRead the mechanism's CHEMKIN or YAML files with "
                   "'chemistryReader ignis' instead.";
        }
        reactions.append(Reaction<Physics>::New(mixture.species(), speciesData, item.dict()).ptr());
    }
    return addReactions<Physics>(mechanism, reactions);
}

/// In that layout, each species' entry in the thermo may list its elements.
speciesCompositionTable orgCompositions(const basicThermo& thermo) {
    speciesCompositionTable compositions;
    for (const word& species : caseComposition(thermo).species()) {
        for (const entry& element : thermo.subDict(species).subOrEmptyDict("elements")) {
            compositions(species).append({element.keyword(), element.get<label>()});
        }
    }
    return compositions;
}

template <class Physics, class = void>
constexpr bool isJanaf = false;
template <class Physics>
constexpr bool isJanaf<Physics, std::void_t<typename Physics::coeffArray>> = true;

/// Returns false if the thermo's species are of another type.
template <class Physics>
bool convertAs(const basicThermo& thermo, MechanismRecord& record) {
    const auto* mixture = dynamic_cast<const multiComponentMixture<Physics>*>(&thermo);
    if (mixture == nullptr) {
        return false;
    }
    const basicSpecieMixture& composition = *mixture;
    // A gas of constant heat capacity is given per kg, so it keeps OpenFOAM's gas constant per kg.
    const double scale =
        isJanaf<Physics> ? 1 : ignis::constants::gasConstant / constant::thermodynamic::RR;
    ignis::Mechanism mechanism;
    forAll(composition.species(), k) {
        mechanism.species.push_back(
            {composition.species()[k], scale * composition.W(k), {}, {}, {}});
    }
    if (const auto* reacting = dynamic_cast<const reactingMixture<Physics>*>(&thermo)) {
        record.refusal = addReactions<Physics>(mechanism, *reacting);
        addElements(mechanism, compat::specieComposition(*reacting));
    } else {
        record.refusal = addOrgReactions(mechanism, thermo, *mixture);
        addElements(mechanism, orgCompositions(thermo));
    }
    if (!guarded(thermo, [&] { return ignis::balanceMolarMasses(mechanism); })) {
        WarningInFunction << "With the molecular weights given, some reactions do not conserve "
                          << "mass. Check the coefficients and each molWeight." << endl;
    }
    forAll(composition.species(), k) {
        ignis::Species& species = mechanism.species[k];
        if constexpr (isJanaf<Physics>) {
            species.thermo = janafFit(mixture->speciesData()[k]);
        } else {
            species.thermo = constantFit(composition, k, species.molarMass);
            record.formationEnthalpies.push_back(composition.Hc(k));
        }
    }
    if (isJanaf<Physics>) {
        record.formationEnthalpies = standardEnthalpies(mechanism);
    }
    record.mechanism = std::make_shared<const ignis::Mechanism>(std::move(mechanism));
    return true;
}

template <class... Physics>
bool convertAsAny(const basicThermo& thermo, MechanismRecord& record) {
    return (convertAs<Physics>(thermo, record) || ...);
}

} // namespace

MechanismRecord convertStockMechanism(const basicThermo& thermo) {
    MechanismRecord record;
    if (!convertAsAny<gasHThermoPhysics, gasEThermoPhysics, incompressibleGasHThermoPhysics,
                      incompressibleGasEThermoPhysics, constGasHThermoPhysics,
                      constGasEThermoPhysics, constIncompressibleGasHThermoPhysics,
                      constIncompressibleGasEThermoPhysics>(thermo, record)) {
        FatalIOErrorInFunction(thermo)
            << "ignisFoam does not support the thermo " << thermo.type() << nl
            << "In thermoType, use reactingMixture or multiComponentMixture; sutherland with "
            << "janaf, or const with hConst or eConst; and perfectGas or incompressiblePerfectGas."
            << exit(FatalIOError);
    }
    return record;
}

} // namespace Foam::ignisFoam
