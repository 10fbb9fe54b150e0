// Reads the whole value of a JSON file with RapidJSON, which also checks its UTF-8.
#include <rapidjson/document.h>

#include <fstream>
#include <string>

#include "json_shape.hpp"

static void measure(const rapidjson::Value& value, long level, JsonShape& shape) {
  shape.count(level);
  if (value.IsArray()) {
    for (const auto& element : value.GetArray()) measure(element, level + 1, shape);
  } else if (value.IsObject()) {
    for (const auto& member : value.GetObject()) measure(member.value, level + 1, shape);
  }
}

int main(int count, char** arguments) {
  std::ifstream file(arguments[count - 1], std::ios::binary | std::ios::ate);
  if (!file) return 2;
  std::string text(static_cast<std::size_t>(file.tellg()), '\0');
  file.seekg(0).read(text.data(), static_cast<std::streamsize>(text.size()));

  rapidjson::Document document;
  if (document.Parse<rapidjson::kParseValidateEncodingFlag>(text.c_str()).HasParseError()) return 1;
  if (count > 2) return 0;
  JsonShape shape;
  measure(document, 1, shape);
  shape.print();
}
