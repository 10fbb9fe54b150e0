// Run by the build: writes the Unicode properties that patterns can name as a header, so that agw need not
// link ICU.
#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <cstddef>
#include <fstream>
#include <iostream>
#include <string>

namespace {

class PropertyWriter {
 public:
  /// Adds the characters whose `property` has this value, under each name that `name_of` gives.
  void add(const char* group, UProperty property, int value, auto name_of) {
    UErrorCode status = U_ZERO_ERROR;
    USet* set = uset_openEmpty();
    uset_applyIntPropertyValue(set, property, value, &status);
    const std::size_t first = range_count_;
    for (int item = 0; item < uset_getItemCount(set) && U_SUCCESS(status); ++item) add_range(set, item);
    uset_close(set);
    if (first == range_count_) return;

    for (const UPropertyNameChoice choice : {U_SHORT_PROPERTY_NAME, U_LONG_PROPERTY_NAME}) {
      const char* name = name_of(choice);
      if (name == nullptr) continue;
      names_ += std::string("{\"") + group + "\", \"" + name + "\", " + std::to_string(first) + ", " +
                std::to_string(range_count_ - first) + "},\n";
    }
  }

  /// Adds each value of a property that has many. Its long name is their group.
  void add_values(UProperty property) {
    const char* group = u_getPropertyName(property, U_LONG_PROPERTY_NAME);
    groups_ +=
        std::string("{\"") + group + "\", \"" + u_getPropertyName(property, U_SHORT_PROPERTY_NAME) + "\"},\n";
    for (int value = 0; value <= u_getIntPropertyMaxValue(property); ++value) {
      add(group, property, value,
          [&](UPropertyNameChoice choice) { return u_getPropertyValueName(property, value, choice); });
    }
  }

  std::string header() const {
    return "#pragma once\n\nnamespace agw::compiler {\n\n"
           "constexpr char32_t property_ranges[][2] = {\n" +
           ranges_ +
           "};\n\n"
           "constexpr struct {\n  const char* group;\n  const char* name;\n  unsigned first_range;\n"
           "  unsigned range_count;\n} property_names[] = {\n" +
           names_ +
           "};\n\n"
           "constexpr struct {\n  const char* name;\n  const char* short_name;\n} property_groups[] = {\n" +
           groups_ + "};\n\n}  // namespace agw::compiler\n";
  }

 private:
  /// An item that is a string, as some emoji are, is left out.
  void add_range(const USet* set, int item) {
    UErrorCode status = U_ZERO_ERROR;
    UChar32 first = 0;
    UChar32 last = 0;
    if (uset_getItem(set, item, &first, &last, nullptr, 0, &status) != 0) return;
    ranges_ += "{" + std::to_string(first) + ", " + std::to_string(last) + "},\n";
    ++range_count_;
  }

  std::string ranges_;
  std::string names_;
  std::string groups_;
  std::size_t range_count_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "usage: write_unicode_properties HEADER\n";
    return 2;
  }
  PropertyWriter writer;
  for (const UProperty property :
       {UCHAR_XID_START, UCHAR_XID_CONTINUE, UCHAR_ID_START, UCHAR_ID_CONTINUE, UCHAR_PATTERN_SYNTAX,
        UCHAR_PATTERN_WHITE_SPACE, UCHAR_ALPHABETIC, UCHAR_UPPERCASE, UCHAR_LOWERCASE, UCHAR_WHITE_SPACE,
        UCHAR_IDEOGRAPHIC, UCHAR_MATH, UCHAR_HEX_DIGIT, UCHAR_EMOJI, UCHAR_EMOJI_PRESENTATION,
        UCHAR_EMOJI_MODIFIER, UCHAR_EMOJI_MODIFIER_BASE, UCHAR_EXTENDED_PICTOGRAPHIC}) {
    writer.add("binary", property, 1,
               [&](UPropertyNameChoice choice) { return u_getPropertyName(property, choice); });
  }
  for (const UProperty property :
       {UCHAR_SCRIPT, UCHAR_BLOCK, UCHAR_GRAPHEME_CLUSTER_BREAK, UCHAR_WORD_BREAK, UCHAR_SENTENCE_BREAK,
        UCHAR_LINE_BREAK, UCHAR_EAST_ASIAN_WIDTH, UCHAR_BIDI_CLASS}) {
    writer.add_values(property);
  }

  std::ofstream file(arguments[1]);
  file << writer.header() << std::flush;
  return file ? 0 : 1;
}
