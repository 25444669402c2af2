#include "toolchain/preps/block_times.hpp"

namespace sprocket::preps {
namespace {

using std::chrono_literals::operator""us;

Microseconds integration_time(Method method) {
    switch (method) {
        case Method::euler: return 470us;
        case Method::ab2:
        case Method::p1: return 855us;
        case Method::p2:
        case Method::p3:
        case Method::p4: break;
    }
    return 1165us;
}

}  // namespace

// Measured on the built-in machine, with full words; a test holds them to that. A block's time varies a
// little with its operands.
Microseconds block_time(Block block, Method method) {
    switch (block) {
        case Block::add:
        case Block::subtract: return 260us;
        case Block::multiply:
        case Block::divide: return 295us;
        case Block::power: return 4690us;
        case Block::negate: return 150us;
        case Block::copy: return 130us;
        case Block::sqrt: return 570us;
        case Block::sin: return 2240us;
        case Block::cos: return 2260us;
        case Block::tan: return 2755us;
        case Block::asin: return 3445us;
        case Block::acos: return 3490us;
        case Block::atan: return 2925us;
        case Block::log: return 2565us;
        case Block::ln: return 2485us;
        case Block::exp: return 2195us;
        case Block::time: return 320us;
        case Block::integrate: break;
    }
    return integration_time(method);
}

Microseconds transfer_time() {
    return 70us;
}

Microseconds reception_time() {
    return 55us;
}

}  // namespace sprocket::preps
