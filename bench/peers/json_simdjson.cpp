// Reads the whole value of a JSON file with simdjson.
#include <simdjson.h>

#include "json_shape.hpp"

static void measure(simdjson::dom::element value, long level, JsonShape& shape) {
  shape.count(level);
  if (value.is_array()) {
    for (const auto element : simdjson::dom::array(value)) measure(element, level + 1, shape);
  } else if (value.is_object()) {
    for (const auto member : simdjson::dom::object(value)) measure(member.value, level + 1, shape);
  }
}

int main(int count, char** arguments) {
  simdjson::dom::parser parser;
  simdjson::dom::element document;
  if (parser.load(arguments[count - 1]).get(document) != simdjson::SUCCESS) return 1;
  if (count > 2) return 0;
  JsonShape shape;
  measure(document, 1, shape);
  shape.print();
}
