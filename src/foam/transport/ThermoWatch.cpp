// SPDX-License-Identifier: GPL-3.0-or-later
// Warns when a case asks for molecular transport of a thermo that knows nothing of it. In a stock
// solver none of our code would run then, so the selection tables are made to pass through here.
#include "foam/transport/CaseTransport.hpp"

#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

#include <array>
#include <utility>

namespace Foam::ignisFoam {

namespace {

void warnIfUnserved(const basicThermo& thermo) {
    if ((thermo.found("molecularTransport") || thermo.found("transportFile")) &&
        !CaseTransport::of(thermo).servesThermo) {
        WarningIn("ignisFoam")
            << "This thermoType keeps its own viscosity and conductivity. For those of kinetic"
            << nl << "    theory, select reactingMixture, sutherland, janaf and perfectGas." << nl
            << "    OpenFOAM's own solvers now ignore molecularTransport and transportFile."
            << endl;
    }
}

/// A table holds plain functions, so each of its entries needs a relay of its own.
template <class Base>
class ThermoWatch {
public:
    ThermoWatch() : ThermoWatch(std::make_index_sequence<capacity>()) {}
    ~ThermoWatch() { exchange(); }

private:
    using Constructor = autoPtr<Base> (*)(const fvMesh&, const word&);
    static constexpr std::size_t capacity = 128; // OpenFOAM has about half as many entries

    template <std::size_t... index>
    explicit ThermoWatch(std::index_sequence<index...>) {
        outside = {relay<index>...};
        if (const auto* table = Base::fvMeshConstructorTablePtr_) {
            names_ = table->toc();
            names_.resize(std::min<label>(names_.size(), capacity));
        }
        exchange();
    }

    template <std::size_t index>
    static autoPtr<Base> relay(const fvMesh& mesh, const word& phase) {
        return make(index, mesh, phase);
    }

    [[gnu::noinline]] static autoPtr<Base> make(std::size_t index, const fvMesh& mesh,
                                                const word& phase) {
        autoPtr<Base> thermo = outside[index](mesh, phase);
        warnIfUnserved(*thermo);
        return thermo;
    }

    void exchange() {
        auto* table = Base::fvMeshConstructorTablePtr_;
        for (label i = 0; table != nullptr && i < names_.size(); ++i) {
            if (table->found(names_[i])) {
                std::swap((*table)[names_[i]], outside[i]);
            }
        }
    }

    /// The functions that are not in the table.
    static inline std::array<Constructor, capacity> outside{};
    wordList names_;
};

const ThermoWatch<psiReactionThermo> psiWatch;
const ThermoWatch<rhoReactionThermo> rhoWatch;

} // namespace

} // namespace Foam::ignisFoam
