#pragma once

#include <gio/gio.h>

void chatter_warn_from_threads (int threads, int each);
void chatter_warn_at_exit (void);
void chatter_leak_from_thread (void);
void chatter_complain (void);
void chatter_leak (void);
void chatter_crash (const char *how);
