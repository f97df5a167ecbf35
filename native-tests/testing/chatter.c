/* Logs and leaks at the moments when JavaScript cannot run. */
#include "chatter.h"

#include <stdlib.h>

static gpointer
warn_repeatedly (gpointer times)
{
  static int serial;

  for (int i = 0; i < GPOINTER_TO_INT (times); i++)
    g_warning ("warning %d", g_atomic_int_add (&serial, 1));
  return NULL;
}

void
chatter_warn_from_threads (int threads, int each)
{
  GThread **started = g_newa (GThread *, threads);

  for (int i = 0; i < threads; i++)
    started[i] = g_thread_new ("chatter", warn_repeatedly, GINT_TO_POINTER (each));
  for (int i = 0; i < threads; i++)
    g_thread_join (started[i]);
}

static void
warn_once (void)
{
  g_warning ("too late");
}

void
chatter_warn_at_exit (void)
{
  atexit (warn_once);
}

static gpointer
leak_one_of_two (gpointer unused)
{
  g_object_unref (g_menu_new ());
  return g_menu_item_new ("leaked", NULL);
}

void
chatter_leak_from_thread (void)
{
  g_thread_join (g_thread_new ("chatter", leak_one_of_two, NULL));
}
