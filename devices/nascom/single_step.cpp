#include "devices/nascom/single_step.hpp"

namespace sprocket {

NascomSingleStep::NascomSingleStep(Settings& /*settings*/)
    : enable_(*this, "enable",
              [this](bool level, Time now) {
                  count_from(level ? cycles_to_interrupt : 0);
                  nmi_.drive(false, now);
              }),
      m1_(*this, "m1",
          [this](bool level, Time now) {
              if (level) {
                  count_cycle(now);
              }
          }),
      reset_(*this, "reset", [this](bool level, Time now) {
          if (level) {
              reset(now);
          }
      }) {}

void NascomSingleStep::count_from(unsigned cycles_left) {
    cycles_left_ = cycles_left;
    m1_.set_heeded(cycles_left_ > 0);
}

void NascomSingleStep::count_cycle(Time now) {
    if (cycles_left_ > 0) {
        count_from(cycles_left_ - 1);
        nmi_.drive(cycles_left_ == 0, now);
    }
}

void NascomSingleStep::reset(Time now) {
    count_from(0);
    nmi_.drive(false, now);
}

void NascomSingleStep::serialize(Archive& archive) {
    archive.field("cycles_left", cycles_left_, cycles_to_interrupt);
    count_from(cycles_left_);
}

}  // namespace sprocket
