#pragma once

#include "machines/installation.hpp"

namespace sprocket::control {

/// Long work that a person is waiting for.
struct Errand {
    std::string title;
    /// From 0 to 1, if it is known.
    std::optional<double> share_done;
    bool is_typing = false;
};

/// Tells from the readers and the typist what is taking time.
class ErrandWatch {
public:
    /// Call after each stretch of running.
    void look(Installation& installation);
    [[nodiscard]] const std::optional<Errand>& errand() const { return errand_; }

private:
    struct Reader {
        std::size_t position = 0;
        std::optional<Time> moved_at{};
    };

    std::map<std::string, Reader> readers_;
    std::size_t most_keys_ = 0;
    std::optional<Errand> errand_;
};

}  // namespace sprocket::control
