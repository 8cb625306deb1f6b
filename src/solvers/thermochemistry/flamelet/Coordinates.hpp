// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "solvers/thermochemistry/flamelet/CaseTable.hpp"
#include "solvers/thermochemistry/flamelet/FieldParts.hpp"

namespace Foam::ignisFoam::flamelet {

/// The table of a case, and the fields by which it is looked up, but for the enthalpy.
///
/// Of these, the start time needs only Z, or else the species that give it. Yc then comes from the
/// field `progress` or, without that, from T and the species.
class Coordinates {
public:
    /// The thermo is under construction.
    explicit Coordinates(const basicThermo& thermo);

    Settings settings;
    std::unique_ptr<const ignis::FlameletTable> table;

    std::unique_ptr<volScalarField> Z;
    std::unique_ptr<volScalarField> variance; ///< null if there is none
    std::unique_ptr<volScalarField> Yc;
    std::unique_ptr<volScalarField> NO; ///< null unless it is carried

    /// The largest Yc of the table.
    scalar largestYc = 0;

    /// The values of one part of the fields. Without an enthalpy, no heat is lost.
    class Values {
    public:
        Values(const Coordinates& fields, Part part, const volScalarField* enthalpy = nullptr);

        label size() const { return size_; }
        ignis::FlameletTable::Scalars operator[](label i) const {
            return {Z_[i], variance_ != nullptr ? variance_[i] : 0, Yc_[i],
                    enthalpy_ != nullptr ? table_.mixedEnthalpy(Z_[i]) - enthalpy_[i] : 0};
        }

    private:
        const ignis::FlameletTable& table_;
        label size_;
        const scalar* Z_;
        const scalar* variance_;
        const scalar* Yc_;
        const scalar* enthalpy_;
    };

private:
    using SpeciesFields = std::vector<std::pair<label, std::unique_ptr<volScalarField>>>;

    SpeciesFields findMixtureFraction(const fvMesh& mesh);
    void checkMixtureFraction() const;
    void startNO();
    void progressFromTemperature(const volScalarField& T);
    void progressFromSpecies(const SpeciesFields& species);
    void followProgress(const volScalarField& progress, const volScalarField& T, bool hasYc);
};

} // namespace Foam::ignisFoam::flamelet
