// SPDX-License-Identifier: GPL-3.0-or-later
#include "foam/functionObjects/FunctionObjectKeywords.hpp"
#include "foam/functionObjects/MeshWatch.hpp"
#include "foam/functionObjects/SootFoil.hpp"

#include "addToRunTimeSelectionTable.H"
#include "fvMeshFunctionObject.H"
#include "volFields.H"
#include "writeFile.H"

namespace Foam::ignisFoam {

/// Records the peak pressure of each cell, which is a numerical soot foil, and the front's
/// position.
///
///     // system/controlDict
///     functions { front { type detonationFront; direction (1 0 0); pressure 2e5; } }
///
/// The field pMax is written with the solver's fields, and read back on a restart. The front is
/// the farthest point along `direction` at which p reaches `pressure`; it goes to
/// postProcessing/<name>/<start time>/front.dat. On a planarRefineFvMesh, a SootFoil goes to
/// postProcessing/<name>/<time>/foil.vtk whenever the fields are written.
class DetonationFront : public functionObjects::fvMeshFunctionObject,
                        public functionObjects::writeFile {
public:
    TypeName("detonationFront");

    DetonationFront(const word& name, const Time& time, const dictionary& dict)
        : fvMeshFunctionObject(name, time, dict), writeFile(mesh_, name, "front", dict),
          peak_(std::make_unique<volScalarField>(
              IOobject("pMax", time.timeName(), mesh_, IOobject::READ_IF_PRESENT), mesh_,
              dimensionedScalar(dimPressure, Zero))) {
        DetonationFront::read(dict);
        makeFoil(dict);
        recordPeak();
        if (Pstream::master() && writeToFile()) {
            file() << "# time [s]" << tab << "position [m]" << tab << "largest p [Pa]" << endl;
        }
    }

    ~DetonationFront() override {
        watch_.abandonIfMeshIsGone(peak_);
        watch_.abandonIfMeshIsGone(foil_);
    }

    bool read(const dictionary& dict) override {
        checkFunctionObjectKeywords(dict, {"direction", "pressure", "foilSpacing"});
        threshold_ = readNumber(dict, "pressure", Range::positive());
        direction_ = dict.lookupOrDefault("direction", vector(1, 0, 0));
        if (mag(direction_) < ROOTVSMALL) {
            FatalIOErrorInFunction(dict)
                << "direction is zero. Give the way that the front travels, such as (1 0 0)."
                << exit(FatalIOError);
        }
        direction_ /= mag(direction_);
        return fvMeshFunctionObject::read(dict) && writeFile::read(dict);
    }

    bool execute() override {
        recordPeak();
        if (foil_ && time_.writeTime()) {
            foil_->writeTo(baseTimeDir());
        }
        return !(time_.writeTime() || postProcess) || peak_->write();
    }

    bool write() override {
        const scalar position = returnReduce(farthest(), maxOp<scalar>());
        const scalar largest = gMax(pressure().primitiveField());
        if (position > nowhere && Pstream::master() && writeToFile()) {
            file() << time_.value() << tab << position << tab << largest << endl;
        }
        return true;
    }

private:
    static constexpr scalar nowhere = -std::numeric_limits<scalar>::max();

    const volScalarField& pressure() const { return lookupObject<volScalarField>("p"); }

    void makeFoil(const dictionary& dict) {
        const auto* refining = dynamic_cast<const PlanarRefineFvMesh*>(&mesh_);
        if (refining != nullptr && !postProcess) {
            foil_ = std::make_unique<SootFoil>(name(), *refining, dict);
            if (gMax(peak_->primitiveField()) > 0) {
                foil_->resume(baseTimeDir(), *peak_);
            }
        } else if (dict.found("foilSpacing") && !postProcess) {
            IOWarningInFunction(dict) << "foilSpacing is used only on a planarRefineFvMesh. On "
                                      << "any other, the soot foil is the field pMax." << endl;
        }
    }

    void recordPeak() {
        if (foil_) {
            foil_->record(pressure());
        }
        const auto raise = [](scalarField& peak, const scalarField& p) {
            forAll(peak, i) {
                peak[i] = max(peak[i], p[i]);
            }
        };
        raise(peak_->primitiveFieldRef(), pressure());
        forAll(mesh_.boundary(), patch) {
            raise(peak_->boundaryFieldRef()[patch], pressure().boundaryField()[patch]);
        }
    }

    /// On this rank, with p taken as linear between neighbouring cells.
    scalar farthest() const {
        const volScalarField& p = pressure();
        const vectorField& centres = mesh_.cellCentres();
        scalar position = nowhere;
        const auto reach = [&](label cell, scalar beyond, const vector& span) {
            const scalar share = (p[cell] - threshold_) / (p[cell] - beyond);
            position = max(position, (centres[cell] + share * span) & direction_);
        };
        forAll(p, cell) {
            if (p[cell] >= threshold_) {
                position = max(position, centres[cell] & direction_);
            }
        }
        const labelUList& owners = mesh_.owner();
        const labelUList& neighbours = mesh_.neighbour();
        forAll(neighbours, face) {
            const label owner = owners[face];
            const label neighbour = neighbours[face];
            if ((p[owner] >= threshold_) != (p[neighbour] >= threshold_)) {
                reach(owner, p[neighbour], centres[neighbour] - centres[owner]);
            }
        }
        for (const fvPatchScalarField& patch : p.boundaryField()) {
            if (patch.coupled()) {
                const scalarField beyond(patch.patchNeighbourField());
                const vectorField spans(patch.patch().delta());
                forAll(beyond, face) {
                    const label cell = patch.patch().faceCells()[face];
                    if (p[cell] >= threshold_ && beyond[face] < threshold_) {
                        reach(cell, beyond[face], spans[face]);
                    }
                }
            }
        }
        return position;
    }

    const MeshWatch watch_{mesh_};
    std::unique_ptr<volScalarField> peak_;
    std::unique_ptr<SootFoil> foil_;
    vector direction_ = Zero;
    scalar threshold_ = 0;
};

defineTypeNameAndDebug(DetonationFront, 0);
addToRunTimeSelectionTable(functionObject, DetonationFront, dictionary);

} // namespace Foam::ignisFoam
