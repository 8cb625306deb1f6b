// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace ignis {

/// Memory that the stages of a time step use in turn. So a step asks the system for none, and a run
/// needs only as much as its largest stage.
class Arena {
public:
    /// What a stage takes, until it ends. Loans nest, and only the innermost may take more.
    class Loan {
    public:
        explicit Loan(Arena& arena);
        ~Loan();
        Loan(const Loan&) = delete;
        Loan& operator=(const Loan&) = delete;

        /// Values that are not initialised, from the start of a line of the cache.
        template <class Value = double>
        Value* take(std::size_t count) {
            return static_cast<Value*>(takeBytes(count * sizeof(Value)));
        }

    private:
        void* takeBytes(std::size_t bytes);

        Arena& arena_;
        std::size_t block_;
        std::size_t used_;
        int depth_;
    };

    /// It grows beyond these bytes if it must, with some waste. What is never taken is never
    /// touched, and so costs only addresses.
    explicit Arena(std::size_t expectedBytes = 0) : expectedBytes_(expectedBytes) {}

private:
    struct alignas(64) Line {
        std::byte bytes[64];
    };
    struct Block {
        std::unique_ptr<Line[]> lines;
        std::size_t size;
    };

    std::size_t expectedBytes_;
    std::vector<Block> blocks_;
    std::size_t block_ = 0; ///< the one in use
    std::size_t used_ = 0;  ///< of its lines
    int depth_ = 0;
};

} // namespace ignis
