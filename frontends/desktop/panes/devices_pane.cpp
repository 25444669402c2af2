#include "frontends/desktop/gui/rows.hpp"
#include "frontends/desktop/panes/pane.hpp"

namespace sprocket::desktop {
namespace {

/// Any part's fields, pins and timers, from what it gives to a saved state.
class DevicesPane final : public Pane {
public:
    explicit DevicesPane(Bench& bench)
        : Pane(bench, "Devices", {OperatingSlot::none, DebuggingSlot::tools}) {}

    void draw() override {
        Box room = room_left().inset(0, px(4));
        draw_parts(room.take_left(std::min(px(210), std::floor(room.width() * 0.4F))));
        fill(room.take_left(px(1)), colour::control);
        if (freshness_.is_due(bench_.controller)) {
            read_fields(*bench_.controller.machine().system().parts()[chosen_]);
        }
        const InFont font(gui().fonts.mono);
        field_rows_.draw("fields", room, {fields_.size(), row_height()}, [this](const Rows::Sight& sight) {
            for (std::size_t index = sight.first; index < sight.end; ++index) {
                const Field& each = fields_[index];
                Box row = sight.row(index).inset(px(10), 0);
                landmark(fmt::format("device: {} {}", each.name, each.value), row);
                write_in(row.take_left(std::min(px(220), std::floor(row.width() / 2))), each.name,
                         colour::dim);
                write_in(row, each.value, each.has_changed ? colour::bright_amber : colour::text);
            }
        });
    }

private:
    struct Field {
        std::string name;
        std::string value;
        bool has_changed = false;
    };

    void draw_parts(const Box& box) {
        const Machine& machine = bench_.controller.machine();
        part_rows_.draw("parts", box, {machine.system().parts().size(), row_height() + px(4)},
                        [&](const Rows::Sight& sight) {
                            for (std::size_t index = sight.first; index < sight.end; ++index) {
                                const std::string& name = machine.system().parts()[index]->name();
                                fill(sight.row(index),
                                     index == chosen_ || sight.hovered() == index ? colour::control : 0);
                                Box row = sight.row(index).inset(px(8), 0);
                                landmark("part: " + name, row);
                                write_in(row.take_left(std::min(width_of(name + "  "), row.width())), name,
                                         index == chosen_ ? colour::amber : colour::text);
                                write_in(row, machine.part_types().at(name), colour::faint, 1);
                            }
                            if (ImGui::IsItemClicked() && sight.hovered()) {
                                chosen_ = *sight.hovered();
                                fields_.clear();
                                freshness_.spoil();
                            }
                        });
    }

    [[nodiscard]] std::string text_of(const State::Value& value) const {
        const auto* const number = std::get_if<std::int64_t>(&value);
        if (number == nullptr) {
            return grouped(std::ssize(std::get<Bytes>(value))) + " bytes";
        }
        if (*number == never.count()) {
            return "never";
        }
        const bool is_word = *number >= 8 && *number <= low_bits(bench_.processor().set.word_bits);
        return is_word ? fmt::format("{:<7} {}", grouped(*number), bench_.processor().set.literal(*number))
                       : grouped(*number);
    }

    void read_fields(Part& part) {
        const Time now = bench_.controller.timeline().now();
        std::vector<Field> fields;
        State state;
        Archive archive = Archive::saving(state);
        part.serialize(archive);
        fields.reserve(state.fields.size());
        for (const auto& [name, value] : state.fields) {
            fields.push_back({name, text_of(value)});
        }
        for (const Pin* pin : part.inputs()) {
            fields.push_back({"input " + pin->name(), pin->level() ? "asserted" : "not asserted"});
        }
        for (const Pin* pin : part.outputs()) {
            fields.push_back({"output " + pin->name(), pin->level() ? "asserted" : "not asserted"});
        }
        for (const Timer* timer : part.timers()) {
            fields.push_back({"timer " + timer->name(),
                              timer->is_set() ? "in " + duration_text(timer->due() - now) : "not set"});
        }
        const bool is_same_stop = !renew(read_at_, now);
        for (std::size_t index = 0; index < std::min(fields.size(), fields_.size()); ++index) {
            fields[index].has_changed =
                fields[index].value != fields_[index].value || (is_same_stop && fields_[index].has_changed);
        }
        fields_ = std::move(fields);
    }

    std::size_t chosen_ = 0;
    std::vector<Field> fields_;
    Time read_at_ = never;
    Freshness freshness_;
    Rows part_rows_;
    Rows field_rows_;
};

}  // namespace

std::unique_ptr<Pane> devices_pane(Bench& bench) {
    return std::make_unique<DevicesPane>(bench);
}

}  // namespace sprocket::desktop
