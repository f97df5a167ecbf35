/* Logs, leaks and crashes at the moments when JavaScript cannot run. */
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

static void
check_pointer (gpointer pointer)
{
  g_return_if_fail (pointer != NULL);
}

void
chatter_complain (void)
{
  check_pointer (NULL);
}

void
chatter_leak (void)
{
  leak_one_of_two (NULL);
}

static gpointer
write_to (gpointer address)
{
  *(volatile int *) address = 1;
  return NULL;
}

static int
descend (volatile int depth)
{
  return depth < 0 ? 0 : descend (depth + 1) + 1;
}

void
chatter_crash (const char *how)
{
  void (*volatile nothing) (void) = NULL;
  void *volatile block = malloc (4000);

  if (g_str_equal (how, "write"))
    write_to (NULL);
  if (g_str_equal (how, "thread"))
    g_thread_join (g_thread_new ("chatter", write_to, NULL));
  if (g_str_equal (how, "call"))
    nothing ();
  if (g_str_equal (how, "overflow"))
    descend (0);
  if (g_str_equal (how, "error"))
    g_log_structured ("Chatter", G_LOG_LEVEL_ERROR, "MESSAGE", "fatal");
  if (g_str_equal (how, "free"))
    free (block);
  if (g_str_equal (how, "exit"))
    _Exit (3);
  g_assert_false (g_str_equal (how, "assert"));
  free (block);
}

gsize
chatter_length_of (GString text)
{
  return text.len;
}
