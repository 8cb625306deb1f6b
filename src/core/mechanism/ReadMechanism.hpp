// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "core/mechanism/Mechanism.hpp"

#include <map>
#include <string>
#include <string_view>
#include <vector>

/// Readers of CHEMKIN and Cantera YAML mechanisms. Each throws InputError on bad input, with the
/// file, the line, its text and the cause. Their code is in core/readers; this header is installed,
/// and so keeps its path.
namespace ignis {

/// An empty member is absent.
struct MechanismFiles {
    std::string mechanism;   ///< CHEMKIN or Cantera YAML, told apart by content
    std::string thermo{};    ///< CHEMKIN; data inside the mechanism take precedence
    std::string transport{}; ///< CHEMKIN; likewise. It may serve a YAML mechanism too.
    std::string phase{};     ///< of a YAML file; by default its first
};

struct LoadedMechanism {
    Mechanism mechanism;
    /// What was repeated, repaired or left unused, each with its place. Show them to the user.
    std::vector<std::string> warnings;
};

LoadedMechanism readMechanism(const MechanismFiles& files);

/// As readMechanism, from the contents of the files. The YAML text cannot refer to other files.
LoadedMechanism parseMechanism(std::string_view mechanism, std::string_view thermo = {},
                               std::string_view transport = {});

/// The entries of a CHEMKIN transport file, by the name as written. Of repeated names, the first
/// counts.
using TransportTable = std::map<std::string, TransportData>;
TransportTable readTransportFile(const std::string& path);
TransportTable parseTransport(std::string_view text);

} // namespace ignis
