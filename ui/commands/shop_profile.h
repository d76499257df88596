#pragma once

#include "ui/common/banner.h"
#include "ui/model/session.h"

class QMenu;

namespace arcmend {

// The shop's own cell, wire, procedure and prices, with which every new job starts.

/// Gives a session that has no part yet the profile, if there is one.
void start_from_shop_profile(Session& session, Banner& banner);

/// For `Session::open`: a scan that follows a saved job starts from the profile, and not from that job's
/// cell.
std::function<void(Job&)> with_shop_profile(const Session& session, const std::function<void(Job&)>& prepare);

/// Adds the commands that keep, apply, forget and exchange the profile.
void add_shop_commands(QMenu& menu, Session& session, Banner& banner);

bool is_shop_file(const std::filesystem::path& file);

}  // namespace arcmend
