#include "runtime/command/protocol/session.hpp"

#include <fmt/core.h>

#include <new>
#include <utility>

#include "agw/detail/limits/meter.hpp"
#include "runtime/command/protocol/places.hpp"
#include "runtime/command/protocol/requests.hpp"
#include "runtime/command/protocol/uri.hpp"

namespace agw::detail::protocol {
namespace {

/// Many clients do not report changes on the disk, so the server looks for itself.
constexpr std::chrono::milliseconds between_looks_at_disk{500};

/// Runs `work` within the budget, and says why it failed if it did.
std::optional<RequestError> attempt(const service::Budget& budget, const std::function<void()>& work) {
  try {
    const Meter meter({.seconds = budget.seconds}, budget.stop);
    work();
    return std::nullopt;
  } catch (const RequestError& error) {
    return error;
  } catch (const JsonError& error) {
    return RequestError{ErrorCode::invalid_params, error.what()};
  } catch (const service::Refusal& refusal) {
    return RequestError{ErrorCode::request_failed, refusal.what()};
  } catch (const LimitReached& limit) {
    return RequestError{ErrorCode::request_failed, limit.message + remedy_of(limit)};
  } catch (const Failure& failure) {
    return RequestError{ErrorCode::request_failed, failure.message};
  } catch (const std::bad_alloc&) {
    return RequestError{ErrorCode::request_failed, "the system's memory limit was reached"};
  } catch (const std::exception& error) {
    return RequestError{ErrorCode::internal_error, fmt::format("internal error: {}", error.what())};
  }
}

std::string window_message(std::string_view method, std::string_view text) {
  constexpr int error_type = 1;
  return call_message(method, [&](JsonWriter& json) {
    json.begin_object().key("type").number(error_type).key("message").string(text).end_object();
  });
}

}  // namespace

Status Session::run() {
  for (;;) {
    const std::optional<Message> message = inbox_.pop(between_looks_at_disk);
    if (message && message->is_notification("exit")) return is_shut_down_ ? Status::fine : Status::rejected;
    take_turn(message);
  }
}

bool Session::catch_up() {
  while (const std::optional<Message> message = inbox_.pop({})) take_turn(message);
  take_turn(std::nullopt);
  return service_ && service_->work_while_idle();
}

void Session::take_turn(const std::optional<Message>& message) {
  if (message) {
    // A request must see a file that was saved just before it.
    if (message->id) update({});
    handle(*message);
  }
  update(inbox_.stop_at_next_edit());
  documents_.forget_saved();
}

void Session::handle(const Message& message) {
  if (message.error) return send(error_message(message.id, *message.error));
  const service::Budget budget{message.cancellation.get_token(), options_.seconds};
  if (!message.id) {
    if (!service_) return;
    if (const auto error = attempt(budget, [&] { message.task ? message.task() : notice(message); }))
      log(fmt::format("{}: {}", message.task ? "background work" : message.method, error->message));
    return;
  }

  std::string reply;
  std::optional<RequestError> error;
  if (!budget.stop.stop_requested()) {
    error = attempt(budget, [&] {
      reply = result_message(*message.id, [&](JsonWriter& json) { answer(message, json); });
    });
  }
  // What a stopped service returns may be only a part of the answer.
  if (budget.stop.stop_requested() && (reply.empty() || find_answer(message.method)))
    error = {ErrorCode::cancelled, "the request was cancelled"};
  send(error ? error_message(message.id, *error) : reply);
}

void Session::notice(const Message& notification) {
  const JsonView& params = notification.params;
  if (notification.method == "textDocument/didOpen") changed_.insert(documents_.open(params));
  if (notification.method == "textDocument/didChange") changed_.insert(documents_.edit(params));
  if (notification.method == "textDocument/didClose") changed_.insert(documents_.close(params));
  if (notification.method == "workspace/didChangeWorkspaceFolders") folders_.change(params);
}

void Session::answer(const Message& request, JsonWriter& json) {
  if (is_shut_down_) throw RequestError{ErrorCode::invalid_request, "the server has been shut down"};
  if (request.method == "initialize") return initialize(request.params, json);
  if (!service_) throw RequestError{ErrorCode::not_initialized, "`initialize` must come first"};

  if (request.method == "shutdown") {
    is_shut_down_ = true;
    service_.reset();
  } else if (request.method == "workspace/executeCommand") {
    apply_edit(request.params);
  } else if (const Answer write_answer = find_answer(request.method)) {
    const service::Budget budget{request.cancellation.get_token(), options_.seconds};
    if (const Document* document =
            documents_.find(path_of_uri(request.params["textDocument"]["uri"].string())))
      return write_answer({request.params, *document, budget, *service_, documents_, diagnostics_, client_},
                          json);
  } else {
    throw RequestError{ErrorCode::method_not_found, fmt::format("there is no method `{}`", request.method)};
  }
  json.null();
}

void Session::initialize(const JsonView& params, JsonWriter& json) {
  if (service_) throw RequestError{ErrorCode::invalid_request, "`initialize` has been sent before"};
  client_ = read_capabilities(params["capabilities"]);
  folders_.start(params);
  documents_.count_in(client_.unit);
  service_ = make_(*this);
  const service::Offers offers = service_->offers();
  diagnostics_.name_source(offers.name);
  client_.refreshes_colours &= offers.colours;
  write_offers(json, offers, client_);
}

void Session::apply_edit(const JsonView& params) {
  const std::vector<JsonView> arguments = params["arguments"].array();
  if (params["command"].string() != apply_edit_command || arguments.size() != 1)
    throw JsonError(fmt::format("the only command is `{}`, with one argument", apply_edit_command));
  const auto write = [&](JsonWriter& json) {
    json.begin_object().key("edit").numeral(arguments.front().spelling()).end_object();
  };
  send(call_message("workspace/applyEdit", write, ++requests_sent_));
}

void Session::update(const std::stop_token& stop) {
  if (!service_) return;
  for (std::string& path : documents_.changed_on_disk()) {
    changed_.insert(std::move(path));
    colours_are_stale_ = true;
  }
  if (changed_.empty() || stop.stop_requested()) return;

  const service::Budget budget{stop, options_.seconds};
  update_stop_ = stop;
  const auto error = attempt(budget, [&] { service_->update({changed_.begin(), changed_.end()}, budget); });
  if (error) show_failure(*error);
  update_stop_ = {};
  if (stop.stop_requested()) return;

  changed_.clear();
  if (std::exchange(colours_are_stale_, false) && client_.refreshes_colours)
    send(call_message("workspace/semanticTokens/refresh", nullptr, ++requests_sent_));
}

void Session::show_failure(const RequestError& error) {
  service::DiagnosticsByFile diagnostics;
  for (const std::string& path : documents_.open_paths()) {
    diagnostics[path].push_back(
        {.code = error.code == ErrorCode::internal_error ? "internal" : "limit", .message = error.message});
  }
  show(std::move(diagnostics));
}

std::shared_ptr<const std::string> Session::read(const std::string& path) {
  const Document* const document = documents_.find(path);
  return document ? document->lines.shared() : nullptr;
}

void Session::show(service::DiagnosticsByFile diagnostics) {
  if (update_stop_.stop_requested()) return;
  send(diagnostics_.replace(std::move(diagnostics), {changed_.begin(), changed_.end()}));
}

void Session::tell(const std::string& message) {
  send(window_message("window/showMessage", message));
}

void Session::log(const std::string& message) {
  send(window_message("window/logMessage", message));
}

void Session::send(std::string_view bytes) const {
  if (!bytes.empty()) options_.channel.write(bytes);
}

}  // namespace agw::detail::protocol
