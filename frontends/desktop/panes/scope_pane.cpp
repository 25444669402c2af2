#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {

std::unique_ptr<Pane> scope_pane(Bench& /*bench*/, Part& /*part*/) {
    return nullptr;
}

}  // namespace sprocket::desktop
