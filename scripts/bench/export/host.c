/* Loads the library that its argument names. Prints the microseconds and KiB that this added, and a call's nanoseconds. */
#include <dlfcn.h>
#include <glib-object.h>
#include <stdio.h>
#include <unistd.h>

#define CALLS 1000000

static long
resident (void)
{
  FILE *file = fopen ("/proc/self/statm", "r");
  long pages;

  g_assert_true (fscanf (file, "%*d %ld", &pages) == 1);
  fclose (file);
  return pages * getpagesize () / 1024;
}

int
main (int argc, char **argv)
{
  g_object_unref (g_object_new (G_TYPE_OBJECT, NULL));
  long before = resident ();
  gint64 start = g_get_monotonic_time ();
  void *library = dlopen (argv[1], RTLD_LAZY);
  gpointer (*create) (void) = dlsym (library, "bench_counter_new");
  gint (*add) (gpointer, gint) = dlsym (library, "bench_counter_add");
  gpointer counter = create ();

  g_assert_cmpint (add (counter, 1), ==, 1);
  gint64 loading = g_get_monotonic_time () - start;
  long added = resident () - before;

  for (gint i = 0; i < CALLS / 10; i++)
    add (counter, 0);
  start = g_get_monotonic_time ();
  for (gint i = 0; i < CALLS; i++)
    add (counter, 1);
  gint64 calling = g_get_monotonic_time () - start;

  g_assert_cmpint (add (counter, 0), ==, CALLS + 1);
  g_print ("%" G_GINT64_FORMAT " %ld %f\n", loading, added, calling * 1000.0 / CALLS);
  return 0;
}
