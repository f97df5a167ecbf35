/* Answers the driver for plain C. */
#include <gio/gio.h>
#include <stdio.h>

static void
on_activate (GSimpleAction *action, GVariant *parameter, gpointer data)
{
}

#define OPERATION(label, ...) \
  if (g_str_equal (name, label)) \
    for (long i = 0; i < count * batches; i++) { __VA_ARGS__; }

int
main (void)
{
  GCancellable *cancellable = g_cancellable_new ();
  GSimpleAction *action = g_simple_action_new ("action", NULL);
  GSimpleAction *watched = g_simple_action_new ("watched", NULL);
  GListStore *store = g_list_store_new (G_TYPE_SIMPLE_ACTION);
  char name[32];
  long count, batches;
  gboolean enabled;
  char **argv;

  g_signal_connect (watched, "activate", G_CALLBACK (on_activate), NULL);
  g_list_store_append (store, action);

  while (scanf (" [\"%31[a-z]\",%ld,%ld]", name, &count, &batches) == 3)
    {
      gint64 start = g_get_monotonic_time ();

      OPERATION ("method", g_cancellable_is_cancelled (cancellable))
      OPERATION ("string", g_free (g_ascii_strup ("hello world", -1)))
      OPERATION ("read", g_object_get (action, "enabled", &enabled, NULL))
      OPERATION ("write", g_object_set (action, "enabled", !(i & 1), NULL))
      OPERATION ("signal", g_action_activate (G_ACTION (watched), NULL))
      OPERATION ("construct", g_object_unref (g_object_new (G_TYPE_SIMPLE_ACTION, "name", "action", NULL)))
      OPERATION ("known", g_object_unref (g_list_model_get_item (G_LIST_MODEL (store), 0)))
      OPERATION ("array", g_shell_parse_argv ("a b c d", NULL, &argv, NULL); g_strfreev (argv))

      printf ("%" G_GINT64_FORMAT "\n", (g_get_monotonic_time () - start) * 1000);
      fflush (stdout);
    }
  return 0;
}
