// SPDX-License-Identifier: GPL-3.0-or-later
#include "solvers/thermochemistry/flamelet/TabulatedSpecies.hpp"

#include "core/flames/tables/Tracks.hpp"
#include "core/support/Constants.hpp"
#include "core/thermo/Nasa.hpp"
#include "solvers/common/UnusedFiles.hpp"

namespace Foam::ignisFoam::flamelet {

namespace {

bool mentions(const dictionary& dict, const word& keyword) {
    bool found = false;
    for (const entry& item : dict) {
        found =
            found || item.keyword() == keyword || (item.isDict() && mentions(item.dict(), keyword));
    }
    return found;
}

/// Those that radiationProperties names, and all that count in the molar mass.
labelHashSet speciesOfRadiation(const Coordinates& coordinates) {
    const fvMesh& mesh = coordinates.Z->mesh();
    const wordList& names = coordinates.settings.speciesNames;
    const dictionary radiation = constantDictionary(mesh, "radiationProperties");
    labelHashSet species;
    forAll(names, k) {
        if (hasUnappliedRadiation(mesh) && mentions(radiation, names[k])) {
            species.insert(k);
        }
    }
    constexpr scalar leastAmount = 1e-4; // kmol/kg; air has 0.035
    const ignis::table::Header& header = coordinates.table->header();
    const std::size_t nodesOfZ = header.nodes() / header.Z.size();
    for (label k = 0; !species.empty() && k < names.size(); ++k) {
        for (std::size_t i = 0; i < header.Z.size(); ++i) {
            const float* const line = coordinates.table->species(k).values + i * nodesOfZ;
            if (*std::max_element(line, line + header.progress.size()) >
                leastAmount * coordinates.settings.mechanism.species[k].molarMass) {
                species.insert(k);
            }
        }
    }
    return species;
}

} // namespace

TabulatedSpecies::TabulatedSpecies(const dictionary& thermo, const Coordinates& coordinates)
    : basicSpecieMixture(thermo, wordList(), coordinates.Z->mesh(), word::null),
      mechanism_(coordinates.settings.mechanism), gas_(mechanism_) {
    const Settings& settings = coordinates.settings;
    labelHashSet wanted = speciesOfRadiation(coordinates);
    wanted.insert(settings.written);
    if (settings.carriedNO) {
        wanted.erase(*settings.carriedNO);
    }
    indices_ = wanted.sortedToc();
    species_ = wordList(settings.speciesNames, indices_);
    active_.resize(indices_.size(), false);
    Y_.resize(indices_.size());
    forAll(indices_, i) {
        const word& name = settings.speciesNames[indices_[i]];
        Y_.set(i, fieldLike(*coordinates.Z, name).release());
        if (!settings.written.found(indices_[i])) {
            Y_[i].writeOpt() = IOobject::NO_WRITE;
        }
    }
}

scalar TabulatedSpecies::R(label i) const {
    return ignis::constants::gasConstant / W(i);
}

scalar TabulatedSpecies::S(label i, scalar p, scalar T) const {
    const ignis::NasaCoefficients& fit = mechanism_.species[indices_[i]].thermo.at(T);
    return R(i) * (ignis::nasa::entropy(fit, T) - std::log(p / ignis::constants::atmosphere));
}

std::pair<scalar, scalar> TabulatedSpecies::transport(label i, scalar T) const {
    if (!theory_) {
        theory_ = ignis::unityLewisTransport(mechanism_).theory;
    }
    std::vector<double> pure(gas_.size());
    pure[indices_[i]] = 1;
    std::pair<scalar, scalar> result;
    theory_->viscosityAndConductivity(1, ignis::pointersToEach(std::as_const(pure)).data(), &T,
                                      &result.first, &result.second);
    return result;
}

} // namespace Foam::ignisFoam::flamelet
