// The compiled part of fmt, made from the headers that agw is built with. So agw's libraries link no libfmt:
// a project may use any fmt or none, and a built program starts without loading one.
//
// The definitions are weak, so that they can meet a static libfmt of the same version.
#include <fmt/format.h>

#undef FMT_FUNC
#define FMT_FUNC __attribute__((weak))
#include <fmt/format-inl.h>

// The templates that fmt's headers expect to find in libfmt.
FMT_BEGIN_NAMESPACE
namespace detail {

template thousands_sep_result<char> thousands_sep_impl(locale_ref);
template char decimal_point_impl(locale_ref);
template dragonbox::decimal_fp<float> dragonbox::to_decimal(float) noexcept;
template dragonbox::decimal_fp<double> dragonbox::to_decimal(double) noexcept;

#if FMT_VERSION < 100000
template void buffer<char>::append(const char*, const char*);
template void vformat_to(buffer<char>&, string_view, format_args, locale_ref);
#endif

}  // namespace detail
FMT_END_NAMESPACE
