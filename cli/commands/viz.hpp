#pragma once

namespace CLI {
class App;
}

namespace dikin::cli {

/// Adds `dikin viz`. It runs when `app` parses it, sets `exit_status`, and throws InputError for
/// bad input.
void add_viz_command(CLI::App& app, int& exit_status);

}  // namespace dikin::cli
