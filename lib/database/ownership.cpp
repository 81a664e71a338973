#include "database/ownership.hpp"

#include <algorithm>
#include <sstream>

#include <grp.h>
#include <linux/limits.h>
#include <pwd.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace gluonscan {
namespace {

/// Linux keeps an ACL as an extended attribute, under this name or, on NFS 4, as system.nfs4_acl.
constexpr const char* posix_acl = "system.posix_acl_access";

/// The rest belong to the system, such as security labels and Lustre's layout.
bool is_set_by_users(const std::string& name) {
  return name.starts_with("user.") || name == posix_acl || name == "system.nfs4_acl";
}

std::vector<std::string> extended_attributes(const std::string& path) {
  std::string list(XATTR_LIST_MAX, '\0');
  list.resize(
      static_cast<size_t>(std::max<ssize_t>(0, listxattr(path.c_str(), list.data(), list.size()))));
  std::istringstream stream(list);
  std::vector<std::string> names;
  for (std::string name; std::getline(stream, name, '\0');) {
    if (is_set_by_users(name)) {
      names.push_back(name);
    }
  }
  return names;
}

bool copy_extended_attribute(const std::string& from, const std::string& to,
                             const std::string& name) {
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t size = getxattr(from.c_str(), name.c_str(), value.data(), value.size());
  return size >= 0 &&
         setxattr(to.c_str(), name.c_str(), value.data(), static_cast<size_t>(size), 0) == 0;
}

} // namespace

std::vector<std::string> pass_on_ownership(const std::string& old_path,
                                           const std::string& new_path) {
  struct stat old {};
  if (stat(old_path.c_str(), &old) != 0) {
    return {"its permissions"};
  }
  std::vector<std::string> lost;
  if (chown(new_path.c_str(), static_cast<uid_t>(-1), old.st_gid) != 0) {
    const group* entry = getgrgid(old.st_gid);
    lost.push_back("its group " + (entry != nullptr ? entry->gr_name : std::to_string(old.st_gid)));
  }
  removexattr(new_path.c_str(), posix_acl); // The folder may have given it one.
  if (chmod(new_path.c_str(), old.st_mode & ALLPERMS) != 0) {
    lost.emplace_back("its mode");
  }
  for (const std::string& name : extended_attributes(old_path)) {
    if (!copy_extended_attribute(old_path, new_path, name)) {
      lost.push_back(name.starts_with("user.") ? "its extended attribute " + name : "its ACL");
    }
  }
  if (chown(new_path.c_str(), old.st_uid, static_cast<gid_t>(-1)) != 0) {
    const passwd* entry = getpwuid(old.st_uid);
    lost.push_back("its owner " + (entry != nullptr ? entry->pw_name : std::to_string(old.st_uid)));
  }
  return lost;
}

} // namespace gluonscan
