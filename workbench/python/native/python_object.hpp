// A Python object as the value of an `extern type`. The engine may use it with or without the lock.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <utility>

#include "workbench/python/native/gil.hpp"

namespace agw::python {

class PythonObject {
 public:
  /// Needs the lock. Raises TypeError for an object that has no hash.
  explicit PythonObject(nb::handle object);
  PythonObject(PythonObject&& other) noexcept
      : object_(std::exchange(other.object_, nullptr)), hash_(other.hash_) {}
  PythonObject& operator=(PythonObject&&) = delete;
  ~PythonObject();

  nb::handle get() const { return object_; }
  std::uint64_t hash() const { return hash_; }

  bool operator==(const PythonObject& other) const;
  /// For unequal objects: Python's `<`, or where that does not decide, the order of their hashes.
  bool operator<(const PythonObject& other) const;

 private:
  PyObject* object_;
  std::uint64_t hash_;
};

/// Prints its `str`.
std::ostream& operator<<(std::ostream& out, const PythonObject& object);

}  // namespace agw::python
