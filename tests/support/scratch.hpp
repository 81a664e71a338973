#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

/// A temporary folder.
class Scratch {
public:
  Scratch() : path_(std::filesystem::temp_directory_path() / "gluonscan-test-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) {
      throw std::runtime_error("can't make " + path_);
    }
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string operator/(const std::string& name) const { return path_ + "/" + name; }

private:
  std::string path_;
};
