#pragma once

#include <memory>
#include <nlohmann/json.hpp>
#include <string>

namespace sprocket::vectors {

enum class Loop { fast, tracing };

/// Runs one CPU's test cases.
class Runner {
public:
    Runner() = default;
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;
    virtual ~Runner() = default;

    /// Gives what differs from the case's expectation, or nothing.
    [[nodiscard]] virtual std::string run(const nlohmann::json& test, Loop loop) = 0;
};

[[nodiscard]] std::unique_ptr<Runner> make_cp1600_runner();

}  // namespace sprocket::vectors
