// Reads a price list with one generated parser, and adds up orders with another.
#include <iostream>

#include "order.hpp"
#include "prices.hpp"

using prices::Price;

/// Answers the `extern fun` of order.ag from what prices.ag has read.
class Shop : public order::Externs {
 public:
  explicit Shop(agw::Map<agw::String, Price> table) : table_(std::move(table)) {}

  agw::Option<agw::Rat> cost(const agw::String& item, const agw::Int& count) override {
    if (!table_.contains(item)) return std::nullopt;
    const auto wanted = count.to<long>();
    return table_[item].visit([&](const Price::Each& each) { return times(wanted, each.amount()); },
                              [&](const Price::Bundle& bundle) {
                                const auto size = bundle.size().to<long>();
                                return times((wanted + size - 1) / size, bundle.amount());
                              });
  }

 private:
  static agw::Rat times(long count, const agw::Rat& amount) {
    return {count * amount.numerator().to<long>(), amount.denominator()};
  }

  agw::Map<agw::String, Price> table_;
};

int main() {
  const prices::Result list = prices::Parser().parse("tea: 2.50  scone: 3 for 5");
  if (!list) {
    std::cerr << list.error() << '\n';
    return 1;
  }
  const auto table = list.readings().front().table();
  for (const auto& [item, price] : table) std::cout << item << " costs " << price << '\n';

  Shop shop(table);
  order::Parser parser(shop);
  parser.set_tax(agw::Rat(1, 5));
  for (const char* text : {"2 tea, 4 scone", "1 tea, 1 coffee"}) {
    const order::Result result = parser.parse(text);
    for (const auto& reading : result.readings()) std::cout << text << " = " << reading.total() << '\n';
    for (const auto& error : result.errors()) std::cout << text << " -> " << error << '\n';
  }
}
