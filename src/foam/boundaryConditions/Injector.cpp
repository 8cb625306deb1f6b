// SPDX-License-Identifier: GPL-3.0-or-later
#include "core/numerics/fluxes/Injection.hpp"
#include "foam/boundaryConditions/PatchKeywords.hpp"

#include "addToRunTimeSelectionTable.H"
#include "basicThermo.H"
#include "fixedValueFvPatchFields.H"
#include "fvPatchFieldMapper.H"
#include "volFields.H"

#include <type_traits>

namespace Foam::ignisFoam {

/// A wall of small converging nozzles that are fed from a plenum, as in a rotating detonation
/// engine. Each face is blocked, subsonic or choked, by the pressure of its cell.
///
///     // 0/p
///     inlet { type injector; p0 5e5; T0 300; }
///     // 0/T and 0/U
///     inlet { type injector; }
///
/// The species' own conditions give the composition.
template <class Type>
class Injector final : public fixedValueFvPatchField<Type> {
    using Base = fixedValueFvPatchField<Type>;
    using Cells = DimensionedField<Type, volMesh>;

public:
    TypeName("injector");

    Injector(const fvPatch& patch, const Cells& cells) : Base(patch, cells) {}

    Injector(const fvPatch& patch, const Cells& cells, const dictionary& dict)
        : Base(patch, cells, dict, false) {
        const word& name = cells.name();
        if (!isPressure() && cells.dimensions() != dimVelocity &&
            cells.dimensions() != dimTemperature) {
            FatalIOErrorInFunction(dict) << "injector is a condition for p, T and U. Give " << name
                                         << " another, such as fixedValue." << exit(FatalIOError);
        }
        checkPatchKeywords(dict, isPressure() ? wordList{"p0", "T0"} : wordList());
        if (isPressure()) {
            p0_ = readNumber(dict, "p0", Range::positive());
            T0_ = readNumber(dict, "T0", Range::positive());
        }
        *this == (dict.found("value") ? Field<Type>("value", dict, patch.size())
                                      : Field<Type>(this->patchInternalField()));
    }

    Injector(const Injector& other, const fvPatch& patch, const Cells& cells,
             const fvPatchFieldMapper& mapper)
        : Base(other, patch, cells, mapper), p0_(other.p0_), T0_(other.T0_) {}

    Injector(const Injector& other, const Cells& cells)
        : Base(other, cells), p0_(other.p0_), T0_(other.T0_) {}

    tmp<fvPatchField<Type>> clone() const override { return clone(this->internalField()); }
    tmp<fvPatchField<Type>> clone(const Cells& cells) const override {
        return tmp<fvPatchField<Type>>(new Injector(*this, cells));
    }

    void updateCoeffs() override {
        if (this->updated()) {
            return;
        }
        const auto& pressure = partner<scalar>("p");
        const scalarField insideT(partner<scalar>("T").patchInternalField());
        const vectorField normals(partner<vector>("U").patch().nf());
        const scalarField chamber(pressure.patchInternalField());
        const scalarField p0(chamber.size(), pressure.p0_);
        const scalarField T0(chamber.size(), pressure.T0_);
        const auto& thermo = this->db().template lookupObject<basicThermo>(basicThermo::dictName);
        const scalarField cp(thermo.Cp(p0, T0, this->patch().index()));
        const scalarField cv(thermo.Cv(p0, T0, this->patch().index()));

        Field<Type>& values = *this;
        forAll(values, f) {
            const auto gas = ignis::flux::inject({p0[f], T0[f], cp[f] / cv[f], cp[f]}, chamber[f]);
            if constexpr (std::is_same_v<Type, vector>) {
                values[f] = -gas.speed * normals[f];
            } else {
                values[f] = isPressure() ? gas.p : gas.speed > 0 ? gas.T : insideT[f];
            }
        }
        Base::updateCoeffs();
    }

    void write(Ostream& stream) const override {
        Base::write(stream);
        if (isPressure()) {
            stream.writeEntry("p0", p0_);
            stream.writeEntry("T0", T0_);
        }
    }

private:
    template <class>
    friend class Injector;

    /// Not by the name, which old times and the parts of a mesh change.
    bool isPressure() const { return this->internalField().dimensions() == dimPressure; }

    template <class Other>
    const Injector<Other>& partner(const word& name) const {
        using OtherField = GeometricField<Other, fvPatchField, volMesh>;
        const auto& values = this->patch().template lookupPatchField<OtherField, Other>(name);
        if (!isA<Injector<Other>>(values)) {
            FatalErrorInFunction << "Patch " << this->patch().name() << " is an injector, but "
                                 << name << " is " << values.type() << " there." << nl
                                 << "Give p, T and U the type injector." << exit(FatalError);
        }
        return refCast<const Injector<Other>>(values);
    }

    scalar p0_ = 0; ///< these two only on p
    scalar T0_ = 0;
};

} // namespace Foam::ignisFoam

namespace Foam {

using ScalarInjector = ignisFoam::Injector<scalar>;
using VectorInjector = ignisFoam::Injector<vector>;
defineNamedTemplateTypeNameAndDebug(ScalarInjector, 0);
defineNamedTemplateTypeNameAndDebug(VectorInjector, 0);
addToPatchFieldRunTimeSelection(fvPatchScalarField, ScalarInjector);
addToPatchFieldRunTimeSelection(fvPatchVectorField, VectorInjector);

} // namespace Foam
