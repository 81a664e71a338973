#include "arguments.hpp"

#include "choices/built_in.hpp"
#include "errors/error.hpp"
#include "input/text.hpp"
#include "input/units.hpp"
#include "scan/options.hpp"
#include "stepping.hpp"

#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>
#include <sstream>

namespace gluonscan {
namespace {

namespace po = boost::program_options;

const std::vector<std::string> commands{"run",     "eval", "check",  "medium",
                                        "history", "info", "export", "merge"};

po::options_description command_options() {
  po::options_description options("Options", 100);
  const auto text = [](const char* name) { return po::value<std::string>()->value_name(name); };
  auto add = options.add_options();
  add("output,o", text("OUT.h5"),
      "the database to write, for run and merge, or the folder for medium");
  add("overwrite", "replace the output, whatever it holds");
  add("time-limit", text("TIME"),
      "stop in order after this long: 90 (seconds), 30m, 2h or 1:30:00");
  add("shard", text("I/N"), "run only part I of N, counted from 0 or from 1");
  add("stepper", text("NAME"), "radau (the default), or petsc for the integrator of -ts_type");
  add("quiet,q", "print only notes, warnings and errors");
  add("help,h", "print this help");
  add("version", "print the version");
  return options;
}

bool is_flag(std::string_view word) {
  std::string_view number = word;
  return word.size() > 1 && word[0] == '-' && !take_number(number);
}

/// Spells a long option as it is declared.
std::string respell(const std::string& word, const po::options_description& options) {
  const size_t sign = std::min(word.find('='), word.size());
  const std::string name = word.substr(2, sign - 2);
  std::vector<std::string> names;
  for (const auto& option : options.options()) {
    if (fold_name(option->long_name()) == fold_name(name)) {
      return "--" + option->long_name() + word.substr(sign);
    }
    names.push_back(option->long_name());
  }
  throw InputError(fmt::format("unknown key or option {}: did you mean '--{}'?", cite("--" + name),
                               nearest(name, names)));
}

/// PETSc would take the scan file after -ts_monitor for the file to write to.
bool is_petsc_value(const std::string& word) {
  std::error_code failure;
  return !is_flag(word) && !word.ends_with(".ini") &&
         !std::filesystem::is_regular_file(word, failure);
}

/// Moves PETSc's options, which have one dash, out of the way.
std::vector<std::string> own_words(const std::vector<std::string>& words,
                                   const po::options_description& options, Arguments& arguments) {
  std::vector<std::string> own;
  for (size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (word.starts_with("--") && word.size() > 2) {
      own.push_back(respell(word, options));
    } else if (!is_flag(word) || (word.size() == 2 && std::string_view("oqh-").find(word[1]) < 4)) {
      own.push_back(word);
    } else if (registry().find_key(word.substr(1)) != nullptr ||
               (word.find('_') == std::string::npos && word != "-info")) {
      throw InputError(fmt::format("unknown option {}: did you mean '{}'?", cite(word),
                                   respell("-" + word, options)));
    } else {
      arguments.petsc_options.push_back(word);
      if (i + 1 < words.size() && is_petsc_value(words[i + 1])) {
        arguments.petsc_options.push_back(words[++i]);
      }
    }
  }
  return own;
}

double parse_duration(const std::string& typed) {
  const std::map<std::string, double> units{{"", 1},     {"s", 1},    {"m", 60},
                                            {"min", 60}, {"h", 3600}, {"d", 86400}};
  const std::string lower = to_lower(typed);
  if (const size_t dash = lower.find('-');
      dash != std::string::npos && dash > 0 && std::count(lower.begin(), lower.end(), ':') == 2) {
    return parse_duration(lower.substr(0, dash) + "d") + parse_duration(lower.substr(dash + 1));
  }
  const auto parts = split(lower, ':');
  double seconds = 0;
  for (std::string_view part : parts) {
    const double number = take_number(part).value_or(not_a_number);
    const auto unit = units.find(std::string(trim(part)));
    if (!(number >= 0) || unit == units.end() || parts.size() > 3 ||
        (parts.size() > 1 && !part.empty())) {
      throw InputError(fmt::format(
          "--time-limit: can't read {}: write seconds, or 30m, 2h, M:S, H:M:S or D-H:M:S",
          cite(typed)));
    }
    seconds = 60 * seconds + number * unit->second;
  }
  return seconds;
}

Shard parse_shard(const std::string& typed) {
  const auto read = [](std::string_view text, std::uint64_t& number) {
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    return failure == std::errc() && end == text.data() + text.size();
  };
  const auto parts = split(typed, '/');
  Shard shard;
  if (parts.size() != 2 || !read(parts[0], shard.index) || !read(parts[1], shard.count) ||
      shard.count == 0 || shard.index > shard.count) {
    throw InputError(fmt::format(
        "--shard: can't use {}: write I/N, with I from 0 to N - 1 or from 1 to N", cite(typed)));
  }
  return shard;
}

std::string parse_stepper(const std::string& typed) {
  const std::vector<std::string> names = stepper_names();
  if (std::count(names.begin(), names.end(), to_lower(typed)) == 0) {
    throw InputError(
        fmt::format("--stepper: can't use {}: write {}", cite(typed), in_prose(names, "or")));
  }
  return to_lower(typed);
}

void take_option(const po::option& option, Arguments& arguments) {
  const std::string& name = option.string_key;
  const std::string value = option.value.empty() ? "" : option.value[0];
  if (option.position_key >= 0) {
    arguments.files.push_back(value);
  } else if (name == "output") {
    arguments.output = value;
  } else if (name == "overwrite") {
    arguments.overwrite = true;
  } else if (name == "quiet") {
    arguments.quiet = true;
  } else if (name == "time-limit") {
    arguments.time_limit = parse_duration(value);
  } else if (name == "stepper") {
    arguments.stepper = parse_stepper(value);
  } else if (name == "shard") {
    arguments.shard = parse_shard(value);
  } else {
    arguments.flags.push_back({name, value});
  }
}

void check_option(const std::string& command, const std::string& name) {
  const std::map<std::string, std::vector<std::string>> takers{
      {"output", {"run", "merge", "medium"}}, {"overwrite", {"run", "merge"}},
      {"time-limit", {"run", "eval"}},        {"shard", {"run"}},
      {"stepper", {"run", "eval", "check"}},  {"quiet", commands}};
  const auto found = takers.find(name);
  const auto allowed = found != takers.end()
                           ? found->second
                           : std::vector<std::string>{"run", "eval", "check", "medium"};
  if (command == "history" && name == "field_columns") {
    return;
  }
  // A command line of run is checked as it stands.
  if (command != "check" && std::count(allowed.begin(), allowed.end(), command) == 0) {
    throw InputError(fmt::format("--{} is for {}, not for {}", name, in_prose(allowed), command));
  }
}

void check_files(const Arguments& arguments) {
  const std::string& command = arguments.command;
  const bool reads_database = command == "info" || command == "export" || command == "merge";
  if (reads_database && arguments.files.empty()) {
    throw InputError(command + " needs a database to read");
  }
  if (command == "history" && arguments.files.empty()) {
    throw InputError("history needs a hydro history to read");
  }
  if (command != "merge" && arguments.files.size() > 1) {
    throw InputError(
        fmt::format("{} takes one file, but got {} and {}. A value with spaces needs quotes",
                    command, cite(arguments.files[0]), cite(arguments.files[1])));
  }
  if ((command == "run" || command == "merge") && arguments.output.empty()) {
    throw InputError(command + " needs an output: -o OUT.h5");
  }
}

} // namespace

Arguments parse_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  arguments.stepper = stepper_names().front();
  for (const std::string& word : words) {
    if (word == "--help" || word == "-h" || word == "--version" || words[0] == "help") {
      arguments.command = word == "--version" ? "version" : "help";
      return arguments;
    }
  }
  if (words.empty() || std::count(commands.begin(), commands.end(), words[0]) == 0) {
    throw InputError(words.empty() || is_flag(words[0])
                         ? "give a command first: " + in_prose(commands, "or") +
                               ". See gluonscan --help"
                         : fmt::format("unknown command {}: did you mean '{}'?", cite(words[0]),
                                       nearest(words[0], commands)));
  }
  arguments.command = words[0];
  const auto options = command_options().add(key_options());
  const auto own = own_words({words.begin() + 1, words.end()}, options, arguments);
  try {
    const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    for (const po::option& option :
         po::command_line_parser(own).options(options).style(style).run().options) {
      if (option.position_key < 0) {
        check_option(arguments.command, option.string_key);
      }
      if (!option.value.empty() && option.value[0].starts_with("--")) {
        throw InputError(fmt::format("--{} needs a value", option.string_key));
      }
      take_option(option, arguments);
    }
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
  check_files(arguments);
  return arguments;
}

std::string help_text() {
  std::ostringstream text;
  text << R"(gluonscan computes the BDMPS-Z spectrum with all multiple scatterings resummed.

Usage:
  [mpirun -n N] gluonscan run [SCAN.ini] [--KEY VALUE...] -o OUT.h5
                                                run a scan into a database, or resume or grow it
  gluonscan eval [SCAN.ini] [--KEY VALUE...]    print the values as CSV
  gluonscan check [SCAN.ini] [--KEY VALUE...]   validate, and estimate the size and the time
  gluonscan medium [SCAN.ini] [--KEY VALUE...] [-o FOLDER]
                                                print the centrality classes, and write their events
  gluonscan history FILE [--field_columns ...]  print a hydro history of any format as CSV
  gluonscan info DB.h5                          print the definition, progress and worst error
  gluonscan export DB.h5                        print the CSV that eval prints
  gluonscan merge A.h5 B.h5... -o OUT.h5        join databases of the same physics

Example:
  gluonscan eval --observable kt --n0L 5 --x 1 --kappa 'lin(0, 10, 11)'

A scan file has lines of key = value. Every key is also a flag, and the flag wins. A physics key
takes a number, a list, lin(first, last, count) or log(first, last, count), and a physical one takes
a unit, such as '600 MeV'. A list of choices, such as 'none, constant', is an axis too. An observable
or a medium may replace the defaults below, as raa and hydro do: the manual's page of keys lists them.
Options with one dash, such as -ts_monitor or -log_view, go to PETSc.

Exit codes: 0 complete, 1 failure, 2 bad input, 3 incomplete (the same command carries on).

)" << command_options()
       << key_options();
  return text.str();
}

} // namespace gluonscan
