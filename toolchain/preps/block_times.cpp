#include "toolchain/preps/block_times.hpp"

namespace sprocket::preps {
namespace {

using std::chrono_literals::operator""us;

Microseconds integration_time(Method method) {
    switch (method) {
        case Method::euler: return 350us;
        case Method::ab2:
        case Method::p1: return 600us;
        case Method::p2:
        case Method::p3:
        case Method::p4: break;
    }
    return 850us;
}

}  // namespace

// A function's time is the middle of the data sheet's range at 2 MHz, and 80 for the 8085.
Microseconds block_time(Block block, Method method) {
    switch (block) {
        case Block::add:
        case Block::subtract: return 170us;
        case Block::multiply: return 180us;
        case Block::divide: return 185us;
        case Block::power: return 5160us;
        case Block::negate:
        case Block::copy: return 90us;
        case Block::sqrt: return 495us;
        case Block::sin: return 2230us;
        case Block::cos: return 2260us;
        case Block::tan: return 2775us;
        case Block::asin: return 3620us;
        case Block::acos: return 3725us;
        case Block::atan: return 2960us;
        case Block::log: return 2980us;
        case Block::ln: return 2895us;
        case Block::exp: return 2250us;
        case Block::time: return 300us;
        case Block::integrate: break;
    }
    return integration_time(method);
}

Microseconds transfer_time() {
    return 70us;
}

Microseconds reception_time() {
    return 45us;
}

}  // namespace sprocket::preps
