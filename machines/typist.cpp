#include "machines/typist.hpp"

#include "core/error.hpp"
#include "devices/media/text.hpp"

namespace sprocket {
namespace {
constexpr char32_t control_c = 3;
}

Console& Typist::console(const std::string& name) const {
    if (machine_.console() == nullptr) {
        throw Error("{}: cannot be typed: {} has no console", name, machine_.name());
    }
    return *machine_.console();
}

void Typist::type(std::string_view text, const std::string& name, std::size_t first_line) {
    const Console& keyboard = console(name);
    std::vector<Key> keys;
    std::size_t line_number = first_line;
    for (std::string_view line : lines_of(text)) {
        const std::size_t line_start = keys.size();
        while (!line.empty()) {
            const char32_t character = take_character(line);
            const std::optional<std::uint8_t> code = keyboard.key_for(plain_form(character));
            if (!code || character == 0) {
                throw Error("{}:{}:{}: the console has no key for {}", name, line_number,
                            keys.size() - line_start + 1, describe(character));
            }
            keys.push_back({*code, Patience::until_waiting});
        }
        while (keys.size() > line_start && keys.back().code == ' ') {
            keys.pop_back();
        }
        keys.push_back({'\r', Patience::until_waiting, keys.size() > line_start});
        ++line_number;
    }
    queue_.insert(queue_.end(), keys.begin(), keys.end());
}

bool Typist::type_live(std::string_view text) {
    const Console& keyboard = console("the keyboard");
    std::vector<Key> keys;
    bool has_all = true;
    for (char32_t previous = 0; !text.empty();) {
        const char32_t character = plain_form(take_character(text));
        const bool follows_return = keys.empty() || keys.back().code == '\r';
        if (character == control_c) {
            interrupting_ = true;
        } else if (character == '\r' || (character == '\n' && previous != '\r')) {
            keys.push_back({'\r', Patience::until_listening, !follows_return});
        } else if (const auto code = keyboard.key_for(character); code && character != '\n') {
            keys.push_back({*code, Patience::until_listening});
        } else {
            has_all = has_all && character == '\n';
        }
        previous = character;
    }
    if (keys.size() == 1 && queue_.empty()) {
        keys.front().patience = Patience::until_room;
    }
    queue_.insert(queue_.end(), keys.begin(), keys.end());
    return has_all;
}

void Typist::advance(Time end) {
    System& system = machine_.system();
    const Time next_look = system.now() - system.now() % PollMeter::period + PollMeter::period;
    system.run_until(std::min(next_look, end));
    if (system.now() == next_look && machine_.console() != nullptr) {
        watch_.look();
        offer_key();
    }
}

bool Typist::is_halted() const {
    return machine_.system().is_halted() && !machine_.system().is_transferring();
}

bool Typist::may_go(const Key& key) const {
    switch (key.patience) {
        case Patience::until_room: return watch_.has_room();
        // A line feed that is still on its way would be missed.
        case Patience::until_listening:
            return key.may_be_answered ? watch_.is_waiting() : watch_.is_listening();
        default: return watch_.is_waiting();
    }
}

void Typist::offer_key() {
    if (interrupting_) {
        if (machine_.console()->can_take_key()) {
            interrupting_ = false;
            press(control_c);
        }
        return;
    }
    for (;;) {
        if (queue_.empty() && source_ && watch_.is_waiting()) {
            source_();
        }
        if (queue_.empty() || !may_go(queue_.front())) {
            return;
        }
        const Key key = queue_.front();
        queue_.pop_front();
        if (!key.may_be_answered || machine_.console()->lines_started() == lines_at_last_key_) {
            press(key.code);
            return;
        }
    }
}

void Typist::press(std::uint8_t code) {
    lines_at_last_key_ = machine_.console()->lines_started();
    machine_.console()->press(code, machine_.system().now());
    watch_.restart();
}

}  // namespace sprocket
