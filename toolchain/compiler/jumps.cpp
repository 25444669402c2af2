#include "toolchain/compiler/jumps.hpp"

#include <set>

namespace sprocket::compiler {
namespace {

using Statements = std::vector<Statement>;

bool is(const Statement& statement, Statement::Kind kind) {
    return statement.kind == kind;
}

bool goes_on(const Statement& statement) {
    using enum Statement::Kind;
    return !is(statement, jump) && !is(statement, select) && !is(statement, leave);
}

template <typename Visit>
void for_each_target(Statement& statement, Visit visit) {
    using enum Statement::Kind;
    if (is(statement, jump) || is(statement, branch) || is(statement, select)) {
        visit(statement.label);
    }
    for (auto& [value, target] : statement.cases) {
        visit(target);
    }
}

/// For each label, the first statement after it that is no label.
std::map<Label, std::size_t> landings_of(const Statements& statements) {
    std::map<Label, std::size_t> landings;
    std::size_t landing = statements.size();
    for (std::size_t index = statements.size(); index-- > 0;) {
        if (is(statements[index], Statement::Kind::label)) {
            landings[statements[index].label] = landing;
        } else {
            landing = index;
        }
    }
    return landings;
}

void shorten_chains(Statements& statements) {
    constexpr int longest_chain = 20;  // A chain may be a loop.
    const std::map<Label, std::size_t> landings = landings_of(statements);
    for (Statement& statement : statements) {
        for_each_target(statement, [&](Label& target) {
            for (int hops = 0; hops < longest_chain; ++hops) {
                const std::size_t landing = landings.at(target);
                if (landing == statements.size() || !is(statements[landing], Statement::Kind::jump)) {
                    return;
                }
                target = statements[landing].label;
            }
        });
    }
}

void drop_unreachable(Statements& statements) {
    const std::map<Label, std::size_t> landings = landings_of(statements);
    std::vector<bool> is_reached(statements.size());
    std::set<Label> named;
    for (std::vector<std::size_t> leads{0}; !leads.empty();) {
        const std::size_t index = leads.back();
        leads.pop_back();
        if (index == statements.size() || is_reached[index]) {
            continue;
        }
        is_reached[index] = true;
        for_each_target(statements[index], [&](Label target) {
            named.insert(target);
            leads.push_back(landings.at(target));
        });
        if (goes_on(statements[index])) {
            leads.push_back(index + 1);
        }
    }
    Statements kept;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        Statement& statement = statements[index];
        if (is(statement, Statement::Kind::label) ? named.contains(statement.label) : is_reached[index]) {
            kept.push_back(std::move(statement));
        }
    }
    statements = std::move(kept);
}

/// Drops a jump to what comes next, and turns round a branch over a jump.
void drop_detours(Statements& statements) {
    using enum Statement::Kind;
    const auto leads_to = [&statements](std::size_t index, Label target) {
        for (; index < statements.size() && is(statements[index], label); ++index) {
            if (statements[index].label == target) {
                return true;
            }
        }
        return false;
    };
    Statements kept;
    for (std::size_t index = 0; index < statements.size(); ++index) {
        Statement statement = std::move(statements[index]);
        if (is(statement, branch) && leads_to(index + 2, statement.label) &&
            is(statements[index + 1], jump)) {
            statement.value = opposite_of(statement.value);
            statement.label = statements[++index].label;
        }
        if (!(is(statement, jump) || is(statement, branch)) || !leads_to(index + 1, statement.label)) {
            kept.push_back(std::move(statement));
        }
    }
    statements = std::move(kept);
}

}  // namespace

void tidy_jumps(Function& function) {
    Statements& statements = function.statements;
    constexpr std::size_t most_rounds = 20;  // A chain of empty branches goes only one link at a time.
    for (std::size_t before = 0, round = 0; before != statements.size() && round < most_rounds; ++round) {
        before = statements.size();
        drop_detours(statements);
        shorten_chains(statements);
        drop_unreachable(statements);
    }
}

}  // namespace sprocket::compiler
