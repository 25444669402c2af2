#pragma once

namespace sprocket::test {

/// How many cases to try, or how long to run. The sanitizers are about ten times slower, and look for faults
/// of the host that show in the first few.
template <typename Amount>
constexpr Amount effort([[maybe_unused]] Amount usual, [[maybe_unused]] Amount sanitized) {
#ifdef SPROCKET_SANITIZED
    return sanitized;
#else
    return usual;
#endif
}

}  // namespace sprocket::test
