// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "fvMesh.H"

#include <memory>

namespace Foam::ignisFoam {

/// At the end of a run, the mesh is destroyed before the function objects. A field that one of them
/// still owns would then look for its registry in freed memory, so it must be left undeleted.
class MeshWatch {
public:
    explicit MeshWatch(const fvMesh& mesh) : time_(mesh.time()), region_(mesh.name()) {}

    template <class Object>
    void abandonIfMeshIsGone(std::unique_ptr<Object>& object) const {
        if (!time_.foundObject<fvMesh>(region_)) {
            [[maybe_unused]] const Object* const abandoned = object.release();
        }
    }

private:
    const Time& time_;
    const word region_;
};

} // namespace Foam::ignisFoam
