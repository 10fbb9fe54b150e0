#include "workbench/lab/relaxation.hpp"

#include "runtime/engine/derive/keyed_set.hpp"

namespace agw::workbench::lab {

const Value* Relaxation::bound(Contest contest, const ReadingClass& key) const {
  const auto record = records_.find(contest);
  if (record == records_.end()) return nullptr;
  const auto found = record->second.tried.find(key);
  return found == record->second.tried.end() ? nullptr : &found->second;
}

void Relaxation::note_class(Contest contest, const ReadingClass& key) {
  Record& record = records_[contest];
  ++record.classes;
  record.bounds_reached += record.tried.count(key);
}

void Relaxation::note_improvement(Contest contest, const ReadingClass& key, Best best, const Value& value) {
  Value& better = records_[contest].improvements.emplace(key, value).first->second;
  if (compare_for(best, value, better) > 0) better = value;
}

bool Relaxation::revise() {
  bool again = false;
  for (auto& [contest, record] : records_) {
    // Once one contest is revised, the later ones are left alone, since the readings that they used will
    // change.
    again = again || revise(record);
    record.improvements.clear();
    record.classes = record.bounds_reached = 0;
  }
  return again;
}

bool Relaxation::revise(Record& record) {
  if (record.settled) return false;
  if (record.bounds_reached < record.tried.size()) {
    record.tried = record.sound;
    record.settled = true;
    return true;
  }
  if (record.improvements.empty() || record.attempts++ > record.classes) {
    record.settled = true;
    return false;
  }
  record.sound = record.tried;
  for (const auto& [key, value] : record.improvements) record.tried[key] = value;
  return true;
}

}  // namespace agw::workbench::lab
