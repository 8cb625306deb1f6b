// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/support/Arena.hpp"

#include "surfaceFields.H"
#include "volFields.H"

#include <vector>

namespace Foam::ignisFoam {

/// Lends an arena's memory to OpenFOAM's fields, as its sliced fields borrow the mesh's. When the
/// loan ends they are empty again. Meanwhile they may be assigned to, but never resized or moved.
class FieldLoan : public ignis::Arena::Loan {
public:
    using Loan::Loan;
    FieldLoan(const FieldLoan&) = delete;
    FieldLoan& operator=(const FieldLoan&) = delete;

    ~FieldLoan() {
        for (const auto& [list, end] : borrowers_) {
            end(list);
        }
    }

    /// The values are not initialised.
    template <class Type>
    void lend(List<Type>& list, label size) {
        list.clear();
        UList<Type>& view = list;
        view.shallowCopy(UList<Type>(take<Type>(size), size));
        borrowers_.push_back({&view, [](void* borrower) {
                                  static_cast<UList<Type>*>(borrower)->shallowCopy(UList<Type>());
                              }});
    }

    /// Its patches keep memory of their own.
    template <class Type, template <class> class PatchField, class GeoMesh>
    void lend(GeometricField<Type, PatchField, GeoMesh>& field) {
        lend<Type>(field.primitiveFieldRef(), GeoMesh::size(field.mesh()));
    }

private:
    struct Borrower {
        void* list;
        void (*end)(void*);
    };
    std::vector<Borrower> borrowers_;
};

} // namespace Foam::ignisFoam
