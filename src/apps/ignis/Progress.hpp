// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <chrono>
#include <cstddef>
#include <iostream>
#include <string>

namespace ignis::app {

/// Says on std::cerr how far a long job is. A short one prints nothing.
class Progress {
public:
    Progress(std::size_t total, std::string what) : total_(total), what_(std::move(what)) {}

    void advance(std::size_t count = 1) {
        done_ += count;
        const auto now = std::chrono::steady_clock::now();
        if (now - last_ >= interval && done_ < total_) {
            last_ = now;
            std::cout.flush();
            std::cerr << done_ << " of " << total_ << ' ' << what_ << " done\n";
        }
    }

private:
    static constexpr std::chrono::seconds interval{2};
    std::size_t total_;
    std::size_t done_ = 0;
    std::string what_;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

} // namespace ignis::app
