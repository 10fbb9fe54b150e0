// The module `agw._core`, and the Python exceptions for agw's own.
#include <exception>
#include <stdexcept>
#include <string_view>

#include "agw/detail/tables/version.hpp"
#include "agw/dynamic_type.hpp"
#include "agw/limits.hpp"
#include "workbench/python/native/bindings.hpp"
#include "workbench/python/native/vocabulary.hpp"

namespace agw::python {
namespace {

void raise_without_prefix(PyObject* type, std::string_view message) {
  if (constexpr std::string_view prefix = "agw: "; message.starts_with(prefix))
    message.remove_prefix(prefix.size());
  PyErr_SetObject(type, str_of(message).ptr());
}

void translate_exception(const std::exception_ptr& exception, void*) {
  try {
    std::rethrow_exception(exception);
  } catch (const TypeError& error) {
    raise_without_prefix(PyExc_TypeError, error.what());
  } catch (const std::invalid_argument& error) {
    raise_without_prefix(PyExc_ValueError, error.what());
  } catch (const Failure& failure) {
    raise_without_prefix(PyExc_ValueError, failure.message);
  } catch (const LimitReached& limit) {
    const nb::object error =
        call_python(vocabulary().limit_error, str_of(limit.message + detail::remedy_of(limit)));
    PyErr_SetObject(error.type().ptr(), error.ptr());
  }
}

}  // namespace
}  // namespace agw::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace agw::python;
  // What a daemon thread or a cycle still holds at the end is no fault.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_exception);
  import_vocabulary();
  await_threads_at_exit();

  module.attr("version") = str_of(agw::detail::version());
  bind_grammar(module);
  bind_tree(module);
  bind_result(module);
  bind_request(module);
}
