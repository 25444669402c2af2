#include "core/names.hpp"
#include "frontends/desktop/bars.hpp"
#include "frontends/desktop/panes/tape_picture.hpp"
#include "machines/catalogue.hpp"

namespace sprocket::desktop {
namespace {

struct Offer {
    std::string name;
    std::string description;
    bool has_program;

    /// A description reads "TITLE: MORE".
    [[nodiscard]] std::string title() const {
        const std::size_t colon = description.find(": ");
        return colon != std::string::npos ? description.substr(0, colon) : name;
    }
    [[nodiscard]] std::string more() const {
        const std::size_t colon = description.find(": ");
        std::string text = description.substr(colon != std::string::npos ? colon + 2 : 0) + '.';
        text.front() = upper_case(text.front());
        return text;
    }
};

std::vector<Offer> read_offers() {
    std::vector<Offer> offers;
    for (const std::string& name : built_in_machine_names()) {
        MachineFile file = MachineFile::open(name);
        offers.push_back({name, file.top().text("description", ""), file.boot().has("program")});
    }
    return offers;
}

void start_later(Desk& desk, const control::RunOptions& options) {
    desk.shell().later([&desk, options] { desk.start(options); });
}

/// A row to click, with a name and more about it.
bool link_row(const std::string& kind, const std::string& name, const std::string& about, float name_width) {
    const bool is_pressed =
        ImGui::Selectable(fmt::format("##{} {} {}", kind, name, about).c_str(), false, 0, {0, px(22)});
    landmark(fmt::format("{}: {}", kind, name));
    Box row = last_item().inset(px(4), 0);
    write_in(row.take_left(name_width), name, colour::amber);
    row.left += px(10);
    write_in(row, about, ImGui::IsItemHovered() ? colour::text : colour::dim);
    return is_pressed;
}

void subheading(std::string_view text) {
    const InFont font(gui().fonts.strong);
    ImGui::Dummy({0, px(6)});
    label(text);
}

/// True if it was clicked.
bool draw_choice(const Offer& offer, bool is_chosen) {
    const bool is_pressed = ImGui::InvisibleButton(offer.name.c_str(), {room_left().width(), px(44)});
    landmark("choice: " + offer.name);
    Box row = last_item();
    fill(row, is_chosen ? colour::panel : 0);
    fill(row.take_left(px(3)), is_chosen ? colour::amber : 0);
    row = row.inset(px(10), px(4));
    write_in(row.take_top(px(19)), offer.title(),
             is_chosen || ImGui::IsItemHovered() ? colour::text : colour::dim);
    write_in(row, offer.name, colour::faint);
    return is_pressed;
}

void draw_offer(Desk& desk, const Offer& offer) {
    ImGui::PushID(offer.name.c_str());
    {
        const InFont font(gui().fonts.heading);
        label(offer.title());
    }
    paragraph(offer.more(), colour::dim);
    ImGui::Spacing();
    if (press({.text = "Switch on", .icon = Icon::power, .look = Button::Look::prime})) {
        start_later(desk, {.machine = offer.name});
    }
    landmark("machine: " + offer.name);
    if (offer.has_program &&
        press_beside({.text = "With no program", .hint = "For your own tapes and source"})) {
        start_later(desk, {.machine = offer.name, .bare = true});
    }
    std::vector<const Example*> examples;
    float name_width = px(100);
    for (const Example& example : built_in_examples()) {
        if (std::ranges::count(example.machines, offer.name) > 0) {
            examples.push_back(&example);
            name_width = std::max(name_width, width_of(example.name));
        }
    }
    if (!examples.empty()) {
        subheading("Or watch it work an example");
    }
    for (const Example* example : examples) {
        if (link_row("example", example->name, example->about, name_width)) {
            start_later(desk, {.machine = offer.name, .example = example->name});
        }
    }
    ImGui::Dummy({0, px(12)});
    ImGui::PopID();
}

void draw_own_files(Desk& desk) {
    {
        const InFont font(gui().fonts.heading);
        label("Your files");
    }
    paragraph(
        "Drop a tape, a text to type, source, a PREPS model, a saved state or a machine file on this window.",
        colour::dim);
    ImGui::Spacing();
    action_button(desk, "Open…", {"Open…", Icon::open});
    subheading("Recent");
    const std::vector<std::string>& recent = desk.shell().preferences().recent_files;
    for (const std::filesystem::path path : recent) {
        if (link_row("recent", path.filename(), path.parent_path(), px(140))) {
            desk.shell().later([&desk, path] { desk.open(path); });
        }
        tip(path);
    }
    if (recent.empty()) {
        paragraph("The files that you open will be listed here.", colour::faint);
    }
}

/// The tape is SIMUPROG's own.
void draw_banner(Box box, float margin) {
    const Box strip = box.take_bottom(px(60));
    const Bytes& frames = built_in_program("simuprog").tape.bytes;
    draw_tape(strip, frames, static_cast<double>(frames.size()) / 2, strip.middle().x, colour::room);
    Box words = box.inset(margin, 0);
    {
        const InFont font(gui().fonts.title);
        write_in(words.take_left(width_of("Sprocket") + px(22)), "Sprocket", colour::text);
    }
    words.top += px(16);
    write_in(words, "The computers behind the interactive simulation systems of 1972 to 1981, cycle by cycle",
             colour::dim);
}

}  // namespace

void draw_launcher(Desk& desk, const Box& box) {
    static const std::vector<Offer> offers = read_offers();
    static std::string chosen = built_in_examples().front().machines.front();
    const float margin = std::floor(std::max(px(24), (box.width() - px(1180)) / 2));
    Box room = box;
    room.take_top(std::floor(std::max(0.0F, (box.height() - px(660)) / 3)));
    draw_banner(room.take_top(px(136)), margin);
    room = room.inset(margin, px(20));
    room.bottom = std::min(room.bottom, room.top + px(480));
    const Box files = room.take_right(std::min(px(300), std::floor(room.width() / 4)));
    room.take_right(px(16));
    const Box choices = room.take_left(std::min(px(220), std::floor(room.width() / 4)));
    const ImVec2 padding{px(22), px(18)};
    fill(choices, colour::raised);
    fill(room, colour::panel);
    fill(files, colour::panel);
    {
        const InBox machines("machines", choices, {0, px(12)});
        for (const Offer& offer : offers) {
            chosen = draw_choice(offer, offer.name == chosen) ? offer.name : chosen;
        }
    }
    {
        const InBox machine("machine", room, padding);
        draw_offer(desk, *std::ranges::find(offers, chosen, &Offer::name));
    }
    const InBox own("files", files, padding);
    draw_own_files(desk);
}

}  // namespace sprocket::desktop
